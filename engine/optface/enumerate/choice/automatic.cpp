#include "optface/enumerate/choice/automatic.hpp"

#include <algorithm>
#include <new>
#include <utility>

#include "optface/enumerate/homogeneous.hpp"

namespace optface {

AutomaticChoice::AutomaticChoice(const Polyhedron& polyhedron, RowSink& sink,
                                 CheckpointLog& checkpoint_log, SearchOptions options,
                                 Control& control)
    : polyhedron_(polyhedron),
      sink_(sink),
      control_(control),
      held_(sink, polyhedron.coordinate_count),
      is_length_avoidable_(!options.wants_rows_early) {
  options.edges = EdgeMethod::adaptive;
  options.scheduler = [this](Work work) { return schedule(work); };
  pivoting_.emplace(polyhedron, held_, checkpoint_log, std::move(options), control);
}

void AutomaticChoice::run() {
  try {
    if (state_ != State::chose_candidate) pivoting_->run();
  } catch (const Stopped&) {
    held_.release();
    throw;
  } catch (const std::bad_alloc&) {
    candidates_.reset();
    held_.release();
    throw;
  }
  if (state_ != State::chose_candidate) return choose_pivoting();
  pivoting_.reset();
  held_.drop();
  const RayList* rays = candidates_->advance(kUnlimitedWork);
  require_form(rays != nullptr, "the chosen method has been dropped");
  send_generators(polyhedron_, *rays, sink_, control_);
}

// Applies the rule after some work of pivoting, and says whether pivoting is to go on.
bool AutomaticChoice::schedule(Work work) {
  if (state_ != State::undecided) return state_ == State::chose_pivoting;
  done_.plain += work.plain;
  done_.degenerate += work.degenerate;
  done_.length += work.length;
  if (avoidable(work) > 0 && avoidable(done_) >= kLeastAvoidable) run_candidates(work);
  if (state_ == State::chose_candidate) return false;
  const std::uint64_t unavoidable = done_.total() - avoidable(done_);
  if ((candidates_ && candidates_->are_all_dropped()) || is_memory_short() ||
      unavoidable >= std::max(kLeastUnavoidable, kUnavoidableFactor * avoidable(done_))) {
    choose_pivoting();
  }
  return true;
}

// Other threads leave this to the first, unless much has been deferred. So a time slice has work
// for every thread, and the candidates' memory comes from one thread's heap.
void AutomaticChoice::run_candidates(Work work) {
  constexpr std::uint64_t kMostDeferredPerThread = 6'000'000;
  if (!candidates_) candidates_.emplace(homogeneous_rows(polyhedron_), control_);
  const std::uint64_t share = candidates_->work_given() < kLateAfter ? kShare : kLateShare;
  deferred_.double_description += share * avoidable(work);
  deferred_.primal_dual += share * work.degenerate;
  if (std::this_thread::get_id() != first_thread_ &&
      deferred_.double_description < kMostDeferredPerThread * control_.threads()) {
    return;
  }
  if (candidates_->advance(std::exchange(deferred_, {})) != nullptr) {
    state_ = State::chose_candidate;
  } else if (is_length_avoidable_) {
    is_length_avoidable_ = candidates_->suits_long_numbers();
  }
}

// A unit of work fills at most about a byte, so there must be room for the work until the next
// check.
bool AutomaticChoice::is_memory_short() {
  constexpr std::size_t kMarginBytes = 2 << 20;
  const std::uint64_t between_checks = 2'000'000 * control_.threads();
  const std::uint64_t work = done_.total() + (candidates_ ? candidates_->work_given() : 0);
  if (work < next_memory_check_) return false;
  next_memory_check_ = work + between_checks;
  return !control_.has_room(kMarginBytes + between_checks);
}

void AutomaticChoice::choose_pivoting() {
  state_ = State::chose_pivoting;
  candidates_.reset();
  held_.release();
}

void AutomaticChoice::save(Encoder& out) const {
  out.put_count(static_cast<std::uint64_t>(state_));
  out.put_count(done_.total() - avoidable(done_));
  out.put_count(avoidable(done_));
  if (state_ != State::chose_candidate) pivoting_->save(out);
  out.put_count(candidates_ ? 1 : 0);
  if (candidates_) candidates_->save(out);
}

void AutomaticChoice::restore(Decoder& in) {
  state_ = static_cast<State>(in.count_below(3));
  done_ = {in.count_below(kUnlimitedWork / 8), in.count_below(kUnlimitedWork / 8)};
  if (state_ != State::chose_candidate) pivoting_->restore(in);
  if (in.count_below(2) == 1) candidates_.emplace(in, homogeneous_rows(polyhedron_), control_);
  require_form(candidates_ || state_ != State::chose_candidate, "the chosen method is missing");
  if (state_ == State::chose_pivoting) choose_pivoting();
}

}  // namespace optface
