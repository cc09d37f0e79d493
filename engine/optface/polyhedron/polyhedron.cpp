#include "optface/polyhedron/polyhedron.hpp"

#include <algorithm>
#include <utility>

#include "optface/exact/invariant.hpp"

namespace optface {
namespace {

bool is_sparse_vector(const SparseVector& x, std::size_t length) {
  for (std::size_t k = 0; k < x.size(); ++k) {
    if (x[k].value.is_zero() || (k > 0 && x[k - 1].index >= x[k].index)) return false;
  }
  return x.empty() || x.back().index < length;
}

// The positive number by which to divide a variable for coprime integers, or zero.
Rational content_of(const BasicVariable& variable) {
  Integer numerator;
  Integer denominator = 1;
  const auto include = [&](const Rational& x) {
    if (!numerator.is_one()) numerator = gcd(numerator, x.numerator());
    if (!x.is_integer()) denominator = lcm(denominator, x.denominator());
  };
  for (const Term& term : variable.rates) include(term.value);
  if (variable.bounds.lower) include(*variable.bounds.lower);
  if (variable.bounds.upper) include(*variable.bounds.upper);
  return {std::move(numerator), std::move(denominator)};
}

}  // namespace

std::size_t Polyhedron::bound_count() const {
  std::size_t count = 0;
  for (const bool upper : {false, true}) {
    for (const Variable& x : nonbasic) count += x.bounds.end(upper).has_value();
    for (const Variable& x : basic) count += x.bounds.end(upper).has_value();
  }
  return count;
}

std::size_t Polyhedron::rate_count() const {
  std::size_t count = 0;
  for (const BasicVariable& x : basic) count += x.rates.size();
  return count;
}

bool Polyhedron::is_at_vertex() const {
  const auto is_feasible = [](const Variable& x) { return x.bounds.contains_zero(); };
  return std::ranges::all_of(nonbasic, &Variable::is_tight) &&
         std::ranges::all_of(nonbasic, is_feasible) && std::ranges::all_of(basic, is_feasible);
}

bool Polyhedron::is_degenerate() const { return std::ranges::any_of(basic, &Variable::is_tight); }

SparseVector Polyhedron::direction_of(const SparseVector& change) const {
  LinearCombination sum;
  for (const auto& [c, step] : change) sum.add(step, nonbasic[c].direction);
  return sum.take();
}

void Polyhedron::move(Col c, const Rational& step) {
  if (step.is_zero()) return;
  add_multiple(origin, step, (*this)[c].direction);
  const Rational back = -step;
  (*this)[c].bounds += back;
  for (const Row r : rows()) {
    if (const Rational* a = rate(r, c)) (*this)[r].bounds += *a * back;
  }
}

void Polyhedron::exchange(Row r, Col c, const Control& control) {
  // Solve row r for the variable of column c.
  SparseVector& solved = (*this)[r].rates;
  const Rational inverse = 1 / take_entry(solved, c.index);
  const Rational factor = -inverse;
  for (Term& term : solved) term.value *= factor;
  add_multiple(solved, inverse, {{c.index, 1}});
  std::swap<Variable>((*this)[r], (*this)[c]);

  // Put that in its place, in the other rows and in the map.
  for (const Row i : rows()) {
    if (i == r || rate(i, c) == nullptr) continue;
    control.check();
    const Rational a = take_entry((*this)[i].rates, c.index);
    add_multiple((*this)[i].rates, a, solved);
  }
  const SparseVector direction = std::exchange((*this)[c].direction, {});
  for (const auto& [j, a] : solved) add_multiple(nonbasic[j].direction, a, direction);
  check_invariant(*this);
}

void Polyhedron::scale_to_integers() {
  for (BasicVariable& x : basic) {
    const Rational content = content_of(x);
    if (content.is_zero() || content == 1) continue;
    const Rational factor = 1 / content;
    for (Term& term : x.rates) term.value *= factor;
    x.bounds *= factor;
  }
}

void Polyhedron::drop_idle_rows() {
  std::erase_if(basic, [](const BasicVariable& x) {
    return x.bounds.is_free() || (x.rates.empty() && x.bounds.contains_zero());
  });
}

void Polyhedron::remove_columns(const std::vector<bool>& marks) {
  if (std::find(marks.begin(), marks.end(), true) == marks.end()) return;
  std::vector<std::size_t> new_column(nonbasic.size());
  std::vector<NonbasicVariable> kept;
  for (std::size_t c = 0; c < nonbasic.size(); ++c) {
    new_column[c] = kept.size();
    if (!marks[c]) kept.push_back(std::move(nonbasic[c]));
  }
  nonbasic = std::move(kept);
  for (BasicVariable& x : basic) {
    std::erase_if(x.rates, [&](const Term& term) { return marks[term.index]; });
    for (Term& term : x.rates) term.index = new_column[term.index];
  }
  check_invariant(*this);
}

const char* Polyhedron::broken_invariant() const {
  if (!is_sparse_vector(origin, coordinate_count)) return "the origin is malformed";
  for (const NonbasicVariable& x : nonbasic) {
    if (!is_sparse_vector(x.direction, coordinate_count)) return "a direction is malformed";
    if (is_minimal && x.bounds.is_fixed()) return "a minimal polyhedron fixes a variable";
  }
  for (const BasicVariable& x : basic) {
    if (!is_sparse_vector(x.rates, nonbasic.size())) return "a row's rates are malformed";
    if (is_minimal && x.bounds.is_fixed()) return "a minimal polyhedron has an equation";
    if (is_minimal && x.rates.empty()) return "a minimal polyhedron has a constant row";
  }
  return nullptr;
}

Polyhedron standard_form(Polyhedron polyhedron) {
  std::vector<BasicVariable> rows;
  const auto add_row = [&](const Variable& x, bool upper, SparseVector rates) {
    if (upper) negate(rates);
    rows.push_back({{x.id, {-abs(*x.bounds.end(upper)), {}}}, std::move(rates)});
  };
  std::vector<bool> falls;
  for (NonbasicVariable& x : polyhedron.nonbasic) {
    const bool upper = x.is_at(true);
    if (upper) negate(x.direction);
    if (x.bounds.end(!upper)) add_row(x, !upper, {{falls.size(), upper ? -1 : 1}});
    x.bounds = {0, {}};
    falls.push_back(upper);
  }
  for (BasicVariable& x : polyhedron.basic) {
    for (Term& term : x.rates) {
      if (falls[term.index]) term.value.negate();
    }
    if (x.bounds.lower && x.bounds.upper) add_row(x, false, x.rates);
    if (!x.bounds.is_free()) add_row(x, x.bounds.upper.has_value(), std::move(x.rates));
  }
  polyhedron.basic = std::move(rows);
  check_invariant(polyhedron);
  return polyhedron;
}

}  // namespace optface
