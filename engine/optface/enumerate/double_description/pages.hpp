// A list of vectors of one length, kept in pages that never move. So a span stays valid while the
// list grows, and growing never needs twice the memory.
#pragma once

#include <algorithm>
#include <span>
#include <type_traits>
#include <utility>
#include <vector>

#include "optface/enumerate/double_description/buffer.hpp"

namespace optface {

template <class Entry>
class Pages {
 public:
  Pages(std::size_t length, Control& control) : control_(&control), length_(length) {}

  std::size_t size() const { return size_; }
  std::size_t length() const { return length_; }
  std::span<Entry> operator[](std::size_t i) {
    return {pages_[i / kPageSize].data() + i % kPageSize * length_, length_};
  }
  std::span<const Entry> operator[](std::size_t i) const {
    return {pages_[i / kPageSize].data() + i % kPageSize * length_, length_};
  }

  // New vectors of Integers are zero unless some were removed before; others have no value.
  // `bytes_each` estimates the memory of an entry, with all that it owns.
  void resize(std::size_t size, std::size_t bytes_each = sizeof(Entry)) {
    while (size > pages_.size() * kPageSize) {
      unreserved_bytes_ += kPageSize * length_ * bytes_each;
      if (unreserved_bytes_ >= kReservation) control_->reserve(std::exchange(unreserved_bytes_, 0));
      pages_.emplace_back(kPageSize * length_);
    }
    size_ = size;
  }

  // Leaves vector `from` with any value.
  void move(std::size_t from, std::size_t to) {
    if (from != to) std::ranges::move((*this)[from], (*this)[to].begin());
  }

 private:
  // A page of plain entries costs nothing until it is used.
  static constexpr std::size_t kPageSize = std::is_trivial_v<Entry> ? 512 : 32;
  static constexpr std::size_t kReservation = 1 << 20;

  Control* control_;
  std::size_t length_;
  std::size_t size_ = 0;
  std::vector<Buffer<Entry>> pages_;
  std::size_t unreserved_bytes_ = 0;
};

}  // namespace optface
