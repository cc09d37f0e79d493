#include "cli/backstop.hpp"

#include <algorithm>
#include <cstdio>
#include <new>
#include <utility>

#include "cli/process.hpp"
#include "optface/runtime/memory.hpp"

namespace optface::cli {

// On a busy machine, a command that has had no turn has not overstayed.
bool Backstop::Moment::is_older_than(std::chrono::duration<double> age) const {
  const Moment now;
  return now.wall - wall > age &&
         static_cast<double>(now.processor - processor) > 0.4 * age.count() * CLOCKS_PER_SEC;
}

void Backstop::arm(Ending ending, AtStake at_stake) {
  const std::lock_guard lock(mutex_);
  ending_ = std::move(ending);
  at_stake_ = at_stake;
  armed_ = {};
}

bool Backstop::would_lose_work(const Statistics& statistics) const {
  if (at_stake_ != AtStake::enumeration) return at_stake_ == AtStake::more;
  return statistics.generators.value() > 0 || statistics.bases.value() > 0 ||
         statistics.intermediate_rays.value() > 0;
}

void Backstop::watch(pipeline::Run& run) {
  constexpr std::chrono::milliseconds kAfterStop(250);
  constexpr std::chrono::milliseconds kAfterArming(50);
  constexpr std::size_t kLeastExcess = 10 << 20;
  const StopReason reason = run.control().stop_reason();
  if (reason == StopReason::none) return;
  if (!stopped_) stopped_.emplace();
  const std::lock_guard lock(mutex_);
  if (!ending_ || would_lose_work(run.control().statistics)) return;
  const std::size_t limit = run.memory_limit();
  if (resident_memory() > limit + std::max(limit / 8, kLeastExcess) ||
      (stopped_->is_older_than(kAfterStop) && armed_.is_older_than(kAfterArming))) {
    take_ending(reason);
    exit_out_of_memory();
  }
}

void Backstop::force(StopReason reason) {
  mutex_.lock();  // for good
  if (ending_) take_ending(reason);
}

void Backstop::take_ending(StopReason reason) try {
  exit_at_once(std::exchange(ending_, nullptr)(reason));
} catch (const std::bad_alloc&) {  // NOLINT(bugprone-empty-catch): the caller has the last word
} catch (const ClosedPipe&) {
  exit_at_once(kIncomplete);
} catch (const std::exception& error) {
  std::fprintf(stderr, "optface: %s\n", error.what());
  exit_at_once(kBadCall);
}

}  // namespace optface::cli
