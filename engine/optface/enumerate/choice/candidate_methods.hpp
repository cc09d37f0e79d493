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
  // Work for each. The primal-dual method is given no more than the other, and may take less.
  struct Grant {
    std::uint64_t double_description = 0;
    std::uint64_t primal_dual = 0;
  };

  CandidateMethods(const Matrix& rows, Control& control);
  // Goes on from what save() wrote for the same rows. Throws Malformed, now or in advance().
  CandidateMethods(Decoder& in, const Matrix& rows, Control& control);
  // May follow a Stopped from advance().
  void save(Encoder& out) const;

  // Lets each do about this much more work. Returns the extreme rays once one has finished.
  const RayList* advance(Grant work);
  const RayList* advance(std::uint64_t work) { return advance(Grant{work, work}); }
  // All the work that double description has been given.
  std::uint64_t work_given() const { return given_; }
  bool are_all_dropped() const { return !double_description_ && !primal_dual_; }
  // Whether double description has its advantage on long numbers: it needs no gcds or they are very
  // long, its cone is of moderate size, and a fair part of that cone is in the answer.
  bool suits_long_numbers();

 private:
  const RayList* answer();
  void run_slice(Grant slice);
  std::uint64_t primal_dual_share(std::uint64_t slice) const;
  bool is_too_large(const RayList& rays, std::uint64_t slice, std::size_t& checked) const;

  Control& control_;
  std::size_t rows_;
  std::optional<DoubleDescription> double_description_;
  std::optional<PrimalDual> primal_dual_;
  std::size_t double_description_bytes_ = 0;  // the most for which there was room
  std::size_t primal_dual_bytes_ = 0;
  std::size_t rays_at_last_sample_ = 0;
  Grant unspent_;
  std::uint64_t given_ = 0;
};

}  // namespace optface
