#include "optface/enumerate/bas/driver/search_state.hpp"

#include <utility>

#include "optface/runtime/parallel/thread_pool.hpp"

namespace optface {

SearchState::SearchState(ProblemV given, const SearchOptions& search_options, Control& caller)
    : problem(std::move(given)),
      options(search_options),
      control(caller),
      vertices(problem.table, control),
      skipped(problem, control),
      unassigned(variables()) {}

void SearchState::insert_first_vertex() {
  const Tableau& table = problem.table;
  Vertex first{VariableSet(variables())};
  assign_nonbasic(first.zeros, table);
  for (const Row r : table.rows()) {
    first.zeros.insert_if(table.variable(r), table.at(r, kConstant).is_zero());
  }
  first.degenerate = first.zeros.size() >= table.column_count();
  const Marks marks = vertices.insert_growing(first).marks;
  // The apex of a cone is its only vertex, however many edges it has.
  if (problem.chart == Chart::affine && max_bits(table.column(kConstant).entries) == 0) {
    marks.add(Marks::kTaken | Marks::kDone);
  }
}

// The frontiers grow with the set, by at most a third as much. Room must also be left for reverse
// search: for the output's buffers, and for each worker's parents and rows.
void SearchState::grow_or_freeze() {
  constexpr std::size_t kOutputBytes = 6 << 20;
  constexpr std::size_t kWorkerBytes = 4 << 20;
  constexpr std::size_t kSlightGrowth = 1 << 18;
  const std::size_t growth = vertices.growth();
  const std::size_t room =
      growth + growth / 2 + kOutputBytes + kWorkerBytes * thread_pool_of(control).size();
  if (growth < options.most_growth && (growth < kSlightGrowth || control.has_room(room))) {
    vertices.grow();
  } else {
    vertices.freeze();
  }
}

void SearchState::list_waiting(Frontier& frontier) const {
  VariableSet zeros(variables());
  for (std::size_t id = 0, limit = vertices.id_limit(); id < limit; ++id) {
    if (!vertices.read_if_unmarked(id, Marks::kTaken, zeros)) continue;
    if (!skipped.contains(zeros)) frontier.add(id);
  }
}

void SearchState::fill_unassigned(std::size_t size) {
  VariableSet zeros(variables());
  for (; unassigned.size() < size && next_root < vertices.id_limit(); ++next_root) {
    if (!vertices.read_if_unmarked(next_root, Marks::kDone, zeros)) continue;
    unassigned.push(zeros.key());
    vertices.marks(next_root).add(Marks::kDone);
  }
}

void SearchState::save(Encoder& out, const KeyStack& assigned) const {
  vertices.save(out);
  KeyStack waiting = unassigned;
  waiting.push_all(assigned);
  waiting.write(out);
}

void SearchState::restore(Decoder& in) {
  vertices.restore(in);
  unassigned.read(in);
  require_form(unassigned.empty() || vertices.is_frozen(), "an open search has subtrees");
}

}  // namespace optface
