// Small linear programs with every kind of bound, made to be degenerate on both sides.
#pragma once

#include <string>
#include <vector>

#include "optface/model/linear_program.hpp"
#include "support/random.hpp"

namespace optface::testing {

// An interval that holds `value`, often at an end: free, fixed, one-sided or two-sided.
inline Interval random_interval(Random& random, const mpq_class& value) {
  const mpq_class lower = value - (random.one_in(3) ? random.between(1, 2) : 0);
  const mpq_class upper = value + (random.one_in(3) ? random.between(1, 2) : 0);
  switch (random.below(10)) {
    case 0: return {};
    case 1: return {value, value};
    case 2:
    case 3: return {{}, upper};
    case 4: return {lower, value + random.between(1, 2)};
    case 5: return {value - random.between(1, 2), upper};
    default: return {lower, {}};
  }
}

// A multiplier that is often zero, and otherwise has the sign that makes `value` optimal in a
// minimisation.
inline long random_multiplier(Random& random, const Interval& bounds, const mpq_class& value) {
  if (!random.one_in(3)) return 0;
  return random.between(bounds.upper == value ? -2 : 0, bounds.lower == value ? 2 : 0);
}

// Most have a planted optimum at which many bounds are tight and many multipliers zero. A few are
// disturbed afterwards, and may be infeasible or unbounded.
inline LinearProgram random_program(Random& random, std::size_t columns, std::size_t rows) {
  LinearProgram program;
  program.constant = random.between(-3, 3);
  const std::size_t sparsity = random.between(2, 4);
  std::vector<mpq_class> activities(rows);
  for (std::size_t j = 0; j < columns; ++j) {
    const mpq_class value = mpq_class(random.between(-2, 2)) / (random.one_in(5) ? 2 : 1);
    LinearProgram::Column column{"x" + std::to_string(j), random_interval(random, value), 0, {}};
    column.cost = random_multiplier(random, column.bounds, value);
    for (std::size_t i = 0; i < rows; ++i) {
      const mpq_class entry = mpq_class(random.between(-2, 2)) / (random.one_in(9) ? 3 : 1);
      if (sgn(entry) != 0 && random.below(sparsity) < 2) column.entries.push_back({i, entry});
    }
    if (j > 0 && random.one_in(8)) column.entries = program.columns[random.below(j)].entries;
    for (const auto& entry : column.entries) activities[entry.row] += entry.value * value;
    program.columns.push_back(column);
  }

  std::vector<long> prices;
  for (std::size_t i = 0; i < rows; ++i) {
    const mpq_class& activity = activities[i];
    const Interval bounds =
        random.one_in(6) ? Interval{activity, activity} : random_interval(random, activity);
    program.rows.push_back({"r" + std::to_string(i), bounds});
    prices.push_back(random_multiplier(random, bounds, activity));
  }
  program.sense = random.one_in(2) ? Sense::maximize : Sense::minimize;
  for (LinearProgram::Column& column : program.columns) {
    for (const auto& entry : column.entries) column.cost += entry.value * prices[entry.row];
    if (program.sense == Sense::maximize) column.cost = -column.cost;
  }

  if (columns > 0 && random.one_in(6)) program.columns[random.below(columns)].cost += 1;
  if (rows > 0 && random.one_in(8)) {
    program.rows[random.below(rows)].bounds = random_interval(random, random.between(-6, 6));
  }
  return program;
}

}  // namespace optface::testing
