// One thread's part in a search: its queue of vertices, the rows that it has found, and a table of
// its own. It runs BranchingSearch while the set of vertices is open, and ReverseSearch afterwards.
#pragma once

#include <functional>
#include <memory>

#include "optface/enumerate/bas/branching.hpp"
#include "optface/enumerate/bas/driver/search_state.hpp"
#include "optface/enumerate/bas/reverse_search/reverse_search.hpp"
#include "optface/exact/linear_map.hpp"
#include "optface/runtime/row_batch.hpp"

namespace optface {

enum class YieldReason { between_visits, within_a_visit, set_is_full };

class alignas(64) Worker final : public SearchHost {
 public:
  // Is called after each quantum of work, and when the set is full. It may take the worker's rows,
  // its counts and part of its queue, and let the set grow or close. It says whether to go on.
  using Yield = std::function<bool(Worker&, YieldReason)>;

  Worker(SearchState& state, BatchForm form, Yield yield)
      : subtrees(state.variables()), state_(state), yield_(std::move(yield)) {
    rows.reset(form);
  }

  // Returns false if the queue is empty.
  bool visit_next() {
    if (!searches_) searches_ = std::make_unique<Searches>(*this, state_);
    in_reverse_ = state_.vertices.is_frozen();
    if (!(in_reverse_ ? searches_->reverse.visit_next() : searches_->branching.visit_next())) {
      return false;
    }
    if (counts.work.total() >= quantum) yield_(*this, YieldReason::between_visits);
    return true;
  }

  // The queue. Every vertex in it has been reported.
  Frontier frontier;  // while the set is open
  KeyStack subtrees;  // afterwards
  RowBatch rows;
  std::uint64_t quantum = 0;

 private:
  // Made by the thread that first uses them, outside any lock.
  struct Searches {
    Searches(Worker& worker, SearchState& state)
        : steps(state.problem, state.options.edges, worker.rows.has_coordinates(), worker,
                state.control),
          branching(steps, state.vertices, worker.frontier, state.skipped, worker),
          reverse(steps, state.vertices, worker.subtrees, worker, state.control),
          to_input(state.problem.image) {}

    SimplexSteps steps;
    BranchingSearch branching;
    ReverseSearch reverse;
    LinearMap to_input;
  };

  void report(IntegerView vertex) override {
    rows.add(vertex.empty() ? vertex : searches_->to_input(vertex));
  }
  bool may_continue() override {
    return counts.work.total() < quantum || yield_in_visit(YieldReason::within_a_visit);
  }
  bool make_room() override { return yield_in_visit(YieldReason::set_is_full); }
  // A visit that began with a growing set cannot go on with a frozen one.
  bool yield_in_visit(YieldReason reason) {
    return yield_(*this, reason) && state_.vertices.is_frozen() == in_reverse_;
  }

  SearchState& state_;
  Yield yield_;
  std::unique_ptr<Searches> searches_;
  bool in_reverse_ = false;
};

}  // namespace optface
