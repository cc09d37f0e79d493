#include "optface/enumerate/choice/candidate_methods.hpp"

#include <algorithm>

namespace optface {
namespace {

constexpr std::uint64_t kLeastTimeSlice = 200'000;
constexpr std::uint64_t kMostTimeSlice = 4'000'000;  // for each thread

}  // namespace

CandidateMethods::CandidateMethods(const Matrix& rows, Control& control)
    : control_(control),
      rows_(rows.rows()),
      double_description_(std::in_place, rows, control),
      primal_dual_(std::in_place, rows, control) {}

CandidateMethods::CandidateMethods(Decoder& in, const Matrix& rows, Control& control)
    : control_(control), rows_(rows.rows()), given_(in.count()) {
  if (in.count_below(2) == 1) double_description_.emplace(in, rows, control);
  if (in.count_below(2) == 1) primal_dual_.emplace(in, rows, control);
}

void CandidateMethods::save(Encoder& out) const {
  out.put_count(given_);
  out.put_count(double_description_ ? 1 : 0);
  if (double_description_) double_description_->save(out);
  out.put_count(primal_dual_ ? 1 : 0);
  if (primal_dual_) primal_dual_->save(out);
}

// Once one has finished, the other is dropped, so that it is neither kept nor saved.
const RayList* CandidateMethods::answer() {
  if (double_description_ && double_description_->finished()) {
    primal_dual_.reset();
    return &double_description_->rays();
  }
  if (!primal_dual_ || !primal_dual_->finished()) return nullptr;
  double_description_.reset();
  return &primal_dual_->rays();
}

const RayList* CandidateMethods::advance(Grant work) {
  const auto add = [](std::uint64_t& sum, std::uint64_t x) {
    sum += std::min(x, kUnlimitedWork - sum);
  };
  add(given_, work.double_description);
  add(unspent_.double_description, work.double_description);
  add(unspent_.primal_dual, work.primal_dual);
  while (unspent_.double_description >= kLeastTimeSlice && !are_all_dropped() &&
         answer() == nullptr) {
    const std::uint64_t slice =
        std::min(unspent_.double_description, kMostTimeSlice * control_.threads());
    const std::uint64_t second = std::min(unspent_.primal_dual, slice);
    unspent_ = {unspent_.double_description - slice, unspent_.primal_dual - second};
    if (double_description_ &&
        is_too_large(double_description_->rays(), slice, double_description_bytes_)) {
      double_description_.reset();
    }
    if (primal_dual_ && is_too_large(primal_dual_->inner_facets(), slice, primal_dual_bytes_)) {
      primal_dual_.reset();
    }
    run_slice({slice, second});
  }
  return answer();
}

bool CandidateMethods::suits_long_numbers() {
  constexpr std::size_t kMostBytes = std::size_t{1} << 30;
  constexpr std::size_t kSample = 512;
  constexpr std::size_t kLeastSurvivors = 8;
  constexpr std::size_t kRaysWorthSampling = 2048;
  constexpr int kVeryLongBits = 192;
  if (!double_description_) return false;
  const RayList& rays = double_description_->rays();
  if (!double_description_->favours_minors() && rays.typical_bits() <= kVeryLongBits) return false;
  if (rays.size() * rays.bytes_each() > kMostBytes) return false;
  if (rays.size() < std::max(kRaysWorthSampling, 2 * rays_at_last_sample_)) return true;
  rays_at_last_sample_ = rays.size();
  return double_description_->survivors(kSample) >= kLeastSurvivors;
}

// Side by side, since much of the primal-dual method is work for one thread.
void CandidateMethods::run_slice(Grant slice) {
  const std::uint64_t first = slice.double_description;
  const std::uint64_t second = primal_dual_ ? primal_dual_share(slice.primal_dual) : 0;
  if (double_description_ && threads_for(second, control_) > 1) {
    TaskGroup group(thread_pool_of(control_), Grain::slice);
    group.spawn([&] { primal_dual_->advance(second); });
    return group.run_and_wait([&] { double_description_->advance(first); });
  }
  if (double_description_ && double_description_->advance(first)) return;
  if (primal_dual_) primal_dual_->advance(second);
}

// The primal-dual method is fast only while its inner cone has about as few facets as the input has
// rows.
std::uint64_t CandidateMethods::primal_dual_share(std::uint64_t slice) const {
  const std::size_t excess =
      std::min<std::size_t>(primal_dual_->inner_facets().size() / (rows_ + 1), 4);
  return slice / std::clamp<std::size_t>(excess * excess * excess, 1, 32);
}

// A method is dropped unless there is room for it to double and to run its slice, so that pivoting
// can go on. A unit of work fills at most about a byte.
bool CandidateMethods::is_too_large(const RayList& rays, std::uint64_t slice,
                                    std::size_t& checked) const {
  const std::size_t patterns_and_indices = rows_ / 4 + 64;
  const std::size_t bytes = rays.size() * (rays.bytes_each() + patterns_and_indices) + slice;
  if (bytes <= checked + checked / 4) return false;
  checked = bytes;
  return !control_.has_room(bytes);
}

}  // namespace optface
