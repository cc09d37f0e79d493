#include "optface/face/maximizer.hpp"

#include <utility>

namespace optface {
namespace {

// The guide takes the place of Clp's first hint.
SimplexOptions without_clp(SimplexOptions options) {
  if (!options.hint) options.use_hint = HintUse::never;
  return options;
}

}  // namespace

Maximizer::Maximizer(const LinearProgram& constraints, const SimplexOptions& start,
                     Control& control)
    : constraints_(constraints), simplex_(constraints, without_clp(start), control) {
  if (!start.hint && wants_hint(constraints, start)) guide_.emplace(constraints, control);
}

bool Maximizer::maximize(const SparseVector& form) {
  std::optional<Hint> hint = guide_ ? guide_->suggest(form) : std::nullopt;
  if (hint && hint->basis != last_hint_) {
    simplex_.restart(Sense::maximize, form, *hint, constraints_);
    last_hint_ = std::move(hint->basis);
  } else {
    simplex_.set_objective(Sense::maximize, form);
  }
  return simplex_.solve() == SimplexStatus::optimal;
}

}  // namespace optface
