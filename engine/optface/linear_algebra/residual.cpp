#include "optface/linear_algebra/residual.hpp"

#include <algorithm>
#include <utility>

namespace optface {

Residual::Residual(std::size_t size)
    : low_(size), high_(size), active_(size), long_(size), dense_digits_(size) {
  for (std::vector<Line>& lines : lines_) lines.resize(size);
}

void Residual::reset(const PrimeField& field) {
  field_ = field;
  long_entries_ = 0;
  for (std::vector<Line>& lines : lines_) {
    for (Line& line : lines) {
      line.low.clear();
      line.high.clear();
    }
  }
}

void Residual::set_column(std::uint32_t position, const IntegerTerms& column) {
  Line& stored = lines_[kDirect][position];
  const auto is_here = [&](const auto& term) { return term.index == position; };
  for (const WordTerm& old : stored.low) {
    std::erase_if(lines_[kTransposed][old.index].low, is_here);
    std::erase_if(lines_[kTransposed][old.index].high, is_here);
  }
  stored.low.clear();
  stored.high.clear();
  stored.low.reserve(column.size());
  for (const auto& [row, value] : column) {
    Integer high = value;
    const std::int64_t low = split(high);
    stored.low.push_back({static_cast<std::uint32_t>(row), low});
    auto& across = lines_[kTransposed][row].low;
    across.reserve(8);  // spares most rows their first few reallocations
    across.push_back({position, low});
    if (high.is_zero()) continue;
    stored.high.push_back({row, high});
    lines_[kTransposed][row].high.push_back({position, high});
    ++long_entries_;
  }
}

// Returns the low part, and leaves the high part in `value`.
std::int64_t Residual::split(Integer& value) const {
  if (value.is_word()) return std::exchange(value, 0).word();
  mpz_ptr big = COEFF_TO_PTR(*value.raw());
  const int sign = mpz_sgn(big);
  const auto low = static_cast<std::int64_t>(mpz_tdiv_q_ui(big, big, field_.prime()));
  _fmpz_demote_val(value.raw());
  return sign * low;
}

void Residual::load(const IntegerTerms& r, const Integer& factor) {
  for (const auto& [i, value] : r) {
    if (value.is_word() && !factor.is_word()) {
      pending_.push_back({static_cast<std::uint32_t>(i), value.word()});
      continue;
    }
    high_[i] = value * factor;
    low_[i] = split(high_[i]);
    active_.insert(i);
    if (!high_[i].is_zero()) long_.insert(i);
  }
  if (pending_.empty()) return;
  for (Integer rest = factor; !rest.is_zero();) factor_digits_.push_back(split(rest));
  std::ranges::reverse(factor_digits_);
}

IntegerTerms Residual::take() {
  IntegerTerms r;
  r.reserve(active_.members().size());
  for (const std::uint32_t i : active_.members()) {
    r.push_back({i, integer_of(static_cast<Int128>(low_[i]))});
    if (!high_[i].is_zero()) r.back().value.add_product(high_[i], field_.prime());
  }
  clear();
  return r;
}

void Residual::clear() {
  for (const std::uint32_t i : active_.members()) low_[i] = 0;
  for (const std::uint32_t i : long_.members()) high_[i] = 0;
  active_.clear();
  long_.clear();
  pending_.clear();
  factor_digits_.clear();
}

void Residual::get_residues(ResidueTerms& r) {
  if (is_loading()) {
    const std::int64_t digit = factor_digits_.back();
    for (const auto& [i, value] : pending_) {
      low_[i] += Int128{value} * digit;
      active_.insert(i);
    }
    factor_digits_.pop_back();
    if (!is_loading()) pending_.clear();
  }
  const PrimeField field = field_;
  r.resize(active_.members().size());
  ResidueTerm* out = r.data();
  for (const std::uint32_t i : active_.members()) {
    *out++ = {i, field.of(static_cast<Int128>(low_[i]))};
  }
}

void Residual::subtract_sparse(Orientation orientation, const ResidueTerms& z) {
  for (const auto& [k, value] : z) {
    const std::int64_t digit = field_.balanced(value);
    for (const auto& [i, entry] : lines_[orientation][k].low) {
      low_[i] -= Int128{entry} * digit;
      active_.insert(i);
    }
  }
}

void Residual::subtract_dense(Orientation orientation, const ResidueTerms& z) {
  for (const auto& [k, value] : z) dense_digits_[k] = field_.balanced(value);
  const std::vector<Line>& across = lines_[orientation == kDirect ? kTransposed : kDirect];
  for (std::uint32_t i = 0; i < across.size(); ++i) {
    Uint128 sum = 0;
    for (const auto& [k, entry] : across[i].low) sum += Int128{entry} * dense_digits_[k];
    low_[i] -= sum;
    if (sum != 0) active_.insert(i);
  }
  std::ranges::fill(dense_digits_, 0);
}

// The low parts may wrap around while B z is subtracted. Their quotients by p are below 2^62
// times the number of columns, so an exact division modulo 2^128 still finds them.
void Residual::subtract_and_divide(Orientation orientation, const ResidueTerms& z) {
  if (2 * z.size() > low_.size()) {
    subtract_dense(orientation, z);
  } else {
    subtract_sparse(orientation, z);
  }
  for (std::size_t t = 0; long_entries_ != 0 && t < z.size(); ++t) {
    for (const auto& [i, entry] : lines_[orientation][z[t].index].high) {
      high_[i].subtract_product(entry, field_.balanced(z[t].value));
      long_.insert(i);
    }
  }

  const PrimeField field = field_;
  active_.filter([&](std::uint32_t i) { return (low_[i] = field.divide_by_prime(low_[i])) != 0; });
  long_.filter([&](std::uint32_t i) {
    low_[i] += split(high_[i]);
    if (low_[i] != 0 || !high_[i].is_zero()) active_.insert(i);
    return !high_[i].is_zero();
  });
}

}  // namespace optface
