#include "optface/runtime/parallel/relay.hpp"

#include <utility>

namespace optface {

// A thread that finds no free place leaves, and the one that frees a place calls for another.
void Relay::run(std::size_t count, const std::function<void(std::size_t, std::size_t)>& make,
                const std::function<void(std::size_t)>& use) const {
  std::mutex mutex;
  std::vector<bool> is_ready(places());
  std::size_t begun = 0;
  std::size_t used = 0;
  std::size_t working = 1;
  bool is_using = false;
  const auto open_places = [&] { return std::min(count, used + places()) - begun; };

  std::function<void()> work;
  TaskGroup group(team_, Grain::slice);
  work = [&] {
    std::unique_lock lock(mutex);
    const auto unlocked = [&](const auto& step) {
      const bool wants_help = open_places() > 0 && working < seats_;
      working += wants_help ? 1 : 0;
      lock.unlock();
      if (wants_help) group.spawn(std::cref(work));
      step();
      lock.lock();
    };
    while (!group.has_failed()) {
      if (const std::size_t place = used % places(); is_ready[place] && !is_using) {
        is_using = true;
        unlocked([&] { use(place); });
        is_using = is_ready[place] = false;
        ++used;
      } else if (open_places() > 0) {
        const std::size_t i = begun++;
        unlocked([&] { make(i, i % places()); });
        is_ready[i % places()] = true;
      } else {
        break;
      }
    }
    --working;
  };
  group.run_and_wait(work);
}

}  // namespace optface
