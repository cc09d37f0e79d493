// Problem V of the paper: all vertices of a feasible table, by any number of walkers.
//
// The walkers share a set of the vertices found. When it may not grow any more, or other processes
// are to join, it *closes*, and the search goes on as a reverse search from the vertices of the set
// that are not done. That loses and repeats nothing: the parents of any other vertex lead into the
// set, and where they first do, no visit has been completed, or its neighbours would be there too.
//
// A walker checks in after each quantum of work. It then hands in its rows, gives half of its load
// to an idle thread, and stands aside if another needs all data to itself: to let the set grow or
// close, to choose the spared facet, or to save a checkpoint.
#pragma once

#include <atomic>
#include <deque>
#include <memory>
#include <vector>

#include "optface/enumerate/bas/driver/root_rank.hpp"
#include "optface/enumerate/bas/walker.hpp"
#include "optface/runtime/checkpoint/checkpoint.hpp"
#include "optface/runtime/parallel/barrier.hpp"

namespace optface {

class VertexSearch {
 public:
  VertexSearch(ProblemV problem, BatchSink& batch_sink, CheckpointLog& checkpoint_log,
               const SearchOptions& options, Control& control);

  // Either of these comes first. The one reports the table's own vertex.
  void start();
  void restore(Decoder& in);

  // Reports each further vertex once. Returns false if the scheduler ended the search. Whether it
  // returns or throws Stopped, the sink has every vertex that save() takes for reported.
  bool run();
  // For the checkpoint log, or while run() is not running.
  void save(Encoder& out) const;
  const ProblemV& problem() const { return problem_; }

  // For a follower, whose set is closed: run() searches these subtrees, or stops after the visits
  // under way when the scheduler calls wind_down(). The rest can then be taken back.
  void assign(const KeyStack& subtrees);
  void wind_down() { is_winding_down_ = true; }
  KeyStack take_rest();

 private:
  struct Seat {
    explicit Seat(std::size_t variables) : load(variables) {}
    Load load;
    std::unique_ptr<Walker> walker;
  };

  Seat& free_seat();
  void walk(Seat& seat);
  bool refill(Load& load);
  void top_up_pool(std::size_t size);
  bool check_in(Load& load, Pause reason);
  void hand_in_rows(Load& load);
  void report_work(Load& load);
  void share_with_threads(Load& load);
  void share_with_followers(Load* load);
  bool await_followers();

  bool has_chores(Pause reason) const;
  bool wants_new_facet(Pause reason) const;
  bool wants_followers() const;
  void do_chores(Load& load, Pause reason);
  void grow_or_close();
  void close();
  void choose_spared_facet(Load& load);
  void list_waiting(Load& load);
  void engage_followers();

  ProblemV problem_;
  BatchSink& batch_sink_;
  CheckpointLog& checkpoint_log_;
  const SearchOptions& options_;
  Control& control_;
  BatchForm form_;
  ThreadPool& thread_pool_;
  VertexSet vertices_;
  SkippedFacet spared_;
  std::uint64_t next_choice_;  // in steps

  std::atomic<bool> is_halted_ = false;
  std::atomic<bool> is_winding_down_ = false;
  TaskGroup* walks_ = nullptr;
  Barrier gate_;

  // Guards the sink, the scheduler, and what follows. It is locked only inside the gate.
  PoolMutex desk_;
  std::deque<Seat> seats_;
  std::vector<Seat*> free_seats_;
  std::uint64_t work_ = 0;
  std::uint64_t steps_ = 0;
  KeyStack pool_;            // subtrees that no one has yet
  std::size_t next_id_ = 0;  // of a closed set: all before it are done, or in some stack
  std::optional<Dispatcher> dispatcher_;
};

}  // namespace optface
