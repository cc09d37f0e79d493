// The automatic choice of method: a race in which pivoting pays the others for its own trouble.
//
// Work that a nondegenerate vertex would also cost is in proportion to the output, needs little
// memory, and is not raced. For each unit of work that degeneracy adds, double description and the
// primal-dual method get from one to six units on the whole problem, and the first to finish gives
// the answer. Within pivoting, the same three compete for each degenerate vertex.
//
// On one thread, no decision rests on anything but counted work and free memory.
#pragma once

#include <optional>
#include <thread>

#include "optface/enumerate/bas/bas.hpp"
#include "optface/enumerate/choice/candidate_methods.hpp"
#include "optface/runtime/batches/held_rows.hpp"

namespace optface {

// If stopped, it first sends what pivoting has found.
class AutomaticChoice final : public Enumeration {
 public:
  AutomaticChoice(const PointedSystem& system, RowSink& sink, CheckpointLog& checkpoint_log,
                  SearchOptions options, Control& control);

  void run() override;
  bool is_finished() const override {
    return standing_ == Standing::rival_won || pivoting_->is_finished();
  }
  void save(Encoder& out) const override;
  void restore(Decoder& in) override;
  void replay(RowKind kind, const BatchView& batch) override { held_.take(kind, batch); }

 private:
  enum class Standing { open, pivoting_won, rival_won };

  bool scheduler(Work work);
  bool is_short_of_room();
  void pay_rivals(std::uint64_t trouble);
  void decide_for_pivoting();

  const PointedSystem& system_;
  RowSink& sink_;
  Control& control_;
  RowSinkAdapter to_sink_;
  HeldRows held_;  // pivoting's, until it is known whose answer will be sent
  Standing standing_ = Standing::open;
  Work done_;
  std::uint64_t next_look_at_memory_ = 1 << 20;
  std::uint64_t owed_ = 0;  // to the rivals
  std::thread::id starter_ = std::this_thread::get_id();
  std::optional<Pivoting> pivoting_;
  std::optional<CandidateMethods> rivals_;
};

}  // namespace optface
