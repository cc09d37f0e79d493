// The double description method (Motzkin and others; Fukuda and Prodon): the generators of the
// cone {x : A x >= 0}, by cutting the whole space with one row after another.
//
// Invariant: between two insertions the cone of the rows so far is span(lines) + cone(rays), no
// generator is redundant, and the patterns say which rays each row that still matters is zero on.
// A row that is not zero on every line turns one line into a ray. Any other row deletes the rays
// on which it is negative, and adds one on each edge that crosses its hyperplane.
#pragma once

#include <cstdint>

#include "optface/enumerate/dd/edge_search.hpp"
#include "optface/enumerate/dd/vector_list.hpp"
#include "optface/enumerate/dd/work_account.hpp"

namespace optface {

class DoubleDescription {
 public:
  // Rows may be zero, repeated or redundant, and their order has no effect. If their rank is less
  // than rows.columns(), the cone has lines. After Stopped is thrown the object is of no use.
  DoubleDescription(const Matrix& rows, Control& control,
                    InstructionSet instructions = best_instruction_set());

  // Adds a row at any time. It is inserted after all those given earlier, and leaves in place
  // the leading lines on which it is zero.
  void add_row(IntegerView row);

  // Does about this much more work, and returns whether every row is now inserted.
  bool advance(std::uint64_t work);
  void finish() { advance(kUnlimitedWork); }
  std::uint64_t work_done() const { return work_.spent(); }

  // The generators, as primitive vectors. Until every row is inserted, only their number has a
  // meaning: it tells how large the intermediate cone has grown.
  const RayList& rays() const { return rays_; }
  const VectorList& lines() const { return lines_; }
  template <class Visit>
  void for_each_ray(Visit visit) const {
    for (std::size_t i = 0; i < rays_.size(); ++i) visit(rays_[i].entries);
  }

 private:
  std::size_t take_next_row();
  void begin_insertion();
  bool turn_line_into_ray();
  void add_crossing_rays(std::uint64_t work);
  void end_insertion();
  void remove_negative_rays();
  void drop_redundant_rows();

  Control* control_;
  WorkAccount work_;
  std::uint64_t work_at_last_drop_ = 0;

  VectorList rows_;
  std::vector<std::size_t> waiting_;  // rows not yet inserted; the next is last
  VectorList lines_;
  RayList rays_;
  Patterns patterns_;          // by ray; no bit is set in all of them
  std::size_t dimension_ = 0;  // of the cone, less its lines

  // The insertion under way.
  LinearForm row_;
  std::size_t row_bit_ = 0;
  Sides sides_;
  EdgeSearch search_;
};

}  // namespace optface
