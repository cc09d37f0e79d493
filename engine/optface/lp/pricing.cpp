#include "optface/lp/pricing.hpp"

#include <algorithm>
#include <utility>

namespace optface {
namespace {

constexpr int kFractionBits = 40;

// x * 2^exponent, rounded towards zero.
Integer times_power_of_two(const Integer& x, int exponent) {
  Integer result;
  if (exponent >= 0) {
    fmpz_mul_2exp(result.raw(), x.raw(), exponent);
  } else {
    fmpz_tdiv_q_2exp(result.raw(), x.raw(), -exponent);
  }
  return result;
}

// a / b * 2^exponent in fixed point, from the leading bits alone.
Integer fixed_quotient(const Integer& a, const Integer& b, int exponent) {
  constexpr int kBits = Integer::kWordBits;
  const int a_shift = a.bits() - kBits;
  const int b_shift = b.bits() - kBits;
  const __int128 leading = __int128{times_power_of_two(a, -a_shift).word()} * (1L << (kBits - 2)) /
                           times_power_of_two(b, -b_shift).word();
  return times_power_of_two(static_cast<std::int64_t>(leading),
                            a_shift - b_shift - (kBits - 2) + exponent + kFractionBits);
}

Integer fixed_product(const Integer& a, const Integer& b) {
  return times_power_of_two(a * b, -kFractionBits);
}

}  // namespace

ReferenceFrame::ReferenceFrame(const BasicSolution& solution, bool heads_are_basic)
    : members_(solution.size()), sign_(heads_are_basic ? 1 : -1) {
  if (solution.denominators() == Denominators::separate) units_ = solution.table().log_units();
  for (std::size_t v = 0; v < solution.size(); ++v) {
    members_[v] = solution.is_basic(v) == heads_are_basic;
  }
}

DevexWeights::DevexWeights(const BasicSolution& solution, bool heads_are_basic)
    : frame_(solution, heads_are_basic), weights_(solution.size()) {
  for (std::size_t v = 0; v < weights_.size(); ++v) weights_[v] = kLogUnit * frame_.exponent(v);
}

bool DevexWeights::update(const TableLine& chosen, const TableLine& crossing) {
  constexpr int kTolerance = 2 * kLogUnit;
  const int unit = log_size(chosen.terms.back().value);
  int length = kLogUnit * frame_.exponent(chosen.head());
  for (const auto& [v, value] : chosen.terms) {
    if (!frame_.contains(v)) continue;
    length = std::max(length, log_size(value) - unit + kLogUnit * frame_.exponent(v));
  }
  if (weights_[chosen.head()] > length + kTolerance) return false;

  const int offset = length - log_size(crossing.at(chosen.head()));
  weights_[crossing.head()] = kLogUnit * frame_.exponent(crossing.head());
  for (const auto& [v, value] : crossing.terms) {
    weights_[v] = std::max(weights_[v], log_size(value) + offset);
  }
  return true;
}

SteepestEdgeWeights::SteepestEdgeWeights(const BasicSolution& solution, bool heads_are_basic)
    : frame_(solution, heads_are_basic),
      heads_are_basic_(heads_are_basic),
      squares_(solution.size()),
      log_lengths_(solution.size()),
      is_crossed_(solution.size()) {
  for (std::size_t v = 0; v < squares_.size(); ++v) set_square(v, 1L << kFractionBits);
}

// A line may have no reference term, so its length is kept from zero.
void SteepestEdgeWeights::set_square(std::size_t head, const Integer& square) {
  squares_[head] = std::max(square, Integer(1L << (kFractionBits - 12)));
  log_lengths_[head] =
      (log_size(squares_[head]) - kLogUnit * kFractionBits) / 2 + kLogUnit * frame_.exponent(head);
}

// The pivot takes `ratio` times the chosen line from each crossed line, whose square thus becomes
// square - 2 ratio <line, chosen> + ratio^2 |chosen|^2. One solve gives all the inner products.
void SteepestEdgeWeights::update(const TableLine& chosen, const TableLine& crossing,
                                 PivotTable& table) {
  const std::size_t head = chosen.head();
  const int head_exponent = frame_.exponent(head);
  Integer chosen_square;
  IntegerTerms probe;
  int least = head_exponent;
  for (const auto& [v, value] : chosen.terms) {
    if (!frame_.contains(v)) continue;
    Integer term =
        fixed_quotient(value, chosen.terms.back().value, frame_.exponent(v) - head_exponent);
    chosen_square += fixed_product(term, term);
    if (v == head || term.is_zero()) continue;
    probe.push_back({v, std::move(term)});
    least = std::min(least, frame_.exponent(v));
  }
  for (auto& [v, term] : probe) term = times_power_of_two(term, frame_.exponent(v) - least);

  for (const IntegerTerm& term : crossing.terms) is_crossed_[term.index] = true;
  ScaledVector products = heads_are_basic_ ? table.combine_columns(probe, is_crossed_)
                                           : table.combine_rows(probe, is_crossed_);
  for (const IntegerTerm& term : crossing.terms) is_crossed_[term.index] = false;
  if (heads_are_basic_) products.denominator.negate();

  const Integer& pivot = crossing.at(head);
  const auto ratio_of = [&](const IntegerTerm& term) {
    return fixed_quotient(term.value, pivot, head_exponent - frame_.exponent(term.index));
  };
  std::ranges::sort(products.terms, {}, &IntegerTerm::index);
  for (const IntegerTerm& term : crossing.terms) {
    const std::size_t v = term.index;
    const Integer ratio = ratio_of(term);
    Integer change = fixed_product(ratio, chosen_square);
    const auto product = std::ranges::lower_bound(products.terms, v, {}, &IntegerTerm::index);
    if (product != products.terms.end() && product->index == v) {
      change -= fixed_quotient(product->value, products.denominator,
                               1 + least - frame_.exponent(v) - kFractionBits);
    }
    Integer square = fixed_product(ratio, change);
    if (v != crossing.head()) {
      Integer known = frame_.contains(v) ? 1L << kFractionBits : 0;
      if (frame_.contains(head)) known += fixed_product(ratio, ratio);
      square = std::max(square + squares_[v], known);
    }
    set_square(v, square);
  }
}

void Pricing::pivot(const TableLine& row, const TableLine& column, Place bound) {
  constexpr std::size_t kShortSearch = 8;
  const TableLine& chosen = heads_are_basic_ ? row : column;
  const TableLine& crossing = heads_are_basic_ ? column : row;
  if (steepest_) steepest_->update(chosen, crossing, solution_.table());
  solution_.pivot(row, column, bound);
  if (steepest_) return;
  if (++pivots_ == kShortSearch && solution_.denominators() == Denominators::separate) {
    steepest_.emplace(solution_, heads_are_basic_);
  } else if (!devex_.update(chosen, crossing)) {
    devex_ = DevexWeights(solution_, heads_are_basic_);
  }
}

}  // namespace optface
