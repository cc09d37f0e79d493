#include "optface/lp/feasible_point.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "optface/linear_algebra/unique_solution.hpp"

namespace optface {
namespace {

constexpr std::size_t kKnown = -1;  // in place of the number of an unknown

// The sign of numerator / denominator - x.
int compare_fraction(const Integer& numerator, const Integer& denominator, const Rational& x) {
  const int difference = numerator.sign() - x.sign();
  if (difference != 0 || x.is_zero()) return difference;
  return fmpz_cmp((numerator * x.denominator()).raw(), (x.numerator() * denominator).raw());
}

// The terms of a row or column that have unknowns, indexed by those.
IntegerTerms in_unknowns(const IntegerTerms& line, const std::vector<std::size_t>& unknown_of) {
  IntegerTerms terms;
  terms.reserve(line.size());
  for (const auto& [k, a] : line) {
    if (unknown_of[k] != kKnown) terms.push_back({unknown_of[k], a});
  }
  return terms;
}

Integer evaluate_line(const IntegerTerms& line, const std::vector<std::size_t>& unknown_of,
                      const std::vector<Integer>& values) {
  Integer sum;
  for (const auto& [k, a] : line) {
    if (unknown_of[k] != kKnown) sum.add_product(a, values[unknown_of[k]]);
  }
  return sum;
}

Rational entry_or_zero(const SparseVector& x, std::size_t index) {
  const Rational* entry = find_entry(x, index);
  return entry != nullptr ? *entry : Rational();
}

std::vector<Integer> spread_out(IntegerTerms terms, std::size_t size) {
  std::vector<Integer> values(size);
  for (IntegerTerm& term : terms) values[term.index] = std::move(term.value);
  return values;
}

}  // namespace

FeasiblePoint::FeasiblePoint(const LinearProgram& constraints, Control& control)
    : control_(control),
      rows_(constraints.rows.size()),
      columns_(constraints.columns.size()),
      scales_(rows_.size(), 1),
      rounded_rows_(rows_.size()),
      values_(columns_.size()),
      estimates_(columns_.size()),
      is_at_(columns_.size() + rows_.size()),
      touched_(std::max(columns_.size(), rows_.size())) {
  for (const auto& column : constraints.columns) {
    control_.check();
    bounds_.push_back(to_range(column.bounds));
    for (const auto& [i, a] : column.entries) include_factor(scales_[i], Integer(a.get_den()));
  }
  for (std::size_t j = 0; j < columns_.size(); ++j) {
    control_.check();
    for (const auto& [i, a] : constraints.columns[j].entries) {
      if (a == 0) continue;
      columns_[j].push_back({i, scaled(Rational(a), scales_[i])});
      rows_[i].push_back({j, columns_[j].back().value});
      rounded_rows_[i].terms.emplace_back(j, estimate_of(Rational(a)));
    }
  }
  bounds_.resize(is_at_.size());
  for (std::size_t i = 0; i < rows_.size(); ++i) {
    set_bounds(columns_.size() + i, to_range(constraints.rows[i].bounds));
  }
}

void FeasiblePoint::set_bounds(std::size_t variable, Range bounds) {
  if (variable >= columns_.size()) {
    const std::size_t i = variable - columns_.size();
    for (const bool upper : {false, true}) {
      const std::optional<Rational>& end = bounds.end(upper);
      rounded_rows_[i].ends[upper] = end ? std::optional(estimate_of(*end)) : std::nullopt;
    }
    bounds *= scales_[i];
  }
  bounds_[variable] = std::move(bounds);
  changed_.push_back(variable);
}

void FeasiblePoint::assign(const Simplex& simplex) {
  const BasicSolution& solution = simplex.solution();
  const RunningVector& x = solution.values();
  for (std::size_t v = 0; v < is_at_.size(); ++v) {
    is_at_[v] = {simplex.is_at_lower(v), simplex.is_at_upper(v)};
    if (v >= columns_.size()) continue;
    values_[v] = {x[v], x.denominator(v) * solution.bound_scale()};
    estimates_[v] = estimate_quotient(x[v], values_[v].divisor);
  }
  changed_.clear();
  has_point_ = true;
}

// Returns whether the value is within the column's bounds.
bool FeasiblePoint::place(std::size_t column, const Rational& x) {
  estimates_[column] = estimate_of(x);
  values_[column] = {x};
  return locate(column, bounds_[column], x.numerator(), x.denominator());
}

const Rational& FeasiblePoint::value(std::size_t column) const {
  Value& x = values_[column];
  if (!x.divisor.is_one()) x = {x.dividend / x.divisor};
  return x.dividend;
}

// Notes which bounds the fraction meets, and returns whether it is within them.
bool FeasiblePoint::locate(std::size_t variable, const Range& bounds, const Integer& numerator,
                           const Integer& denominator) {
  const int above = bounds.lower ? compare_fraction(numerator, denominator, *bounds.lower) : 1;
  const int below = bounds.is_fixed() ? -above
                    : bounds.upper    ? -compare_fraction(numerator, denominator, *bounds.upper)
                                      : 1;
  is_at_[variable] = {above == 0, below == 0};
  return above >= 0 && below >= 0;
}

bool FeasiblePoint::follow(const OptimumGuess& guess) {
  constexpr double kNoise = 1e-11;
  std::vector<std::size_t> moved;
  for (std::size_t j = 0; j < columns_.size(); ++j) {
    const double x = estimates_[j];
    if (!has_point_ || std::abs(guess.values[j] - x) > kNoise * (1 + std::abs(x))) {
      moved.push_back(j);
    }
  }
  for (const std::size_t v : changed_) {
    if (v >= columns_.size()) continue;
    const auto place = std::ranges::lower_bound(moved, v);
    if (place == moved.end() || *place != v) moved.insert(place, v);
  }
  return has_point_ = move(moved, guess.hint.basis);
}

// The nonbasic ones of these columns go to their bounds, and the basic ones keep the nonbasic rows
// at theirs.
bool FeasiblePoint::move(const std::vector<std::size_t>& columns, const Basis& basis) {
  const std::size_t n = columns_.size();
  std::vector<std::size_t> unknown_of(n, kKnown);
  std::vector<std::size_t> unknowns;
  touched_.clear();
  for (const std::size_t v : std::exchange(changed_, {})) {
    if (v >= n) touched_.insert(v - n);
  }
  for (const std::size_t j : columns) {
    for (const IntegerTerm& entry : columns_[j]) touched_.insert(entry.index);
    if (basis[j] == Place::basic) {
      unknown_of[j] = unknowns.size();
      unknowns.push_back(j);
      continue;
    }
    if (!place(j, bounds_[j].end(basis[j] == Place::upper).value_or(0))) return false;
  }

  // What the known columns leave to the unknown ones.
  const auto room_in = [&](std::size_t i) {
    control_.check();
    Rational known;
    for (const auto& [j, a] : rows_[i]) {
      if (unknown_of[j] == kKnown && !value(j).is_zero()) known.subtract_product(a, value(j));
    }
    return Range(bounds_[n + i]) += known;
  };
  std::vector<std::optional<Range>> rooms(touched_.members().size());
  std::vector<Equation> equations;
  for (std::size_t k = 0; k < rooms.size(); ++k) {
    const std::size_t i = touched_.members()[k];
    if (basis[n + i] == Place::basic && !bounds_[n + i].is_fixed()) continue;
    const std::optional<Rational>& end =
        rooms[k].emplace(room_in(i)).end(basis[n + i] == Place::upper);
    if (end) equations.push_back({in_unknowns(rows_[i], unknown_of), *end});
  }
  const std::optional<SparseVector> solution =
      solve_independent_equations(std::move(equations), unknowns.size(), control_);
  if (!solution) return false;

  for (std::size_t k = 0; k < unknowns.size(); ++k) {
    if (!place(unknowns[k], entry_or_zero(*solution, k))) return false;
  }
  auto [numerators, denominator] = over_one_denominator(*solution);
  const std::vector<Integer> x = spread_out(std::move(numerators), unknowns.size());
  for (std::size_t k = 0; k < rooms.size(); ++k) {
    const std::size_t i = touched_.members()[k];
    is_at_[n + i] = {};
    if (!rooms[k] && rounded_rows_[i].is_clearly_slack(estimates_)) continue;
    control_.check();
    const Integer sum = evaluate_line(rows_[i], unknown_of, x);
    if (!locate(n + i, rooms[k] ? *rooms[k] : room_in(i), sum, denominator)) return false;
  }
  return true;
}

// Each estimate below 1e100 is off by at most 2^-50 of itself, or by 2^-997. So a sum of k products
// is off by less than (k + 20) 2^-53 of their absolute values, and 1e-190 for each.
bool FeasiblePoint::RoundedRow::is_clearly_slack(const std::vector<double>& x) const {
  constexpr double kHuge = 1e100;
  double sum = 0;
  double size = 0;
  for (const auto& [j, a] : terms) {
    if (std::abs(a) > kHuge || std::abs(x[j]) > kHuge) return false;
    sum += a * x[j];
    size += std::abs(a * x[j]);
  }
  const double unit = 0x1p-48 * static_cast<double>(terms.size() + 20);
  const auto clears = [&](const std::optional<double>& end, double sign) {
    return !end || (std::abs(*end) <= kHuge &&
                    sign * (*end - sum) > unit * (size + std::abs(*end)) + 1 / kHuge);
  };
  return clears(ends[0], -1) && clears(ends[1], 1);
}

// The multipliers of the binding rows make the reduced costs of the basic columns zero.
std::optional<ScaledVector> FeasiblePoint::multipliers(const SparseVector& form,
                                                       const OptimumGuess& guess) {
  const auto is_greatest = [&](const Term& term) { return allows(term.index, term.value.sign()); };
  if (std::ranges::all_of(form, is_greatest)) return ScaledVector();

  const std::vector<std::size_t>& rows = guess.binding_rows;
  std::vector<std::size_t> unknown_of(rows_.size(), kKnown);
  touched_.clear();
  for (const Term& term : form) touched_.insert(term.index);
  for (std::size_t k = 0; k < rows.size(); ++k) {
    unknown_of[rows[k]] = k;
    for (const IntegerTerm& entry : rows_[rows[k]]) touched_.insert(entry.index);
  }
  std::vector<Equation> equations;
  for (const std::size_t j : touched_.members()) {
    if (guess.hint.basis[j] != Place::basic) continue;
    equations.push_back({in_unknowns(columns_[j], unknown_of), entry_or_zero(form, j)});
  }
  const std::optional<SparseVector> solution =
      solve_independent_equations(std::move(equations), rows.size(), control_);
  if (!solution) return std::nullopt;

  ScaledVector result = over_one_denominator(*solution);
  const std::vector<Integer> y = spread_out(std::exchange(result.terms, {}), rows.size());
  for (const std::size_t j : touched_.members()) {
    control_.check();
    const Integer price = evaluate_line(columns_[j], unknown_of, y);
    if (!allows(j, -compare_fraction(price, result.denominator, entry_or_zero(form, j))))
      return std::nullopt;
  }
  for (std::size_t k = 0; k < rows.size(); ++k) {
    if (!allows(columns_.size() + rows[k], y[k].sign())) return std::nullopt;
    if (!y[k].is_zero()) result.terms.push_back({rows[k], y[k] * scales_[rows[k]]});
  }
  return result;
}

}  // namespace optface
