// Both optimal sets by brute force, and the engine's answer in the same plain form.
#pragma once

#include <optional>
#include <vector>

#include "optface/model/linear_program.hpp"
#include "optface/model/solution.hpp"
#include "optface/model/whole_vertices.hpp"
#include "support/brute_force.hpp"

namespace optface::testing {

// The rows (b, a) of a polyhedron in `dimension` coordinates.
struct PlainSystem {
  std::size_t dimension;
  PlainRows inequalities{};
  PlainRows equations{};

  // Keeps the form (constant, coefficients) within the interval.
  void restrict(const PlainVector& form, const Interval& bounds) {
    const auto from = [&](const mpq_class& end, int sign) {
      PlainVector row = form;
      row[0] -= end;
      for (mpq_class& entry : row) entry *= sign;
      return row;
    };
    if (bounds.is_fixed()) return equations.push_back(from(*bounds.lower, 1));
    if (bounds.lower) inequalities.push_back(from(*bounds.lower, 1));
    if (bounds.upper) inequalities.push_back(from(*bounds.upper, -1));
  }
  PlainCone generators() const {
    return brute_force_polyhedron(inequalities, equations, dimension + 1);
  }
};

// x_j for each column, then (A x)_i for each row.
inline PlainRows variable_forms(const LinearProgram& program) {
  const std::size_t n = program.columns.size();
  PlainRows forms(n + program.rows.size(), PlainVector(n + 1));
  for (std::size_t j = 0; j < n; ++j) {
    forms[j][j + 1] = 1;
    for (const auto& entry : program.columns[j].entries) forms[n + entry.row][j + 1] = entry.value;
  }
  return forms;
}

// c_j - (A'y)_j for each column, then y_i for each row.
inline PlainRows price_forms(const LinearProgram& program) {
  const std::size_t n = program.columns.size();
  PlainRows forms(n + program.rows.size(), PlainVector(program.rows.size() + 1));
  for (std::size_t j = 0; j < n; ++j) {
    forms[j][0] = program.columns[j].cost;
    for (const auto& entry : program.columns[j].entries) forms[j][entry.row + 1] = -entry.value;
  }
  for (std::size_t i = 0; i < program.rows.size(); ++i) forms[n + i][i + 1] = 1;
  return forms;
}

inline const Interval& bounds_of(const LinearProgram& program, std::size_t v) {
  const std::size_t n = program.columns.size();
  return v < n ? program.columns[v].bounds : program.rows[v - n].bounds;
}

inline PlainVector objective_form(const LinearProgram& program) {
  PlainVector form = {program.constant};
  for (const auto& column : program.columns) form.push_back(column.cost);
  return form;
}

inline PlainSystem feasible_set(const LinearProgram& program) {
  PlainSystem system{program.columns.size()};
  const PlainRows forms = variable_forms(program);
  for (std::size_t v = 0; v < forms.size(); ++v) system.restrict(forms[v], bounds_of(program, v));
  return system;
}

inline PlainSystem optimal_set(const LinearProgram& program, const mpq_class& value) {
  PlainSystem system = feasible_set(program);
  system.restrict(objective_form(program), {value, value});
  return system;
}

// The prices that are complementary to one optimal solution (1, x).
inline PlainSystem dual_optimal_set(const LinearProgram& program, const PlainVector& optimum) {
  PlainSystem system{program.rows.size()};
  const PlainRows variables = variable_forms(program);
  const PlainRows prices = price_forms(program);
  for (std::size_t v = 0; v < variables.size(); ++v) {
    const mpq_class value = plain_dot(variables[v], optimum);
    Interval signs;
    if (bounds_of(program, v).lower != value) signs.upper = 0;
    if (bounds_of(program, v).upper != value) signs.lower = 0;
    if (program.sense == Sense::maximize) std::swap(signs.lower, signs.upper);
    system.restrict(prices[v], signs);
  }
  return system;
}

struct PlainAnswer {
  Outcome outcome = Outcome::infeasible;
  mpq_class objective{};
  PlainCone primal{};
  PlainCone dual{};
};

// Lists the generators of the feasible set, and keeps the best.
inline PlainAnswer brute_force_answer(const LinearProgram& program) {
  const PlainCone feasible = feasible_set(program).generators();
  if (feasible.rays.empty()) return {};
  const PlainVector objective = objective_form(program);
  const int gain = program.sense == Sense::maximize ? 1 : -1;
  for (const PlainVector& line : feasible.lines) {
    if (sgn(plain_dot(objective, line)) != 0) return {Outcome::unbounded};
  }
  const PlainVector* best = nullptr;
  for (const PlainVector& x : feasible.rays) {
    const mpq_class value = plain_dot(objective, x);
    if (sgn(x[0]) == 0) {
      if (sgn(value) == gain) return {Outcome::unbounded};
    } else if (best == nullptr || sgn(value - plain_dot(objective, *best)) == gain) {
      best = &x;
    }
  }
  PlainAnswer answer{Outcome::optimal, plain_dot(objective, *best), feasible,
                     dual_optimal_set(program, *best).generators()};
  std::erase_if(answer.primal.rays, [&](const PlainVector& x) {
    return plain_dot(objective, x) != answer.objective * x[0];
  });
  return answer;
}

inline PlainVector plain_point(const std::vector<Rational>& x) {
  PlainVector result = {1};
  for (const Rational& entry : x) result.push_back(entry.to_mpq());
  return result;
}

inline PlainVector plain_direction(const SparseVector& x, std::size_t dimension) {
  PlainVector result(dimension + 1);
  for (const Term& term : x) result[term.index + 1] = term.value.to_mpq();
  return result;
}

// The product multiplied out. Nothing is normalised here: the engine's form must be the oracle's.
inline PlainCone expand(const OptimalSet& set) {
  PlainCone cone;
  for (const SparseVector& line : set.summary->lines) {
    cone.lines.push_back(plain_direction(line, set.base.size()));
  }
  std::sort(cone.lines.begin(), cone.lines.end());
  for (const Block& block : *set.blocks) {
    const BlockMap map(block);
    for (std::size_t r = 0; r < block.rays.size(); ++r) {
      cone.rays.insert(plain_direction(map(block.rays[r]), set.base.size()));
    }
  }
  WholeVertices vertices(set);
  do {
    cone.rays.insert(plain_point(vertices.vertex()));
  } while (vertices.advance());
  return cone;
}

}  // namespace optface::testing
