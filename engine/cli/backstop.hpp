// Ends a run whose command cannot heed a stop in time.
//
// Some work cannot be broken off: a factorisation inside Clp, the XML parser, one long product in
// GMP, or just freeing a large model. And GMP cannot return from an allocation that fails. The
// program, unlike the library, may leave such work behind. Another thread then writes the answer as
// far as it is known, closes the checkpoint, and ends the process.
#pragma once

#include <chrono>
#include <ctime>
#include <functional>
#include <mutex>
#include <optional>

#include "cli/arguments.hpp"

namespace optface::cli {

class Backstop {
 public:
  // Ends a run that was stopped for this reason. What it uses, the command leaves alone until it
  // has called arm() again.
  using Ending = std::function<ExitStatus(StopReason)>;
  // What the command may know that the ending would lose. If it does, it is waited for.
  enum class AtStake { nothing, enumeration, more };

  // While it lives, the backstop may be armed with what was declared before it.
  class Scope {
   public:
    explicit Scope(Backstop& backstop) : backstop_(backstop) {}
    Scope(const Scope&) = delete;
    Scope& operator=(const Scope&) = delete;
    ~Scope() { backstop_.disarm(); }

   private:
    Backstop& backstop_;
  };

  // These two never return once an ending has begun.
  void arm(Ending ending, AtStake at_stake = AtStake::nothing);
  void disarm() { arm(nullptr); }

  // For the watchdog's thread. Takes the ending if the run is stopped and has overstayed, in time
  // or in memory.
  void watch(pipeline::Run& run);
  // Takes the ending now. Returns only if there is none, or it fails.
  void force(StopReason reason);

 private:
  struct Moment {
    std::chrono::steady_clock::time_point wall = std::chrono::steady_clock::now();
    std::clock_t processor = std::clock();

    bool is_older_than(std::chrono::duration<double> age) const;
  };

  bool would_lose_work(const Statistics& statistics) const;
  void take_ending(StopReason reason);

  std::recursive_mutex mutex_;  // an ending may run out of memory, and come to force()
  Ending ending_;
  AtStake at_stake_ = AtStake::nothing;
  Moment armed_;
  std::optional<Moment> stopped_;
};

}  // namespace optface::cli
