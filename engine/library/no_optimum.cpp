// What a Solution says when there is no optimum.
#include "library/access.hpp"

namespace optface::v1 {
namespace {

Vector part_of_proof(const Solution& solution, SparseVector UnboundednessProof::*part) {
  const auto& state = Access::state(solution);
  if (state.solution.unboundedness.ray.empty()) {
    throw std::logic_error("the program is not known to be unbounded");
  }
  Vector x(state.program->columns.size());
  for (const auto& [j, value] : state.solution.unboundedness.*part) assign(x[j], value);
  return x;
}

}  // namespace

Conflict Solution::conflict() const {
  const std::optional<engine::Conflict>& found = state_->solution.conflict;
  if (!found) {
    throw std::logic_error(status() == Status::infeasible
                               ? "the computation stopped before a conflict was found"
                               : "the program is not known to be infeasible");
  }
  Conflict conflict{{}, found->shortfall.to_mpq(), found->relative_shortfall.to_mpq()};
  for (const engine::Conflict::Member& m : found->members) {
    conflict.members.push_back({m.is_row, m.index, m.upper, m.multiplier.to_mpq()});
  }
  return conflict;
}

Vector Solution::point() const { return part_of_proof(*this, &UnboundednessProof::point); }

Vector Solution::ray() const { return part_of_proof(*this, &UnboundednessProof::ray); }

}  // namespace optface::v1
