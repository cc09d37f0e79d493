#include "optface/lp/hint/rounded_program.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace optface {
namespace {

// Magnitudes from 2^-kRange to 2^kRange are left as they are.
constexpr long kRange = 40;
// The exponent to which the largest fault is magnified: far above the solver's tolerance.
constexpr long kVisible = -16;
constexpr double kInfinity = std::numeric_limits<double>::max();

// mantissa * 2^exponent, with no limit on the exponent.
struct WideFloat {
  explicit WideFloat(const mpq_class& x) {
    long below = 0;
    mantissa = mpz_get_d_2exp(&exponent, x.get_num_mpz_t());
    mantissa /= mpz_get_d_2exp(&below, x.get_den_mpz_t());
    exponent -= below;
  }
  WideFloat(const Integer& numerator, const Integer& denominator) {
    long below = 0;
    mantissa = fmpz_get_d_2exp(&exponent, numerator.raw());
    mantissa /= fmpz_get_d_2exp(&below, denominator.raw());
    exponent -= below;
  }
  double shifted(long shift) const {
    return std::ldexp(mantissa, static_cast<int>(std::clamp(exponent + shift, -999L, kRange)));
  }

  double mantissa = 0;
  long exponent = 0;
};

// The exponents of some numbers.
class Magnitudes {
 public:
  void include(const WideFloat& x, long shift = 0) {
    if (x.mantissa == 0) return;
    least_ = std::min(least_, x.exponent + shift);
    greatest_ = std::max(greatest_, x.exponent + shift);
  }
  // The shift that takes the greatest to 1, or none if it is moderate already.
  long normalising_shift() const {
    const bool moderate = least_ > greatest_ || (greatest_ > -kRange / 4 && greatest_ < kRange);
    return moderate ? 0 : -greatest_;
  }
  // The least shift from `shift` up at which the greatest is visible.
  long revealing_shift(long shift) const {
    return least_ > greatest_ ? shift : std::max(shift, kVisible - greatest_);
  }
  bool is_in_range() const { return least_ >= -kRange && greatest_ <= kRange; }
  // The shift that centres them on 1, unless that leaves the greatest too large.
  long centring_shift() const {
    if (least_ > greatest_) return 0;
    return std::min(-(least_ + greatest_) / 2, kRange / 2 - greatest_);
  }

 private:
  long least_ = std::numeric_limits<long>::max();
  long greatest_ = std::numeric_limits<long>::min();
};

class Rounder {
 public:
  Rounder(const LinearProgram& program, const Control& control)
      : program_(program), n_(program.columns.size()), shifts_(n_ + program.rows.size()) {
    Magnitudes spread;
    result_.starts.push_back(0);
    for (const auto& column : program.columns) {
      control.check();
      for (const auto& entry : column.entries) {
        result_.rows.push_back(static_cast<int>(entry.row));
        spread.include(entries_.emplace_back(entry.value));
      }
      result_.starts.push_back(static_cast<int>(entries_.size()));
    }
    for (int pass = 0; pass < 4 && !spread.is_in_range(); ++pass) {
      balance(true);
      balance(false);
    }
  }

  RoundedProgram take() && {
    for_each_entry([&](std::size_t, std::size_t, const WideFloat& a, long shift) {
      result_.entries.push_back(a.shifted(shift));
    });
    round_costs();
    round_bounds();
    result_.shifts = std::move(shifts_);
    return std::move(result_);
  }

 private:
  template <class Visit>
  void for_each_entry(Visit visit) const {
    for (std::size_t j = 0; j < n_; ++j) {
      for (int e = result_.starts[j]; e < result_.starts[j + 1]; ++e) {
        const std::size_t activity = n_ + result_.rows[e];
        visit(activity, j, entries_[e], shifts_[activity] - shifts_[j]);
      }
    }
  }

  void balance(bool rows) {
    std::vector<Magnitudes> spreads(shifts_.size());
    for_each_entry([&](std::size_t activity, std::size_t j, const WideFloat& a, long shift) {
      spreads[rows ? activity : j].include(a, shift);
    });
    for (std::size_t v = 0; v < shifts_.size(); ++v) {
      shifts_[v] += (rows ? 1 : -1) * spreads[v].centring_shift();
    }
  }

  void round_costs() {
    Magnitudes spread;
    for (std::size_t j = 0; j < n_; ++j) {
      spread.include(WideFloat(program_.columns[j].cost), -shifts_[j]);
    }
    const long shift = result_.cost_shift = spread.normalising_shift();
    const double sign = program_.sense == Sense::minimize ? 1 : -1;
    for (std::size_t j = 0; j < n_; ++j) {
      result_.costs.push_back(sign *
                              WideFloat(program_.columns[j].cost).shifted(shift - shifts_[j]));
    }
  }

  const Interval& bounds(std::size_t v) const {
    return v < n_ ? program_.columns[v].bounds : program_.rows[v - n_].bounds;
  }

