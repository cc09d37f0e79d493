#include "optface/face/maximizer.hpp"

#include <chrono>
#include <utility>

namespace optface {

Maximizer::Maximizer(LinearProgram constraints, const SimplexOptions& start, Control& control)
    : program_(std::move(constraints)), start_(start), control_(control) {
  program_.sense = Sense::maximize;
}

bool Maximizer::prefers_fresh_start() const {
  if (!simplex_) return true;
  if (fresh_.seconds * warm_.runs < warm_.seconds * fresh_.runs) {
    return fresh_.seconds < 10 * warm_.seconds;
  }
  return 10 * fresh_.seconds < warm_.seconds;
}

bool Maximizer::maximize(const SparseVector& form) {
  const auto began = std::chrono::steady_clock::now();
  const bool fresh = prefers_fresh_start();
  if (fresh) {
    for (const Term& term : form) program_.columns[term.index].cost = term.value.to_mpq();
    simplex_.emplace(program_, start_, control_);
    for (const Term& term : form) program_.columns[term.index].cost = 0;
  } else {
    simplex_->set_objective(Sense::maximize, form);
  }
  const SimplexStatus status = simplex_->solve();
  Record& record = fresh ? fresh_ : warm_;
  record.seconds += std::chrono::duration<double>(std::chrono::steady_clock::now() - began).count();
  ++record.runs;
  return status == SimplexStatus::optimal;
}

}  // namespace optface
