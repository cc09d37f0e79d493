// Checks an answer of the simplex method against the program, on GMP rationals alone. Each status
// comes with a proof, so no second solver is needed.
#pragma once

#include <gtest/gtest.h>

#include <vector>

#include "optface/lp/simplex.hpp"

namespace optface::testing {

using Point = std::vector<mpq_class>;

inline const Interval& bounds_of(const LinearProgram& lp, std::size_t v) {
  return v < lp.columns.size() ? lp.columns[v].bounds : lp.rows[v - lp.columns.size()].bounds;
}

inline Point spread(const SparseVector& terms, std::size_t size) {
  Point x(size);
  for (const Term& term : terms) x.at(term.index) = term.value.to_mpq();
  return x;
}

// x, followed by A x.
inline Point with_activities(const LinearProgram& lp, Point x) {
  const std::size_t n = lp.columns.size();
  x.resize(n);
  x.resize(n + lp.rows.size());
  for (std::size_t j = 0; j < n; ++j) {
    for (const auto& entry : lp.columns[j].entries) x[n + entry.row] += entry.value * x[j];
  }
  return x;
}

// The form y'r - y'A x, by variable.
inline Point combined_equation(const LinearProgram& lp, const Point& y) {
  Point form(lp.columns.size());
  for (std::size_t j = 0; j < form.size(); ++j) {
    for (const auto& entry : lp.columns[j].entries) form[j] -= entry.value * y[entry.row];
  }
  form.insert(form.end(), y.begin(), y.end());
  return form;
}

inline mpq_class cost_of(const LinearProgram& lp, const Point& x) {
  mpq_class sum;
  for (std::size_t j = 0; j < lp.columns.size(); ++j) sum += lp.columns[j].cost * x[j];
  return sum;
}

inline int sense_sign(const LinearProgram& lp) { return lp.sense == Sense::minimize ? 1 : -1; }

inline void expect_within_bounds(const LinearProgram& lp, const Point& x) {
  for (std::size_t v = 0; v < x.size(); ++v) {
    const auto& [lower, upper] = bounds_of(lp, v);
    EXPECT_TRUE((!lower || *lower <= x[v]) && (!upper || x[v] <= *upper)) << "variable " << v;
  }
}

// A feasible point and shadow prices with complementary slackness.
inline void expect_optimal(const LinearProgram& lp, const Simplex& table) {
  const std::size_t n = lp.columns.size();
  Point x;
  Point y;
  for (std::size_t v = 0; v < n + lp.rows.size(); ++v) {
    x.push_back(table.value(v).to_mpq());
    if (v >= n) y.push_back(table.reduced_cost(v).to_mpq());
  }
  EXPECT_EQ(x, with_activities(lp, x));
  expect_within_bounds(lp, x);
  EXPECT_EQ(table.objective().to_mpq(), lp.constant + cost_of(lp, x));

  Point costs = combined_equation(lp, y);
  std::size_t basic = 0;
  for (std::size_t v = 0; v < x.size(); ++v) {
    if (v < n) costs[v] += lp.columns[v].cost;
    const Interval& bounds = bounds_of(lp, v);
    const bool at_lower = bounds.lower == x[v];
    const bool at_upper = bounds.upper == x[v];
    const int sign = sense_sign(lp) * sgn(costs[v]);
    EXPECT_TRUE(sign == 0 || (sign > 0 ? at_lower : at_upper)) << "variable " << v;
    EXPECT_TRUE(table.reduced_cost(v).to_mpq() == costs[v] &&
                table.has_zero_reduced_cost(v) == (sign == 0) && table.is_at_lower(v) == at_lower &&
                table.is_at_upper(v) == at_upper);
    basic += table.is_basic(v) ? 1 : 0;
    EXPECT_TRUE(table.is_basic(v) ? sign == 0
                                  : at_lower || at_upper || (bounds.is_free() && x[v] == 0));
  }
  EXPECT_EQ(basic, lp.rows.size());
}

// A column must solve the equations, and a row must be a combination of them.
inline void expect_true_line(const LinearProgram& lp, const Simplex& table, std::size_t v) {
  const SparseVector terms = table.is_basic(v)
                                 ? in_lowest_terms(table.combine_rows(ScaledVector::unit(v)))
                                 : table.column(v);
  for (std::size_t i = 0; i < terms.size(); ++i) {
    EXPECT_TRUE(table.is_basic(terms[i].index) != table.is_basic(v) && !terms[i].value.is_zero() &&
                (i == 0 || terms[i - 1].index < terms[i].index));
  }
  Point line = spread(terms, table.basis().size());
  line[v] = table.is_basic(v) ? -1 : 1;
  const Point y(line.end() - std::ssize(lp.rows), line.end());
  EXPECT_EQ(line, table.is_basic(v) ? combined_equation(lp, y) : with_activities(lp, line));
}

inline void expect_infeasible(const LinearProgram& lp, const InfeasibilityProof& proof) {
  if (proof.crossed_variable) {
    const auto& [lower, upper] = bounds_of(lp, *proof.crossed_variable);
    EXPECT_TRUE(lower && upper && *lower > *upper);
    return;
  }
  const Point form = combined_equation(lp, spread(proof.farkas, lp.rows.size()));
  mpq_class least;
  for (std::size_t v = 0; v < form.size(); ++v) {
    if (form[v] == 0) continue;
    const auto& end = form[v] > 0 ? bounds_of(lp, v).lower : bounds_of(lp, v).upper;
    ASSERT_TRUE(end);
    least += form[v] * *end;
  }
  EXPECT_GT(least, 0);
}

inline void expect_unbounded(const LinearProgram& lp, const UnboundednessProof& proof) {
  expect_within_bounds(lp, with_activities(lp, spread(proof.point, lp.columns.size())));
  const Point ray = with_activities(lp, spread(proof.ray, lp.columns.size()));
  for (std::size_t v = 0; v < ray.size(); ++v) {
    EXPECT_TRUE(ray[v] == 0 || !(ray[v] > 0 ? bounds_of(lp, v).upper : bounds_of(lp, v).lower));
  }
  EXPECT_LT(sense_sign(lp) * sgn(cost_of(lp, ray)), 0);
}

inline void expect_proven(const LinearProgram& lp, const SimplexResult& result) {
  if (result.status == Outcome::optimal) expect_optimal(lp, *result.table);
  if (result.status == Outcome::infeasible) expect_infeasible(lp, result.infeasibility);
  if (result.status == Outcome::unbounded) expect_unbounded(lp, result.unboundedness);
}

inline Outcome solve_and_prove(const LinearProgram& lp, Simplex& simplex) {
  const Outcome status = simplex.solve();
  if (status == Outcome::optimal) expect_optimal(lp, simplex);
  if (status == Outcome::infeasible) expect_infeasible(lp, simplex.infeasibility());
  if (status == Outcome::unbounded) expect_unbounded(lp, simplex.unboundedness());
  return status;
}

}  // namespace optface::testing
