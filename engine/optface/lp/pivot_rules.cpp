#include "optface/lp/pivot_rules.hpp"

#include <algorithm>
#include <cstdlib>
#include <limits>
#include <utility>

namespace optface {
namespace {

constexpr int kLogOfZero = std::numeric_limits<int>::min() / 2;

// A quotient n / (d * rate).
struct StepLength {
  const Integer& n;
  const Integer& d;
  const Integer& rate;
};

// The sign of |a| - |b|.
int compare_lengths(const StepLength& a, const StepLength& b) {
  if (a.d == b.d) return fmpz_cmpabs((a.n * b.rate).raw(), (b.n * a.rate).raw());
  return fmpz_cmpabs((a.n * b.d * b.rate).raw(), (b.n * a.d * a.rate).raw());
}

}  // namespace

// A step makes a few passes over all variables, and one over a dense table or the changed entries.
void WorkReport::step_along(const TableLine& line) {
  if (!options_.on_work) return;
  const std::uint64_t limbs = line.terms.back().value.bits() / 32;  // of a product of two entries
  if (solution_.denominators() == Denominators::common) {
    options_.on_work((1000 + 40 * solution_.size()) * (1 + 4 * limbs));
    return;
  }
  const std::uint64_t before = std::exchange(table_work_, solution_.table().work());
  options_.on_work(table_work_ - before + 10 * solution_.size() +
                   line.terms.size() * (500 + limbs * (100 + limbs)));
}

Blocker::Blocker(std::size_t v, Integer distance, const Integer& unit, const Integer& speed)
    : variable(v),
      gap(std::move(distance)),
      denominator(&unit),
      rate(&speed),
      log_length(gap.is_zero() ? kLogOfZero : log_size(gap) - log_size(unit) - log_size(speed)) {}

int Blocker::compare(const Blocker& other) const {
  const int difference = log_length - other.log_length;
  if (std::abs(difference) >= 3 * kLogError) return difference;
  return compare_lengths({gap, *denominator, *rate}, {other.gap, *other.denominator, *other.rate});
}

void Stall::begin(const SignOf& sign_of) {
  if (std::exchange(active_, true)) return;
  constexpr long kLeastWidth = 1 << 20;
  widths_ = RunningVector(size_, denominators_);
  degenerate_.assign(size_, false);
  for (std::size_t v = 0; v < size_; ++v) {
    const std::optional<int> sign = sign_of(v);
    if (!sign) continue;
    degenerate_[v] = true;
    if (perturb_) widths_[v] = *sign * (kLeastWidth + static_cast<long>(random_() % kLeastWidth));
  }
}

void Stall::step(const TableLine& line, const Blocker& blocker, bool lasting) {
  active_ = blocker.gap.is_zero();
  stuck_ = stops_at_once(blocker) && !lasting;
  if (!active_ || stops_at_once(blocker)) return;
  IntegerTerms rates;
  rates.reserve(line.terms.size());
  for (const IntegerTerm& term : line.terms) {
    if (degenerate_[term.index]) rates.push_back(term);
  }
  widths_.lower_by(blocker.variable, widths_[blocker.variable], *blocker.rate, rates);
}

bool Stall::precedes(const Blocker& a, const Blocker& b) const {
  const auto width = [this](const Blocker& x) {
    return StepLength{widths_[x.variable], widths_.denominator(x.variable), *x.rate};
  };
  const int order =
      a.gap.is_zero() && b.gap.is_zero() ? compare_lengths(width(a), width(b)) : a.compare(b);
  return order != 0 ? order < 0 : a.variable < b.variable;
}

}  // namespace optface
