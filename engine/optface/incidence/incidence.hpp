// Which rows of a cone are zero at which of its generators.
//
// Small numbers are multiplied out exactly. Larger ones are taken modulo a 54-bit prime, which
// could mistake a slack for zero. So if more rows seem tight than must be, each is checked exactly.
// Of many rows in low dimension, only those near the generator are looked at.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "optface/exact/integer.hpp"
#include "optface/incidence/row_tree.hpp"
#include "optface/model/cone.hpp"
#include "optface/model/relations.hpp"
#include "optface/runtime/control.hpp"

namespace optface {

class Incidence {
 public:
  // Generator k lies on the rows before row k, and off row k. So each list is a flag, and is as
  // long as the dimension of the cone modulo its lines.
  struct Flag {
    std::vector<std::uint32_t> rows;
    std::vector<std::uint32_t> generators;
  };

  // `cone` must outlive this.
  explicit Incidence(const cones::Cone& cone);

  // `least_tight` is a lower bound on the number of nonzero rows that are tight.
  void add(IntegerView generator, std::size_t least_tight);
  // Adds 1 >= 0 to a cone of inequalities that has been given all facets, if it is extreme too.
  bool add_trivial_inequality_if_extreme();

  const cones::Cone& cone() const { return cone_; }
  std::size_t row_count() const { return residues_.size(); }
  std::size_t generator_count() const { return tight_.size(); }
  // By generator, with the equations.
  const IndexLists& tight_rows() const { return tight_; }
  IndexLists::List tight_rows(std::size_t generator) const { return tight_[generator]; }
  // By row: the number of generators on it.
  const std::vector<std::size_t>& degrees() const { return degrees_; }

  // Requires every extreme ray of the cone, each once.
  Flag flag(const Control& control) const;

 private:
  struct Residue {
    std::size_t column;
    std::uint64_t value;
  };

  bool is_zero_modulo_prime(std::uint32_t row) const;
  void find_modulo_prime(IntegerView generator);
  void drop_false_zeros(IntegerView generator, std::size_t least);

  const cones::Cone& cone_;
  std::vector<std::vector<Residue>> residues_;  // by row
  std::vector<std::uint64_t> reduced_;          // the generator at hand
  std::vector<std::int32_t> columns_;           // the rows transposed, if they are small
  std::vector<std::int32_t> slacks_;
  int safe_bits_ = 0;  // entries of a generator this short cannot overflow a slack
  std::optional<RowTree> tree_;
  std::vector<std::uint32_t> near_rows_;

  IndexLists tight_;
  std::vector<std::size_t> degrees_;
};

// One row for each facet of a pointed cone, in increasing order. A row gives a facet if it holds
// some extreme rays but not all, and no other such row holds those and more. Of rows that hold the
// same rays, the first is taken. `rows_at` lists the rows at each ray; `rays_on` is its transpose.
std::vector<std::uint32_t> facet_rows(const IndexLists& rows_at, const IndexLists& rays_on,
                                      const Control& control);

}  // namespace optface
