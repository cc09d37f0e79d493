// A loop whose results threads make side by side, and that must be used one at a time and in order.
#pragma once

#include <algorithm>
#include <functional>
#include <mutex>
#include <vector>

#include "optface/runtime/parallel/thread_pool.hpp"

namespace optface {

// Calls make(i, slot) and later use(slot) for each i < count. The calls of `use` never overlap, and
// come in the order of i, from whichever thread finds the next result ready. There are at most two
// slots for each worker, and they are reused.
//
// A thread that finds no free slot ends its task, and the one that frees a slot spawns another.
template <class Slot, class Make, class Use>
void for_each_in_order(ThreadPool& pool, std::size_t workers, std::size_t count, Make make,
                       Use use) {
  std::vector<Slot> slots(workers == 1 ? 1 : 2 * workers);
  std::mutex mutex;
  std::vector<bool> is_ready(slots.size());
  std::size_t begun = 0;
  std::size_t used = 0;
  std::size_t working = 1;
  bool is_using = false;
  const auto has_free_slot = [&] { return begun < std::min(count, used + slots.size()); };

  std::function<void()> work;
  TaskGroup group(pool, Grain::slice);
  work = [&] {
    std::unique_lock lock(mutex);
    const auto unlocked = [&](const auto& step) {
      const bool wants_help = has_free_slot() && working < workers;
      working += wants_help ? 1 : 0;
      lock.unlock();
      if (wants_help) group.spawn(std::cref(work));
      step();
      lock.lock();
    };
    while (!group.has_failed()) {
      if (const std::size_t next = used % slots.size(); is_ready[next] && !is_using) {
        is_using = true;
        unlocked([&] { use(slots[next]); });
        is_using = is_ready[next] = false;
        ++used;
      } else if (has_free_slot()) {
        const std::size_t i = begun++;
        unlocked([&] { make(i, slots[i % slots.size()]); });
        is_ready[i % slots.size()] = true;
      } else {
        break;
      }
    }
    --working;
  };
  group.run_and_wait(work);
}

}  // namespace optface
