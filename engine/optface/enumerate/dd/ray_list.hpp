// The rays of a cone, as primitive vectors in the least memory that their entries allow.
//
// Degenerate cones tend to have millions of rays with tiny entries. So all entries have 16 bits
// until one needs more, then 32, and only then are they Integers.
#pragma once

#include <cstdint>
#include <variant>

#include "optface/enumerate/dd/vector_list.hpp"

namespace optface {

using RayIndex = std::uint32_t;

// The rays by their sign on a hyperplane, each side in increasing order.
struct Sides {
  std::vector<RayIndex> positive;
  std::vector<RayIndex> zero;
  std::vector<RayIndex> negative;
};

class RayList {
 public:
  RayList(std::size_t length, Control& control);

  std::size_t size() const {
    return std::visit([](const auto& rays) { return rays.size(); }, rays_);
  }
  bool empty() const { return size() == 0; }
  std::size_t length() const { return first_.size(); }
  // About how much memory a ray takes.
  std::size_t bytes_each() const {
    if (!std::holds_alternative<VectorList>(rays_)) return length() * (bits_ < 16 ? 2 : 4);
    return length() * (bits_ <= Integer::kWordBits ? 8 : 48 + bits_ / 8);
  }
  // The view is valid until the next use of the list.
  BoundedView operator[](std::size_t i) const { return read(i, first_); }

  // Requires a primitive vector from outside the list.
  void append(BoundedView ray);
  // The last ray takes the place of ray i.
  void remove(std::size_t i);

  // Each of these returns the work done.
  std::uint64_t find_sides(const LinearForm& form, Sides& sides) const;
  // Appends the ray between two others on which the form is zero.
  std::uint64_t append_crossing(const LinearForm& form, RayIndex positive, RayIndex negative);
  // As VectorList::project_along, for a line on which the form is positive.
  std::uint64_t project_along(BoundedView line, const LinearForm& form);

 private:
  using Short = Pages<std::int16_t>;
  using Medium = Pages<std::int32_t>;

  BoundedView read(std::size_t i, std::vector<Integer>& buffer) const;
  // Place i may be the one after the last.
  void write(std::size_t i, BoundedView ray);
  void widen_for(int bits);

  Control* control_;
  std::variant<Short, Medium, VectorList> rays_;
  int bits_ = 0;                        // a bound on all rays so far
  mutable std::vector<Integer> first_;  // these two buffers hold only words
  std::vector<Integer> second_;
  std::vector<Integer> result_;
};

}  // namespace optface
