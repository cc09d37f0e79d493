#include "optface/enumerate/bas/branching.hpp"

namespace optface {

bool BranchingSearch::visit_next() {
  const std::optional<std::size_t> id = frontier_.take(vertices_);
  if (!id) return false;
  vertices_.read(*id, zeros_);
  steps_.move_to(zeros_);
  const bool is_complete = steps_.is_degenerate() ? branch_on_edges() : branch_on_columns(*id);
  if (is_complete) vertices_.marks(*id).add(Marks::kDone);
  return true;
}

bool BranchingSearch::branch_on_edges() {
  return steps_.for_each_edge([this](Step& step) {
    if (!steps_.find_far_end(step)) return true;
    vertices_.make_key(step.end, step.key);
    return insert_end(step).has_value();
  });
}

// The same at a nondegenerate vertex. All ratio tests come first, so that the processor fetches the
// hash set's memory meanwhile.
bool BranchingSearch::branch_on_columns(std::size_t id) {
  taken_.clear();
  for (const Col c : followed_.open_columns(vertices_.marks(id), steps_.table(), zeros_)) {
    Step& step = steps_.along_column(c);
    if (!steps_.find_far_end(step)) continue;
    vertices_.make_key(step.end, step.key);
    taken_.push_back(&step);
  }
  for (const Step* step : taken_) vertices_.prefetch_match(step->key);
  for (const Step* step : taken_) {
    const std::optional<Marks> marks = insert_end(*step);
    if (!marks) return false;
    if (step->end.degenerate) continue;
    FollowedEdges::note(*marks, step->end.zeros, steps_.leaving_variable(*step));
  }
  return true;
}

// Returns the marks of the vertex at the step's end, or none if the host has ended the visit.
std::optional<Marks> BranchingSearch::insert_end(const Step& step) {
  do {
    if (const std::optional<Insertion> vertex = vertices_.insert(step.key, ids_)) {
      if (!skipped_.contains(step.end.zeros)) frontier_.add_neighbour(*vertex);
      if (vertex->is_new) host_.report(steps_.coordinates(step));
      return vertex->marks;
    }
  } while (host_.make_room());
  return std::nullopt;
}

}  // namespace optface
