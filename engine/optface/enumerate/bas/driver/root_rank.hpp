// The leader's side of a search that other processes take part in.
//
// A follower is told the problem and the closed set once, and then gets jobs: some subtrees, and a
// budget of work. It answers with the rows that it found and the subtrees that it did not reach. So
// no subtree's size need be known beforehand, and a job counts either wholly or not at all.
//
// Budgets are a small part of the time so far, up to about a second: short while the work spreads,
// and never so long that waiting for the last job matters.
#pragma once

#include <chrono>
#include <string>
#include <vector>

#include "optface/enumerate/bas/problem_v.hpp"
#include "optface/enumerate/bas/reverse_search/key_stack.hpp"
#include "optface/runtime/batches/batch_sink.hpp"
#include "optface/runtime/parallel/cluster.hpp"

namespace optface {

// The first number of each message from the leader. Any message cancels the job under way.
enum class Order : std::uint8_t { brief, job, cancel, dismiss };
// The first of each from a follower. The second is the engagement.
enum class Answer : std::uint8_t { result, stopped, farewell };

class Dispatcher {
 public:
  // Takes over an engagement of control.cluster, and ends it when destroyed.
  Dispatcher(std::uint64_t engagement, std::string_view brief, const ProblemV& problem,
             BatchSink& batch_sink, std::uint64_t quantum, Control& control);
  Dispatcher(const Dispatcher&) = delete;
  Dispatcher& operator=(const Dispatcher&) = delete;
  ~Dispatcher();

  // Takes the results that have arrived: rows go to the sink, and subtrees to the pool.
  void collect(KeyStack& pool);
  // How many subtrees the idle followers could use.
  std::size_t keys_wanted() const { return idle_.size() * keys_per_job_; }
  void hand_out(KeyStack& pool);

  bool has_jobs_out() const { return idle_.size() < followers_.size(); }
  // Adds their subtrees to the stack.
  void list_jobs(KeyStack& subtrees) const;

 private:
  struct Follower {
    KeyStack job;
    std::uint64_t budget = 0;
    bool is_briefed = false;
  };

  void take_result(std::size_t peer, Decoder& in, KeyStack& pool);
  void send(std::size_t peer, std::string_view message);

  Cluster& cluster_;
  std::uint64_t engagement_;
  std::shared_ptr<const std::string> brief_;
  RowKind kind_;
  BatchSink& batch_sink_;
  std::uint64_t quantum_;
  Control& control_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  std::vector<Follower> followers_;
  std::vector<std::size_t> idle_;
  std::size_t keys_per_job_ = 16;
};

// Ends the followers' service, and returns when none has anything more to send.
void shut_down_worker_ranks(Cluster& cluster);

}  // namespace optface
