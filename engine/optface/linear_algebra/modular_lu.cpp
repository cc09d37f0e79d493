#include "optface/linear_algebra/modular_lu.hpp"

#include <algorithm>
#include <bit>
#include <numeric>
#include <utility>

namespace optface {

ModularLu::Triangle ModularLu::Triangle::transposed() const {
  Triangle result{std::vector<std::size_t>(starts.size()), std::vector<Entry>(entries.size())};
  for (const Entry& entry : entries) ++result.starts[entry.index];
  std::partial_sum(result.starts.begin(), result.starts.end(), result.starts.begin());
  for (std::uint32_t k = starts.size() - 1; k-- > 0;) {
    for (std::size_t e = starts[k]; e < starts[k + 1]; ++e) {
      result.entries[--result.starts[entries[e].index]] = {k, entries[e].minus_value};
    }
  }
  return result;
}

ModularLu::ModularLu(const std::vector<EliminationStep>& steps, const PrimeField& field)
    : field_(field),
      step_of_row_(steps.size()),
      sums_(steps.size()),
      values_(steps.size()),
      marks_((steps.size() + 63) / 64) {
  std::vector<std::uint32_t> step_of_column(steps.size());
  for (const EliminationStep& step : steps) {
    step_of_row_[step.row] = step_of_column[step.column] = row_of_step_.size();
    row_of_step_.push_back(step.row);
    inverse_pivots_.push_back(field.multiplier(step.inverse_pivot));
    // In units of one multiplication in a solve.
    factor_work_ += 200 + 30 * (step.lower.size() + step.upper.size()) +
                    2 * step.lower.size() * step.upper.size();
  }
  const auto collect = [&](ResidueTerms EliminationStep::*line, const auto& step_of) {
    Triangle triangle{{0}, {}};
    for (const EliminationStep& step : steps) {
      for (const auto& [index, value] : step.*line) {
        triangle.entries.push_back({step_of[index], field.multiplier(field.negative(value))});
      }
      triangle.starts.push_back(triangle.entries.size());
    }
    return triangle;
  };
  backward_[kTransposed] = collect(&EliminationStep::lower, step_of_row_).transposed();
  backward_[kDirect] = collect(&EliminationStep::upper, step_of_column).transposed();
  // Transposing back sorts each line.
  forward_ = {backward_[kTransposed].transposed(), backward_[kDirect].transposed()};
}

inline void ModularLu::scatter(const Triangle& triangle, std::size_t k, Residue x) {
  const Entry* entry = triangle.entries.data() + triangle.starts[k];
  const Entry* const end = triangle.entries.data() + triangle.starts[k + 1];
  if (entry == end) return;
  const PrimeField field = field_;
  ProductSum* const sums = sums_.data();
  const std::size_t first = entry->index;
  const std::size_t last = end[-1].index;
  first_word_ = std::min(first_word_, first / 64);
  last_word_ = std::max(last_word_, last / 64);

  // A long line marks its whole span, which is cheaper than marking its entries.
  if (end - entry < 16 || last - first > 16 * static_cast<std::size_t>(end - entry)) {
    for (; entry != end; ++entry) {
      field.add_product(sums[entry->index], entry->minus_value, x);
      mark(entry->index);
    }
    return;
  }
  for (; entry != end; ++entry) field.add_product(sums[entry->index], entry->minus_value, x);
  constexpr std::uint64_t kAll = ~std::uint64_t{0};
  for (std::size_t w = first / 64; w <= last / 64; ++w) {
    marks_[w] |= (w == first / 64 ? kAll << (first % 64) : kAll) &
                 (w == last / 64 ? kAll >> (63 - last % 64) : kAll);
  }
}

// Also divides by D. The nonzeros stay marked.
void ModularLu::sweep_forward(const Triangle& triangle) {
  for (std::size_t w = first_word_; w <= last_word_; ++w) {
    std::uint64_t nonzero = 0;
    while (marks_[w] != 0) {
      const int bit = std::countr_zero(marks_[w]);
      marks_[w] &= marks_[w] - 1;
      const std::size_t k = 64 * w + bit;
      const Residue x = field_.reduce(sums_[k]);
      sums_[k] = PrimeField::unreduced_product(inverse_pivots_[k], x);
      if (x == 0) continue;
      nonzero |= std::uint64_t{1} << bit;
      scatter(triangle, k, x);
    }
    marks_[w] = nonzero;
  }
}

void ModularLu::sweep_backward(const Triangle& triangle, ResidueTerms& x) {
  for (std::size_t w = last_word_ + 1; w-- > first_word_;) {
    while (marks_[w] != 0) {
      const int bit = 63 - std::countl_zero(marks_[w]);
      marks_[w] ^= std::uint64_t{1} << bit;
      const std::uint32_t k = 64 * w + bit;
      const Residue value = field_.reduce(std::exchange(sums_[k], {}));
      if (value == 0) continue;
      x.push_back({k, value});
      scatter(triangle, k, value);
    }
  }
}

void ModularLu::apply_updates(Orientation orientation, ResidueTerms& x) {
  if (updates_.empty()) return;
  const PrimeField field = field_;
  for (const auto& [k, value] : x) {
    values_[k] = value;
    mark(k);
  }
  if (orientation == kDirect) {
    for (const auto& [position, inverse_pivot, entries] : updates_) {
      if (values_[position] == 0) continue;
      const Residue value = values_[position] = field.product(inverse_pivot, values_[position]);
      for (const auto& [k, minus_value] : entries) {
        values_[k] = field.sum(values_[k], field.product(minus_value, value));
        mark(k);
      }
      update_work_ += 2 * entries.size();
    }
  } else {
    for (std::size_t u = updates_.size(); u-- > 0;) {
      const auto& [position, inverse_pivot, entries] = updates_[u];
      ProductSum sum = PrimeField::unreduced(values_[position]);
      for (const auto& [k, minus_value] : entries) field.add_product(sum, minus_value, values_[k]);
      values_[position] = field.product(inverse_pivot, field.reduce(sum));
      mark(position);
      update_work_ += entries.size() + 4;
    }
  }
  x.clear();
  for (std::size_t w = 0; w < marks_.size(); ++w) {
    for (std::uint64_t bits = std::exchange(marks_[w], 0); bits != 0; bits &= bits - 1) {
      const std::uint32_t k = 64 * w + std::countr_zero(bits);
      if (values_[k] != 0) x.push_back({k, std::exchange(values_[k], 0)});
    }
  }
}

void ModularLu::solve(Orientation orientation, ResidueTerms& b) {
  if (orientation == kTransposed) apply_updates(orientation, b);
  if (b.empty()) return;
  first_word_ = marks_.size();
  last_word_ = 0;
  for (const auto& [index, value] : b) {
    const std::size_t k = orientation == kDirect ? step_of_row_[index] : index;
    sums_[k] = PrimeField::unreduced(value);
    mark(k);
    first_word_ = std::min(first_word_, k / 64);
    last_word_ = std::max(last_word_, k / 64);
  }
  b.clear();
  sweep_forward(forward_[orientation]);
  sweep_backward(backward_[orientation], b);
  if (orientation == kDirect) {
    apply_updates(orientation, b);
  } else {
    for (ResidueTerm& term : b) term.index = row_of_step_[term.index];
  }
}

bool ModularLu::replace_column(std::uint32_t position, ResidueTerms column) {
  solve(kDirect, column);
  const auto pivot = std::ranges::find(column, position, &ResidueTerm::index);
  if (pivot == column.end()) return false;
  Update update{position, field_.multiplier(field_.inverse(pivot->value)), {}};
  update.entries.reserve(column.size() - 1);
  for (const auto& [k, value] : column) {
    if (k != position) update.entries.push_back({k, field_.multiplier(field_.negative(value))});
  }
  updates_.push_back(std::move(update));
  return true;
}

}  // namespace optface
