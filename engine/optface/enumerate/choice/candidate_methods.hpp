// The two methods that race against pivoting on a whole cone: double description, and the
// primal-dual method. They work in turns, and each retires before it runs out of memory.
#pragma once

#include <cstdint>
#include <optional>

#include "optface/enumerate/double_description/double_description.hpp"
#include "optface/enumerate/primal_dual/primal_dual.hpp"

namespace optface {

class CandidateMethods {
 public:
  CandidateMethods(const Matrix& rows, Control& control);
  // Goes on from what save() wrote for the same rows. Throws Malformed, now or in advance().
  CandidateMethods(Decoder& in, const Matrix& rows, Control& control);
  // May follow a Stopped from advance().
  void save(Encoder& out) const;

  // Lets each do about this much more work. Returns the extreme rays once one has finished.
  const RayList* advance(std::uint64_t work);
  // All the work that each has been given.
  std::uint64_t work_given() const { return given_; }
  bool have_retired() const { return !direct_ && !opposite_; }

 private:
  const RayList* answer();
  void take_turns(std::uint64_t turn);
  std::uint64_t opposite_share(std::uint64_t turn) const;
  bool is_too_large(const RayList& rays, std::uint64_t turn, std::size_t& checked) const;

  Control& control_;
  std::size_t rows_;
  std::optional<DoubleDescription> direct_;
  std::optional<PrimalDual> opposite_;
  std::size_t direct_checked_ = 0;  // the bytes for which there was room
  std::size_t opposite_checked_ = 0;
  std::uint64_t credit_ = 0;
  std::uint64_t given_ = 0;
};

}  // namespace optface
