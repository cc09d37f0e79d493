#include "optface/enumerate/bas/reverse_search/reverse_search.hpp"

#include <algorithm>

namespace optface {
namespace {

bool is_unbounded(BoundedView direction) {
  return std::ranges::none_of(direction.entries, [](const Integer& x) { return x.sign() < 0; });
}

}  // namespace

bool ReverseSearch::visit_next() {
  if (subtrees_.empty()) return false;
  zeros_.assign(subtrees_.top());
  children_.clear();
  child_coordinates_.clear();
  distinct_.reset();
  if (!find_children()) return true;
  subtrees_.pop();
  subtrees_.push_all(children_);
  const std::size_t length = child_coordinates_.empty() ? 0 : steps_.table().column_count();
  for (std::size_t i = 0; i < children_.size(); ++i) {
    host_.report(IntegerView(child_coordinates_).subspan(i * length, length));
  }
  return true;
}

// Returns false if the host has ended the visit.
bool ReverseSearch::find_children() {
  if (zeros_.contains(Var(0))) return true;  // a vertex of level zero has none
  steps_.move_to(zeros_);
  steps_.make_constant(Var(0));
  parent_rule_.update();
  if (steps_.is_degenerate()) {
    return steps_.for_each_edge([this](Step& step) {
      add_if_child(step);
      return true;
    });
  }
  for (const Col c : steps_.table().directions()) add_if_child(steps_.along_column(c));
  return true;
}

// The cheapest reasons to say no come first.
void ReverseSearch::add_if_child(Step& step) {
  std::optional<Var> level = parent_rule_.level_beyond(step.weights, step.direction.entries);
  if (!level && !(steps_.is_projective() && is_unbounded(step.direction))) return;
  if (!steps_.find_far_end(step)) return;
  if (!step.blocking) level = Var(0);

  // A nondegenerate vertex of level zero has only one improving edge.
  const bool is_simple = !step.end.degenerate && (!steps_.is_degenerate() || !step.blocking);
  if (is_simple && step.blocking &&
      !parent_rule_.is_parent_along(step.weights[0].column, *step.blocking, *level)) {
    return;
  }
  frozen_.make_key(step.end, step.key);
  if (frozen_.contains(step.key)) return;
  if (!is_simple && !parent_rule_.is_parent(zeros_, step.end.zeros, *level, step.weights)) return;

  const Key child = step.end.zeros.key();
  if (steps_.is_degenerate()) {
    if (!distinct_) distinct_.emplace(child.size(), control_);
    if (!distinct_->insert(child).is_new) return;
  }
  children_.push(child);
  const IntegerView u = steps_.coordinates(step);
  child_coordinates_.insert(child_coordinates_.end(), u.begin(), u.end());
}

}  // namespace optface
