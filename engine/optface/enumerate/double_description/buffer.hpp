// Arrays that grow without being filled. The threads that write the new items are then the first to
// touch their memory, and share the cost of its page faults.
#pragma once

#include <algorithm>
#include <cstddef>
#include <memory>
#include <vector>

#include "optface/runtime/control.hpp"

namespace optface {

template <class T>
struct UnfilledAllocator : std::allocator<T> {
  UnfilledAllocator() = default;
  template <class U>
  explicit UnfilledAllocator(const UnfilledAllocator<U>& /*other*/) {}

  template <class U>
  void construct(U* place) {
    ::new (static_cast<void*>(place)) U;
  }
};

// resize() leaves new items of a plain type without a value.
template <class T>
using Buffer = std::vector<T, UnfilledAllocator<T>>;

// Makes room for `size` items, asking `control` first if that takes a large allocation.
template <class Items>
void make_room(Items& items, std::size_t size, Control& control) {
  constexpr std::size_t kLarge = 1 << 16;
  if (size <= items.capacity()) return;
  size = std::max(size, 2 * items.capacity());
  const std::size_t bytes = size * sizeof(typename Items::value_type);
  if (bytes >= kLarge) control.reserve(bytes);
  items.reserve(size);
}

// Gives the buffer this size, and keeps none of its items. So its old memory can be used again.
template <class T>
void renew(Buffer<T>& items, std::size_t size, Control& control) {
  if (size > items.capacity()) {
    items = Buffer<T>();
    make_room(items, size + size / 4 + 16, control);
  }
  items.resize(size);
}

}  // namespace optface
