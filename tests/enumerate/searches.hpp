// Pointed polyhedra of every sort, and their rows as a multiset, so that a repeat shows.
#pragma once

#include <set>

#include "optface/enumerate/methods.hpp"
#include "support/families.hpp"

namespace optface::testing {

using FoundRows = std::multiset<std::pair<RowKind, std::vector<Integer>>>;

class RowGatherer : public RowSink {
 public:
  void add(RowKind kind, IntegerView row) override {
    rows.emplace(kind, std::vector<Integer>(row.begin(), row.end()));
  }
  FoundRows rows;
};

// Polytopes, unbounded polyhedra and cones; simple and degenerate; some with long numbers.
inline Polyhedron random_pointed(unsigned seed, std::size_t dimension) {
  Random random(seed);
  System system = random_table(random, dimension, dimension + random.below(8));
  Matrix& rows = system.inequalities;
  const long noise = random.one_in(3) ? 1000 : 0;
  const Integer stretch(mpz_class((mpz_class(1) << (random.one_in(4) ? 70 : 0))));
  for (std::size_t i = dimension; i < rows.rows(); ++i) {
    for (Integer& x : rows.row(i)) x = x * (noise + 1) + random.between(0, noise);
    rows(i, 1) *= stretch;
  }
  if (random.one_in(2)) std::ranges::fill(rows.row(dimension).subspan(1), -1);
  return pointed(system,
                 random.one_in(3) ? Representation::generators : Representation::inequalities);
}

inline FoundRows found_by(Method method, const Polyhedron& system, std::size_t threads = 1,
                          const SearchOptions& options = {},
                          std::uint64_t hash_mask = ~std::uint64_t{0}) {
  Control control;
  control.hash_mask = hash_mask;
  control.set_threads(threads);
  RowGatherer gatherer;
  enumerate_by(method, system, gatherer, control, options);
  return gatherer.rows;
}

}  // namespace optface::testing
