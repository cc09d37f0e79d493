// A loop over many like items, cut into consecutive slices for the threads of a pool. A loop that
// is too short to gain from them is one slice, and runs in place.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>

#include "optface/runtime/parallel/thread_pool.hpp"

namespace optface {

// Work is counted in units of about a nanosecond. A slice of this much is worth handing over.
inline constexpr std::uint64_t kSliceWork = 10'000;

// How many threads this much work can keep busy. Starting a thread costs more than using one.
inline std::size_t threads_for(std::uint64_t work, Control& control) {
  constexpr std::uint64_t kWorthSharing = 2 * kSliceWork;
  constexpr std::uint64_t kWorthStarting = 30 * kSliceWork;
  if (work < kWorthSharing || control.threads() <= 1) return 1;
  const ThreadPool& pool = thread_pool_of(control);
  if (work < kWorthStarting && !pool.has_started()) return 1;
  return std::min<std::uint64_t>(pool.size(), work / kSliceWork);
}

struct Slice {
  std::size_t index;
  std::size_t first;
  std::size_t last;
  std::size_t worker;  // slices that run at the same time have different workers

  std::size_t size() const { return last - first; }
};

class Slices {
 public:
  // `least_items` keeps slices long where each has a fixed cost.
  Slices(std::size_t items, std::uint64_t work_each, Control& control, std::size_t least_items = 1)
      : control_(control), items_(items), workers_(threads_for(items * work_each, control)) {
    if (workers_ == 1) return;
    const std::uint64_t most =
        std::min<std::uint64_t>(items * work_each / kSliceWork, items / least_items);
    count_ = std::clamp<std::uint64_t>(most, 1, kSlicesPerWorker * workers_);
    workers_ = std::min(workers_, count_);
  }

  std::size_t count() const { return count_; }
  std::size_t workers() const { return workers_; }
  std::size_t first_of(std::size_t slice) const { return items_ * slice / count_; }

  // Calls work(Slice) for each, and throws only what that throws.
  template <class Work>
  void run(const Work& work) const {
    if (count_ == 1) return work(Slice{0, 0, items_, 0});
    const auto run_one = [&](std::size_t i, std::size_t worker) {
      work(Slice{i, first_of(i), first_of(i + 1), worker});
    };
    thread_pool_of(control_).for_each(count_, std::cref(run_one), workers_);
  }

  // Calls work(i) for each item.
  template <class Work>
  void for_each(const Work& work) const {
    run([&](Slice slice) {
      for (std::size_t i = slice.first; i < slice.last; ++i) work(i);
    });
  }

  // Slice k has left size_of(k) results at results + first_of(k). Moves them together, in order,
  // and returns their number.
  template <class Result, class SizeOf>
  std::size_t close_gaps(Result* results, SizeOf size_of) const {
    std::size_t size = size_of(0);
    for (std::size_t k = 1; k < count_; ++k) {
      const Result* const first = results + first_of(k);
      if (first != results + size) std::copy(first, first + size_of(k), results + size);
      size += size_of(k);
    }
    return size;
  }

 private:
  // Enough that no thread waits long for the last.
  static constexpr std::size_t kSlicesPerWorker = 32;

  Control& control_;
  std::size_t items_;
  std::size_t workers_;
  std::size_t count_ = 1;
};

}  // namespace optface
