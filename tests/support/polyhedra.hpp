// Seeded, highly degenerate polyhedra, and the engine's answers in the form of brute_force.hpp.
#pragma once

#include "optface/model/description.hpp"
#include "optface/model/generators.hpp"
#include "support/brute_force.hpp"
#include "support/random.hpp"

namespace optface::testing {

// Tiny coefficients make ties. Rows are repeated, negated and made linear; some coordinates are
// stretched past the word size.
inline Description random_polyhedron(Random& random, Representation representation,
                                     std::size_t max_dimension, std::size_t max_rows) {
  Description result{representation, random.below(max_dimension + 1), {}};
  std::vector<Description::Entry> rows;
  const bool hull = representation == Representation::generators;
  const long range = random.between(1, 2);
  const long least_constant = hull || random.one_in(2) ? 0 : -1;
  const long greatest_constant = random.one_in(8) ? 0 : 2;
  for (std::size_t i = random.below(max_rows + 1); i > 0; --i) {
    Description::Entry row;
    if (!rows.empty() && random.one_in(8)) {
      row.numbers = rows[random.below(rows.size())].numbers;
      const bool negate = random.one_in(2) && (!hull || row.numbers[0] == 0);
      for (mpq_class& x : row.numbers) x *= negate ? -2 : 3;
    } else {
      row.numbers.emplace_back(random.between(least_constant, greatest_constant));
      while (row.numbers.size() <= result.dimension) {
        row.numbers.emplace_back(random.between(-range, range));
      }
    }
    row.linear = random.one_in(20) && (!hull || row.numbers[0] == 0);
    rows.push_back(row);
  }
  if (random.one_in(5)) {
    for (std::size_t j = 0; j <= result.dimension; ++j) {
      const mpq_class factor = mpq_class((mpz_class(1) << random.below(90)) + 1) / 7;
      for (Description::Entry& row : rows) row.numbers[j] *= factor;
    }
  }
  result.rows = rows;
  return result;
}

inline PlainRows rows_of(const Description& polyhedron, bool linear) {
  PlainRows rows;
  for (const Description::Entry& row : polyhedron.rows) {
    if (row.linear == linear) rows.push_back(row.numbers);
  }
  return rows;
}

// Collects an answer as a polyhedron of the given representation.
class PlainAnswer final : public RowSink {
 public:
  PlainAnswer(Representation representation, std::size_t dimension)
      : polyhedron{representation, dimension, {}} {}
  // For the answer to this input.
  explicit PlainAnswer(const Description& input)
      : PlainAnswer(input.representation == Representation::generators
                        ? Representation::inequalities
                        : Representation::generators,
                    input.dimension) {}

  void add(RowKind kind, IntegerView row) override {
    ++counts[kind];
    Description::Entry entry;
    entry.linear = kind == RowKind::line || kind == RowKind::equation;
    for (const Integer& x : row) entry.numbers.emplace_back(x.to_mpz());
    polyhedron.rows.push_back(entry);
  }
  PlainCone cone() const { return {rows_of(polyhedron, true), rows_of(polyhedron, false)}; }

  Description polyhedron;
  RowCounts counts;
};

}  // namespace optface::testing
