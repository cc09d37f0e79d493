// The methods that may replace pivoting on a whole cone: double description, and the primal-dual
// method. They work in time slices, and each is dropped before it runs out of memory.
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
  bool are_all_dropped() const { return !double_description_ && !primal_dual_; }

 private:
  const RayList* answer();
  void run_slice(std::uint64_t slice);
  std::uint64_t primal_dual_share(std::uint64_t slice) const;
  bool is_too_large(const RayList& rays, std::uint64_t slice, std::size_t& checked) const;

  Control& control_;
  std::size_t rows_;
  std::optional<DoubleDescription> double_description_;
  std::optional<PrimalDual> primal_dual_;
  std::size_t double_description_bytes_ = 0;  // the most for which there was room
  std::size_t primal_dual_bytes_ = 0;
  std::uint64_t unspent_ = 0;
  std::uint64_t given_ = 0;
};

}  // namespace optface
