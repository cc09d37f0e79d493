// A search that other processes take part in. root_rank.cpp and worker_rank.cpp are its two sides.
//
// A worker rank is sent the problem and the frozen set once, and then gets jobs: some subtrees, and
// a budget of work. It replies with the rows that it found and the subtrees that it did not reach.
// So no subtree's size need be known beforehand, and a job counts either wholly or not at all.
//
// A budget is a small part of the time so far, up to about a second. So jobs are short while the
// work spreads, and never so long that waiting for the last one matters.
#pragma once

#include <chrono>
#include <functional>
#include <string>
#include <vector>

#include "optface/enumerate/bas/driver/search_state.hpp"
#include "optface/runtime/checkpoint/checkpoint.hpp"
#include "optface/runtime/parallel/cluster.hpp"

namespace optface {

// The first number of each message from the root rank. Any message cancels the job under way.
enum class Request : std::uint8_t { set_up, job, cancel, shut_down };
// The first of each from a worker rank. The second says which search it belongs to.
enum class Reply : std::uint8_t { result, stopped, shut_down };

// The root rank's side.
class JobDispatcher {
 public:
  // Requires a frozen set, and that the control's cluster has been acquired. Releases it when
  // destroyed.
  JobDispatcher(SearchState& state, BatchSink& batch_sink);
  JobDispatcher(const JobDispatcher&) = delete;
  JobDispatcher& operator=(const JobDispatcher&) = delete;
  ~JobDispatcher();

  // Takes the results that have arrived, and gives idle ranks new jobs. If no subtree is
  // unassigned, they get half of the caller's `own`.
  void exchange(KeyStack& own);
  // Goes on exchanging until some subtree is left for this rank, or returns false when all are
  // done.
  bool await_subtrees(CheckpointLog& checkpoint_log);
  // Adds the subtrees of the jobs under way.
  void list_jobs(KeyStack& subtrees) const;

 private:
  struct Rank {
    KeyStack job;
    std::uint64_t budget = 0;
    bool is_set_up = false;
  };

  void receive();
  void take_result(std::size_t peer, Decoder& in);
  void send_jobs();
  void send(std::size_t peer, std::string_view message);

  SearchState& state_;
  Control& control_;
  Cluster& cluster_;
  BatchSink& batch_sink_;
  std::shared_ptr<const std::string> set_up_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  std::vector<Rank> ranks_;
  std::vector<std::size_t> idle_;
  std::size_t subtrees_per_job_ = 16;
};

// Returns when no worker rank has anything more to send.
void shut_down_worker_ranks(Cluster& cluster);

// A worker rank's side: does the root rank's jobs until it is shut down. If `control` stops, so
// does the root rank. `make_format` takes a RowFormat's recipe.
void serve_root_rank(Cluster& cluster,
                     const std::function<RowFormat(std::string_view)>& make_format,
                     Control& control);

}  // namespace optface
