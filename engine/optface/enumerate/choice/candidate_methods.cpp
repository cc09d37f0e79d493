#include "optface/enumerate/choice/candidate_methods.hpp"

#include <algorithm>

namespace optface {
namespace {

constexpr std::uint64_t kLeastTurn = 200'000;
constexpr std::uint64_t kMostTurn = 4'000'000;  // for each thread

}  // namespace

CandidateMethods::CandidateMethods(const Matrix& rows, Control& control)
    : control_(control),
      rows_(rows.rows()),
      direct_(std::in_place, rows, control),
      opposite_(std::in_place, rows, control) {}

CandidateMethods::CandidateMethods(Decoder& in, const Matrix& rows, Control& control)
    : control_(control), rows_(rows.rows()), given_(in.count()) {
  if (in.count_below(2) == 1) direct_.emplace(in, rows, control);
  if (in.count_below(2) == 1) opposite_.emplace(in, rows, control);
}

void CandidateMethods::save(Encoder& out) const {
  out.put_count(given_);
  out.put_count(direct_ ? 1 : 0);
  if (direct_) direct_->save(out);
  out.put_count(opposite_ ? 1 : 0);
  if (opposite_) opposite_->save(out);
}

// The loser is not worth its memory, or saving.
const RayList* CandidateMethods::answer() {
  if (direct_ && direct_->finished()) {
    opposite_.reset();
    return &direct_->rays();
  }
  if (!opposite_ || !opposite_->finished()) return nullptr;
  direct_.reset();
  return &opposite_->rays();
}

const RayList* CandidateMethods::advance(std::uint64_t work) {
  given_ += std::min(work, kUnlimitedWork - given_);
  credit_ += std::min(work, kUnlimitedWork - credit_);
  while (credit_ >= kLeastTurn && !have_retired() && answer() == nullptr) {
    const std::uint64_t turn = std::min(credit_, kMostTurn * control_.threads());
    credit_ -= turn;
    if (direct_ && is_too_large(direct_->rays(), turn, direct_checked_)) direct_.reset();
    if (opposite_ && is_too_large(opposite_->inner_facets(), turn, opposite_checked_)) {
      opposite_.reset();
    }
    take_turns(turn);
  }
  return answer();
}

// Side by side, since much of the primal-dual method is work for one thread.
void CandidateMethods::take_turns(std::uint64_t turn) {
  const std::uint64_t second = opposite_ ? opposite_share(turn) : 0;
  if (direct_ && threads_for(second, control_) > 1) {
    TaskGroup group(thread_pool_of(control_), Grain::slice);
    group.spawn([&] { opposite_->advance(second); });
    return group.run_and_wait([&] { direct_->advance(turn); });
  }
  if (direct_ && direct_->advance(turn)) return;
  if (opposite_) opposite_->advance(second);
}

// The opposite conversion is the easy one only while the inner cone has about as few facets as the
// input has rows.
std::uint64_t CandidateMethods::opposite_share(std::uint64_t turn) const {
  const std::size_t excess = opposite_->inner_facets().size() / (2 * rows_ + 1);
  return turn / std::min<std::size_t>(1 + excess * excess, 32);
}

// A rival gives up while there is still room for it to double and to take its turn, so that
// pivoting can go on. A unit of work fills at most about a byte.
bool CandidateMethods::is_too_large(const RayList& rays, std::uint64_t turn,
                                    std::size_t& checked) const {
  const std::size_t patterns_and_indices = rows_ / 4 + 64;
  const std::size_t bytes = rays.size() * (rays.bytes_each() + patterns_and_indices) + turn;
  if (bytes <= checked + checked / 4) return false;
  checked = bytes;
  return !control_.has_room(bytes);
}

}  // namespace optface
