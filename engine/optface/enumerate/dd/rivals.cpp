#include "optface/enumerate/dd/rivals.hpp"

#include <algorithm>

namespace optface {
namespace {

constexpr std::uint64_t kTurn = 200'000;

}  // namespace

Rivals::Rivals(const Matrix& rows, Control& control)
    : control_(control),
      rows_(rows.rows()),
      direct_(std::in_place, rows, control),
      opposite_(std::in_place, rows, control) {}

Rivals::Rivals(Decoder& in, const Matrix& rows, Control& control)
    : control_(control), rows_(rows.rows()), given_(in.count()) {
  if (in.count_below(2) == 1) direct_.emplace(in, rows, control);
  if (in.count_below(2) == 1) opposite_.emplace(in, rows, control);
}

void Rivals::save(Encoder& out) const {
  out.put_count(given_);
  out.put_count(direct_ ? 1 : 0);
  if (direct_) direct_->save(out);
  out.put_count(opposite_ ? 1 : 0);
  if (opposite_) opposite_->save(out);
}

// The loser is not worth its memory, or saving.
const RayList* Rivals::answer() {
  if (direct_ && direct_->finished()) {
    opposite_.reset();
    return &direct_->rays();
  }
  if (!opposite_ || !opposite_->finished()) return nullptr;
  direct_.reset();
  return &opposite_->rays();
}

const RayList* Rivals::advance(std::uint64_t work) {
  given_ += work;
  for (credit_ += work; credit_ >= kTurn && !have_retired(); credit_ -= kTurn) {
    if (direct_ && direct_->advance(kTurn)) return answer();
    if (opposite_ && opposite_->advance(opposite_turn())) return answer();
    if (direct_ && is_too_large(direct_->rays(), direct_checked_)) direct_.reset();
    if (opposite_ && is_too_large(opposite_->inner_facets(), opposite_checked_)) opposite_.reset();
  }
  return answer();
}

// The opposite conversion is the easy one only while the inner cone has about as few facets as the
// input has rows.
std::uint64_t Rivals::opposite_turn() const {
  const std::size_t excess = opposite_->inner_facets().size() / (2 * rows_ + 1);
  return kTurn / std::min<std::size_t>(1 + excess * excess, 32);
}

// A rival gives up while there is still room for it to double, so that pivoting can go on.
bool Rivals::is_too_large(const RayList& rays, std::size_t& checked) const {
  if (rays.size() <= checked + checked / 8) return false;
  checked = rays.size();
  const std::size_t patterns_and_indices = rows_ / 4 + 64;
  return !control_.has_room(rays.size() * (rays.bytes_each() + patterns_and_indices));
}

}  // namespace optface
