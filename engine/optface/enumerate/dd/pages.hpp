// A list of vectors of one length, kept in pages that never move. So a span stays valid while the
// list grows, and growing never needs twice the memory.
#pragma once

#include <algorithm>
#include <span>
#include <utility>
#include <vector>

#include "optface/model/control.hpp"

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

  // The new vector is zero unless one was removed before. `bytes_each` estimates the memory of an
  // entry, with all that it owns.
  std::span<Entry> append(std::size_t bytes_each = sizeof(Entry)) {
    if (size_ == pages_.size() * kPageSize) {
      unreserved_bytes_ += kPageSize * length_ * bytes_each;
      if (unreserved_bytes_ >= kReservation) control_->reserve(std::exchange(unreserved_bytes_, 0));
      pages_.emplace_back(kPageSize * length_);
    }
    return (*this)[size_++];
  }

  // The last vector takes the place of vector i.
  void remove(std::size_t i) {
    if (i != --size_) std::ranges::move((*this)[size_], (*this)[i].begin());
  }

 private:
  static constexpr std::size_t kPageSize = 32;
  static constexpr std::size_t kReservation = 1 << 20;

  Control* control_;
  std::size_t length_;
  std::size_t size_ = 0;
  std::vector<std::vector<Entry>> pages_;
  std::size_t unreserved_bytes_ = 0;
};

}  // namespace optface
