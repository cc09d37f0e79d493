#include "optface/enumerate/choice/automatic.hpp"

#include <algorithm>
#include <new>
#include <utility>

#include "optface/enumerate/homogeneous.hpp"

namespace optface {
namespace {

// Pivoting has the field to itself once it has done this much plain work and little other.
constexpr std::uint64_t kProbation = 4'000'000;
constexpr std::uint64_t kPlainWorkPerDegenerate = 4;
// The most that a rival gets for each unit of pivoting's trouble. Double description usually wins
// soon or not at all, so its share falls once it has had a head start.
constexpr std::uint64_t kEarlyShare = 6;
constexpr std::uint64_t kLateShare = 2;
constexpr std::uint64_t kHeadStart = 10'000'000'000;
// Less trouble than this is not worth starting the rivals for.
constexpr std::uint64_t kSetUp = 50'000;
// A unit of work fills at most about a byte.
constexpr std::uint64_t kWorkPerLookAtMemory = 2'000'000;
constexpr std::size_t kLeastRoom = 2 << 20;
constexpr std::uint64_t kMostOwed = 6'000'000;  // for each thread

// What the rivals get for each unit of pivoting's trouble: the more, the greater the part of
// degeneracy in all that it has `done`.
std::uint64_t share_of(const CandidateMethods& rivals, Work done) {
  const std::uint64_t most = rivals.work_given() < kHeadStart ? kEarlyShare : kLateShare;
  return std::min(most, 1 + done.degenerate / (done.plain + 1));
}

}  // namespace

AutomaticChoice::AutomaticChoice(const PointedSystem& system, RowSink& sink,
                                 CheckpointLog& checkpoint_log, SearchOptions options,
                                 Control& control)
    : system_(system),
      sink_(sink),
      control_(control),
      to_sink_(sink, system.image.columns()),
      held_(to_sink_) {
  options.edges = EdgeMethod::adaptive;
  options.scheduler = [this](Work work) { return scheduler(work); };
  pivoting_.emplace(system, held_, checkpoint_log, std::move(options), control);
}

void AutomaticChoice::run() {
  try {
    if (standing_ != Standing::rival_won) pivoting_->run();
  } catch (const Stopped&) {
    held_.release();
    throw;
  } catch (const std::bad_alloc&) {
    rivals_.reset();
    held_.release();
    throw;
  }
  if (standing_ != Standing::rival_won) return decide_for_pivoting();
  pivoting_.reset();
  held_.drop();
  const RayList* rays = rivals_->advance(kUnlimitedWork);
  require_form(rays != nullptr, "the winner of a race has retired");
  send_generators(system_, *rays, sink_, control_);
}

bool AutomaticChoice::scheduler(Work work) {
  if (standing_ != Standing::open) return standing_ == Standing::pivoting_won;
  done_.plain += work.plain;
  done_.degenerate += work.degenerate;
  if (work.degenerate > 0 && done_.degenerate >= kSetUp) pay_rivals(work.degenerate);
  if (standing_ == Standing::rival_won) return false;
  if ((rivals_ && rivals_->have_retired()) || is_short_of_room() ||
      done_.plain >= std::max(kProbation, kPlainWorkPerDegenerate * done_.degenerate)) {
    decide_for_pivoting();
  }
  return true;
}

// Whoever grows, it is the rivals and the held rows that can be given up.
bool AutomaticChoice::is_short_of_room() {
  const std::uint64_t work = done_.total() + (rivals_ ? rivals_->work_given() : 0);
  if (work < next_look_at_memory_) return false;
  next_look_at_memory_ = work + kWorkPerLookAtMemory * control_.threads();
  return !control_.has_room(kLeastRoom + kWorkPerLookAtMemory * control_.threads());
}

// The thread that began the race pays for all, unless it stays away. So a turn has work for every
// thread, and the rivals' memory comes from one thread's heap.
void AutomaticChoice::pay_rivals(std::uint64_t trouble) {
  if (!rivals_) rivals_.emplace(homogeneous_rows(system_), control_);
  owed_ += trouble * share_of(*rivals_, done_);
  if (std::this_thread::get_id() != starter_ && owed_ < kMostOwed * control_.threads()) return;
  if (rivals_->advance(std::exchange(owed_, 0)) != nullptr) standing_ = Standing::rival_won;
}

void AutomaticChoice::decide_for_pivoting() {
  standing_ = Standing::pivoting_won;
  rivals_.reset();
  held_.release();
}

void AutomaticChoice::save(Encoder& out) const {
  out.put_count(static_cast<std::uint64_t>(standing_));
  out.put_count(done_.plain);
  out.put_count(done_.degenerate);
  if (standing_ != Standing::rival_won) pivoting_->save(out);
  out.put_count(rivals_ ? 1 : 0);
  if (rivals_) rivals_->save(out);
}

void AutomaticChoice::restore(Decoder& in) {
  standing_ = static_cast<Standing>(in.count_below(3));
  done_ = {in.count_below(kUnlimitedWork / 8), in.count_below(kUnlimitedWork / 8)};
  if (standing_ != Standing::rival_won) pivoting_->restore(in);
  if (in.count_below(2) == 1) rivals_.emplace(in, homogeneous_rows(system_), control_);
  require_form(rivals_ || standing_ != Standing::rival_won, "the winner of a race is missing");
  if (standing_ == Standing::pivoting_won) decide_for_pivoting();
}

}  // namespace optface
