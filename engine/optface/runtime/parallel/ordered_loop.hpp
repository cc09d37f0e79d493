// A loop whose results threads make side by side, and that must be used one at a time and in order.
#pragma once

#include <cstddef>
#include <functional>

#include "optface/runtime/parallel/thread_pool.hpp"

namespace optface {

class OrderedLoop {
 public:
  OrderedLoop(ThreadPool& pool, std::size_t workers) : thread_pool_(pool), workers_(workers) {}

  // At most this many results exist at once, each in a slot of its own.
  std::size_t slots() const { return workers_ == 1 ? 1 : 2 * workers_; }

  // Calls make(i, slot) and later use(slot) for each i < count. The calls of `use` never overlap,
  // and come in the order of i, from whichever thread finds the next result ready.
  void run(std::size_t count, const std::function<void(std::size_t, std::size_t)>& make,
           const std::function<void(std::size_t)>& use) const;

 private:
  ThreadPool& thread_pool_;
  std::size_t workers_;
};

}  // namespace optface