  // A few huge bounds usually stand for infinity, so only a huge median lowers the scale.
  long shift_of_bounds() const {
    std::vector<long> exponents;
    for (std::size_t v = 0; v < shifts_.size(); ++v) {
      for (const auto* end : {&bounds(v).lower, &bounds(v).upper}) {
        if (*end && **end != 0) exponents.push_back(WideFloat(**end).exponent + shifts_[v]);
      }
    }
    if (exponents.empty()) return 0;
    const auto median = exponents.begin() + (std::ssize(exponents) - 1) / 2;
    std::nth_element(exponents.begin(), median, exponents.end());
    if (*median > kRange / 2) return -*median;
    const long greatest = *std::max_element(median, exponents.end());
    return greatest < -kRange / 4 ? -greatest : 0;
  }

  void round_bounds() {
    const long shift = result_.bound_shift = shift_of_bounds();
    for (std::size_t v = 0; v < shifts_.size(); ++v) {
      const auto& [lower, upper] = bounds(v);
      result_.lower.push_back(lower ? WideFloat(*lower).shifted(shift + shifts_[v]) : -kInfinity);
      result_.upper.push_back(upper ? WideFloat(*upper).shifted(shift + shifts_[v]) : kInfinity);
      result_.upper.back() = std::max(result_.upper.back(), result_.lower.back());
    }
  }

  const LinearProgram& program_;
  std::size_t n_;
  std::vector<long> shifts_;  // each variable is multiplied by 2^shift
  std::vector<WideFloat> entries_;
  RoundedProgram result_;
};

}  // namespace

RoundedProgram round_program(const LinearProgram& program, const Control& control) {
  return Rounder(program, control).take();
}

RoundedDual dual_of(const RoundedProgram& primal) {
  const std::size_t n = primal.costs.size();
  std::vector<std::vector<std::pair<int, double>>> forms(primal.lower.size());
  for (std::size_t j = 0; j < n; ++j) {
    forms[j].emplace_back(j, 1);
    for (int e = primal.starts[j]; e < primal.starts[j + 1]; ++e) {
      forms[n + primal.rows[e]].emplace_back(j, primal.entries[e]);
    }
  }

  RoundedDual dual;
  RoundedProgram& program = dual.program;
  program.starts.push_back(0);
  for (std::size_t v = 0; v < forms.size(); ++v) {
    const bool fixed = primal.lower[v] == primal.upper[v];
    for (const bool upper : {false, true}) {
      const double end = upper ? primal.upper[v] : primal.lower[v];
      if (std::abs(end) == kInfinity || (upper && fixed)) continue;
      for (const auto& [j, a] : forms[v]) {
        program.rows.push_back(j);
        program.entries.push_back(a);
      }
      program.starts.push_back(static_cast<int>(program.rows.size()));
      program.costs.push_back(end);
      program.lower.push_back(upper ? 0 : -kInfinity);
      program.upper.push_back(upper || fixed ? kInfinity : 0);
      dual.bounds.push_back({v, upper ? Place::upper : Place::lower});
    }
  }
  program.lower.resize(program.costs.size() + n);
  program.upper.resize(program.costs.size() + n);
  return dual;
}

Magnifier::Magnifier(const LinearProgram& program, const Control& control)
    : program_(round_program(program, control)) {
  for (std::size_t i = 0; i < program.rows.size(); ++i) {
    program_.rows.push_back(static_cast<int>(i));
    program_.entries.push_back(-1);
    program_.starts.push_back(static_cast<int>(program_.rows.size()));
  }
  program_.costs.resize(program_.shifts.size());
  program_.lower.resize(program_.shifts.size() + program.rows.size());
  program_.upper.resize(program_.lower.size());
}

const RoundedProgram& Magnifier::focus_on(const BasicSolution& solution) {
  focus_bounds(solution);
  focus_costs(solution);
  return program_;
}

void Magnifier::focus_bounds(const BasicSolution& solution) {
  const auto distance = [&](std::size_t v, Place bound) {
    return WideFloat(solution.excess(v, bound),
                     -solution.values().denominator(v) * solution.bound_scale());
  };
  Magnitudes faults;
  for (std::size_t v = 0; v < solution.size(); ++v) {
    if (const auto bound = solution.violated_bound(v)) {
      faults.include(distance(v, *bound), program_.shifts[v]);
    }
  }
  program_.bound_shift = faults.revealing_shift(program_.bound_shift);
  for (std::size_t v = 0; v < solution.size(); ++v) {
    const long shift = program_.bound_shift + program_.shifts[v];
    if (solution.bounds(v).lower) program_.lower[v] = distance(v, Place::lower).shifted(shift);
    if (solution.bounds(v).upper) program_.upper[v] = distance(v, Place::upper).shifted(shift);
    program_.upper[v] = std::max(program_.upper[v], program_.lower[v]);
  }
}

void Magnifier::focus_costs(const BasicSolution& solution) {
  const RunningVector& costs = solution.reduced_costs();
  const auto cost = [&](std::size_t v) {
    return WideFloat(costs[v], costs.denominator(v) * solution.cost_scale());
  };
  Magnitudes faults;
  for (std::size_t v = 0; v < solution.size(); ++v) {
    if (solution.improves(v)) faults.include(cost(v), -program_.shifts[v]);
  }
  program_.cost_shift = faults.revealing_shift(program_.cost_shift);
  for (std::size_t v = 0; v < solution.size(); ++v) {
    program_.costs[v] = cost(v).shifted(program_.cost_shift - program_.shifts[v]);
  }
}

}  // namespace optface
