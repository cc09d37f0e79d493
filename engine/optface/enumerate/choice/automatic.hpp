// `--method auto`: pivoting, with double description and the primal-dual method as candidates to
// replace it. Pivoting counts its work as *plain*, which nondegenerate vertices would cost too, or
// as *degenerate*. Plain work is in proportion to the output, so only degenerate work is a reason
// to try another method. The rule:
//
// 1. Pivoting starts, and its rows are held back.
// 2. Once degenerate >= kLeastDegenerate, each further unit of it gives each candidate a share of
//    1 + degenerate / plain units on the whole problem. The share is at most kMostShare, and at
//    most kMostLateShare after they have had kLateAfter units.
// 3. The first method to finish gives the answer.
// 4. The candidates are dropped, and pivoting's rows released, as soon as memory is short or
//    plain >= max(kLeastPlain, kPlainPerDegenerate * degenerate).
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
  static constexpr std::uint64_t kLeastDegenerate = 50'000;  // about the cost of their set-up
  static constexpr std::uint64_t kMostShare = 6;
  // Double description usually finishes soon or not at all.
  static constexpr std::uint64_t kMostLateShare = 2;
  static constexpr std::uint64_t kLateAfter = 10'000'000'000;
  static constexpr std::uint64_t kLeastPlain = 4'000'000;
  static constexpr std::uint64_t kPlainPerDegenerate = 4;

  enum class State { undecided, chose_pivoting, chose_candidate };

  bool schedule(Work work);
  void run_candidates(std::uint64_t degenerate);
  bool is_memory_short();
  void choose_pivoting();

  const Polyhedron& polyhedron_;
  RowSink& sink_;
  Control& control_;
  HeldRows held_;
  State state_ = State::undecided;
  Work done_;  // by pivoting
  std::uint64_t next_memory_check_ = 1 << 20;
  std::uint64_t deferred_ = 0;  // work that the candidates are due
  std::thread::id first_thread_ = std::this_thread::get_id();
  std::optional<BasEnumeration> pivoting_;
  std::optional<CandidateMethods> candidates_;
};

}  // namespace optface
