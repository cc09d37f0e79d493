#include "optface/runtime/parallel/ordered_loop.hpp"

#include <utility>

namespace optface {

// A thread that finds no free slot ends its task, and the one that frees a slot spawns another.
void OrderedLoop::run(std::size_t count, const std::function<void(std::size_t, std::size_t)>& make,
                      const std::function<void(std::size_t)>& use) const {
  std::mutex mutex;
  std::vector<bool> is_ready(slots());
  std::size_t begun = 0;
  std::size_t used = 0;
  std::size_t working = 1;
  bool is_using = false;
  const auto free_slots = [&] { return std::min(count, used + slots()) - begun; };

  std::function<void()> work;
  TaskGroup group(thread_pool_, Grain::slice);
  work = [&] {
    std::unique_lock lock(mutex);
    const auto unlocked = [&](const auto& step) {
      const bool wants_help = free_slots() > 0 && working < workers_;
      working += wants_help ? 1 : 0;
      lock.unlock();
      if (wants_help) group.spawn(std::cref(work));
      step();
      lock.lock();
    };
    while (!group.has_failed()) {
      if (const std::size_t slot = used % slots(); is_ready[slot] && !is_using) {
        is_using = true;
        unlocked([&] { use(slot); });
        is_using = is_ready[slot] = false;
        ++used;
      } else if (free_slots() > 0) {
        const std::size_t i = begun++;
        unlocked([&] { make(i, i % slots()); });
        is_ready[i % slots()] = true;
      } else {
        break;
      }
    }
    --working;
  };
  group.run_and_wait(work);
}

}  // namespace optface
