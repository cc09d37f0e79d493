// `--method auto`: pivoting, with double description and the primal-dual method as candidates to
// replace it. Pivoting counts its work, and calls *avoidable* what degeneracy adds, and what long
// numbers add for as long as double description suits them. The rule:
//
// 1. Pivoting starts, and its rows are held back.
// 2. Each unit of avoidable work gives the candidates kShare units on the whole problem, or
//    kLateShare after they have had kLateAfter.
// 3. The first method to finish gives the answer.
// 4. The candidates are dropped, and pivoting's rows released, as soon as memory is short or the
//    other work is kUnavoidableFactor times the avoidable.
//
// Work is counted and not timed, so on one thread with enough memory every run ends the same way.
#pragma once

#include <deque>
#include <optional>
#include <thread>
#include <utility>

#include "optface/enumerate/bas/bas.hpp"
#include "optface/enumerate/choice/candidate_methods.hpp"

namespace optface {

// Keeps pivoting's rows until it is released, and from then on passes them to the sink.
class HeldRows final : public BatchSink {
 public:
  HeldRows(RowSink& sink, std::size_t length) : next_(sink, length) {}

  BatchForm form(RowKind kind) const override { return next_.form(kind); }
  void take(RowKind kind, const BatchView& batch) override {
    if (is_released_) return next_.take(kind, batch);
    if (pages_.empty() || pages_.back().kind != kind || pages_.back().rows.bytes() > kPageBytes ||
        pages_.back().rows.view().has_text != batch.has_text) {
      pages_.push_back({kind, {}});
    }
    BatchView needed = batch;
    if (batch.has_text) needed.numbers = {};
    pages_.back().rows.append(needed);
  }

  void release() {
    if (std::exchange(is_released_, true)) return;
    for (; !pages_.empty(); pages_.pop_front()) {
      next_.take(pages_.front().kind, pages_.front().rows.view());
    }
  }
  void drop() { pages_.clear(); }

 private:
  static constexpr std::size_t kPageBytes = 1 << 18;

  struct Page {
    RowKind kind;
    RowBatch rows;
  };

  RowSinkAdapter next_;
  std::deque<Page> pages_;
  bool is_released_ = false;
};

// If stopped, it first sends what pivoting has found.
class AutomaticChoice final : public Enumeration {
 public:
  AutomaticChoice(const Polyhedron& polyhedron, RowSink& sink, CheckpointLog& checkpoint_log,
                  SearchOptions options, Control& control);

  void run() override;
  bool is_finished() const override {
    return state_ == State::chose_candidate || pivoting_->is_finished();
  }
  void save(Encoder& out) const override;
  void restore(Decoder& in) override;
  void replay(RowKind kind, const BatchView& batch) override { held_.take(kind, batch); }

 private:
  static constexpr std::uint64_t kLeastAvoidable = 50'000;  // about the cost of their set-up
  static constexpr std::uint64_t kShare = 8;
  // Double description usually finishes soon or not at all.
  static constexpr std::uint64_t kLateShare = 2;
  static constexpr std::uint64_t kLateAfter = 10'000'000'000;
  static constexpr std::uint64_t kLeastUnavoidable = 4'000'000;
  static constexpr std::uint64_t kUnavoidableFactor = 4;

  enum class State { undecided, chose_pivoting, chose_candidate };

  bool schedule(Work work);
  std::uint64_t avoidable(Work work) const {
    return work.degenerate + (is_length_avoidable_ ? work.length : 0);
  }
  void run_candidates(Work work);
  bool is_memory_short();
  void choose_pivoting();

  const Polyhedron& polyhedron_;
  RowSink& sink_;
  Control& control_;
  HeldRows held_;
  bool is_length_avoidable_;
  State state_ = State::undecided;
  Work done_;  // by pivoting
  std::uint64_t next_memory_check_ = 1 << 20;
  CandidateMethods::Grant deferred_;  // work that the candidates are due
  std::thread::id first_thread_ = std::this_thread::get_id();
  std::optional<BasEnumeration> pivoting_;
  std::optional<CandidateMethods> candidates_;
};

}  // namespace optface
