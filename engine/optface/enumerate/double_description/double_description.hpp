// The double description method (Motzkin and others; Fukuda and Prodon): the generators of the
// cone {x : A x >= 0}, by cutting the whole space with one row after another.
//
// Invariant: between two insertions the cone of the rows so far is span(lines) + cone(rays), no
// generator is redundant, and the patterns say which rays each row that still matters is zero on.
// A row that is not zero on every line turns one line into a ray. Any other row deletes the rays
// on which it is negative, and adds one on each edge that crosses its hyperplane.
//
// Each step does whatever can throw before it changes the cone, so a stopped run can be saved.
// Threads share each step. The rays, their order and the work counted do not depend on their
// number.
#pragma once

#include <cstdint>
#include <optional>

#include "optface/enumerate/double_description/edge_search.hpp"
#include "optface/enumerate/double_description/vector_list.hpp"
#include "optface/enumerate/double_description/work_account.hpp"
#include "optface/runtime/checkpoint/encoding.hpp"

namespace optface {

class DoubleDescription {
 public:
  // Rows may be zero, repeated or redundant, and their order has no effect. If their rank is less
  // than rows.columns(), the cone has lines. After Stopped is thrown, only save() is of use.
  DoubleDescription(const Matrix& rows, Control& control,
                    InstructionSet instructions = best_instruction_set());
  // Goes on from what save() wrote. The rows must be those of the saved run, in the same order and
  // with any that it added. Throws Malformed.
  DoubleDescription(Decoder& in, const Matrix& rows, Control& control);
  // engine/docs/internals/double-description.md defines the bytes.
  void save(Encoder& out) const;

  // Adds a row at any time. It is inserted after all those given earlier, and leaves in place
  // the leading lines on which it is zero.
  void add_row(IntegerView row);

  // Does about this much more work, and returns whether every row is now inserted.
  bool advance(std::uint64_t work);
  bool finished() const { return waiting_.empty(); }
  std::uint64_t work_done() const { return work_.spent(); }

  // Primitive vectors, in the order given.
  const VectorList& rows() const { return rows_; }
  // The generators, as primitive vectors. Until every row is inserted, only their number has a
  // meaning: it tells how large the intermediate cone has grown.
  const RayList& rays() const { return rays_; }
  const VectorList& lines() const { return lines_; }
  // Whether new rays are made without gcds, or may yet be. See minor_list.hpp.
  bool favours_minors() const {
    return rays_.holds_minors() || (!lines_.empty() && may_start_minors());
  }
  // How many of an even sample of the rays no waiting row cuts off.
  std::size_t survivors(std::size_t sample_size) const;

 private:
  // How far an insertion has come. Rays beyond these were made by a step that did not end.
  struct Crossing {
    std::size_t old_rays;
    std::size_t rays;
    std::span<const RayIndex> crossed;  // the old rays whose edges all have their new ray
  };

  void write_rays(Encoder& out, std::size_t first, std::size_t last) const;
  void read_rays(Decoder& in, std::size_t uninserted);
  void resume_insertion(Decoder& in, std::size_t crossed_count);

  void begin_insertion();
  bool turn_line_into_ray();
  void add_crossing_rays();
  void end_insertion();
  void remove_negative_rays();
  void drop_redundant_rows();

  bool may_start_minors() const;
  void start_minors();
  void review_minors();
  void end_minors();

  Control* control_;
  WorkAccount work_;
  std::uint64_t work_at_last_drop_ = 0;
  std::uint64_t unreported_rays_ = 0;  // made, but not yet in the statistics that all threads share

  VectorList rows_;
  std::vector<std::size_t> waiting_;  // rows not yet inserted; the next, or present, is last
  VectorList lines_;
  RayList rays_;
  Patterns patterns_;          // by ray; no bit is set in all of them
  std::size_t dimension_ = 0;  // of the cone, less its lines

  std::vector<std::uint32_t> first_basis_;  // the rows that have turned a line into a ray
  std::size_t rays_at_last_review_ = 0;

  // The insertion under way.
  LinearForm row_;
  Sides sides_;
  std::uint64_t work_per_edge_ = 0;
  EdgeSearch search_;
  std::optional<Crossing> crossing_;
};

}  // namespace optface
