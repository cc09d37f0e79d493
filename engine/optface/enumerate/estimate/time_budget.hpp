// The time that an estimate may take, handed out to its stages.
#pragma once

#include <chrono>
#include <functional>

#include "optface/runtime/control.hpp"

namespace optface {

class TimeBudget {
 public:
  // Starts the clock.
  TimeBudget(double seconds, Control& control) : seconds_(seconds), control_(control) {}

  double spent() const { return std::chrono::duration<double>(Clock::now() - start_).count(); }
  // None after a stop of the control.
  double left() const;

  // Runs `work` on one thread, under a control that stops it after so many seconds, or when the
  // caller's is stopped. Returns whether it finished.
  bool run(double seconds, const std::function<void(Control&)>& work) const;

 private:
  using Clock = std::chrono::steady_clock;

  Clock::time_point start_ = Clock::now();
  double seconds_;
  Control& control_;
};

}  // namespace optface
