// Solution::sensitivity().
#include "library/access.hpp"

namespace optface::v1 {
namespace {

std::optional<Piece> public_piece(const std::optional<engine::Piece>& piece) {
  if (!piece) return std::nullopt;
  Piece result{piece->slope.to_mpq(), {}};
  if (piece->length) result.length = piece->length->to_mpq();
  return result;
}

std::vector<Response> known_responses(const std::vector<engine::Response>& responses) {
  std::vector<Response> known;
  for (const engine::Response& r : responses) {
    if (r.is_known) known.push_back({r.index, public_piece(r.down), public_piece(r.up)});
  }
  return known;
}

}  // namespace

Sensitivity Solution::sensitivity() const {
  const std::optional<engine::Sensitivity>& found = state_->solution.sensitivity;
  if (!found) {
    throw std::logic_error(status() == Status::optimal ? "the sensitivity was not asked for"
                                                       : "a sensitivity needs an optimum");
  }
  return {known_responses(found->rows), known_responses(found->columns)};
}

}  // namespace optface::v1
