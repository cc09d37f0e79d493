#include "optface/lp/maximizer.hpp"

#include <utility>

#include "optface/lp/hint/policy.hpp"

namespace optface {
namespace {

// So many exact pivots cost less than solving for a suggested basis afresh.
constexpr std::size_t kFewExchanges = 3;

// The guide takes the place of Clp's first hint.
SimplexOptions without_clp(SimplexOptions options) {
  if (!options.hint) options.use_hint = HintUse::never;
  return options;
}

std::size_t exchanges_between(const Basis& from, const Basis& to) {
  std::size_t count = 0;
  for (std::size_t v = 0; v < to.size(); ++v) {
    count += to[v] != from[v] && to[v] != Place::basic ? 1 : 0;
  }
  return count;
}

}  // namespace

Maximizer::Maximizer(const LinearProgram& constraints, const SimplexOptions& start,
                     Control& control)
    : constraints_(constraints),
      simplex_(constraints, without_clp(start), control),
      last_hint_(simplex_.basis()) {
  if (!start.hint && wants_hint(constraints, start)) guide_.emplace(constraints, control);
}

bool Maximizer::maximize(const SparseVector& form) {
  std::optional<Hint> hint = guide_ ? guide_->suggest(form) : std::nullopt;
  if (hint && exchanges_between(last_hint_, hint->basis) > kFewExchanges) {
    simplex_.restart(Sense::maximize, form, *hint, constraints_);
  } else {
    simplex_.set_objective(Sense::maximize, form);
  }
  if (hint) last_hint_ = std::move(hint->basis);
  return simplex_.solve() == Outcome::optimal;
}

}  // namespace optface
