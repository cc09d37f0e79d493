// The lines and extreme rays of a cone: that nothing listed is wrong, and with a cover, that
// nothing is missing.
#pragma once

#include "checker/evaluator.hpp"
#include "checker/rank.hpp"
#include "checker/records.hpp"

namespace optface::checker {

// What is known of a set's generators. For a cone of inequalities, read "facets" for vertices
// and "equations" for lines; its only "ray" is the trivial 1 >= 0.
struct Counts {
  mpz_class vertices;
  mpz_class rays;
  std::size_t lines = 0;
  bool complete = false;  // otherwise vertices and rays are lower bounds
};

// Proves that `lines` is a basis of the vectors on which every row is zero.
void check_lines(const Cone& cone, const std::vector<Sparse>& lines, std::size_t room = kAnyRoom);

// Reads the "line" records that come next, and checks them.
std::vector<Sparse> read_lines(Records& records, const Cone& cone);

// Reads multipliers under which the rows sum to zero, none negative on an inequality. Returns the
// rows that they use, each of which is then zero on the whole cone.
Indices read_implied_equations(Records& records, const Cone& cone);

// Vectors of a cone that are to be its extreme rays, modulo `line_count` proved lines. Only their
// tight rows are kept: two extreme rays are the same exactly if those are.
class Listing {
 public:
  Listing(const Cone& cone, std::size_t line_count);

  void add(const Dense& generator);
  // Proves that the generators are extreme and distinct.
  void check() const;
  // For the tight rows of a vector of the cone that is not a line.
  bool is_extreme_by_rank(const Indices& tight) const;
  // Reads the "g" records that come next, and a cover if one follows, and checks it all.
  void read(Records& records, std::vector<Dense>* kept = nullptr);

  const Counts& counts() const { return counts_; }
  // Of the cone modulo its lines. Requires counts().complete.
  std::size_t dimension() const { return dimension_; }

 private:
  void read_cover(Records& records);

  const Cone& cone_;
  Evaluator evaluator_;
  std::vector<Indices> tight_rows_;  // by generator
  Counts counts_;
  std::size_t dimension_ = 0;
  std::size_t room_ = kAnyRoom;  // for ranks
};

}  // namespace optface::checker
