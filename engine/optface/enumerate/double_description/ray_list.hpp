// The rays of a cone, as primitive vectors in the least memory that their entries allow.
//
// Degenerate cones tend to have millions of rays with tiny entries. So all entries have 16 bits
// until one needs more, then 32, and only then are they Integers. Or the list holds minors,
// and makes a ray primitive when it is read.
#pragma once

#include <cstdint>
#include <functional>
#include <variant>

#include "optface/enumerate/double_description/minor_list.hpp"
#include "optface/runtime/parallel/slices.hpp"

namespace optface {

using RayIndex = std::uint32_t;

// The rays by their sign on a hyperplane, each side in increasing order.
struct Sides {
  Buffer<RayIndex> positive;
  Buffer<RayIndex> zero;
  Buffer<RayIndex> negative;
};

struct CrossingEdge {
  RayIndex positive;
  RayIndex negative;
};

class RayList {
 public:
  RayList(std::size_t length, Control& control);
  static RayList of_minors(std::size_t length, Control& control);

  // The other list, with these rays appended as primitive vectors.
  RayList copied_to(RayList other) const;

  bool holds_minors() const { return std::holds_alternative<MinorList>(rays_); }
  const MinorList& minors() const { return std::get<MinorList>(rays_); }

  std::size_t size() const {
    return std::visit([](const auto& rays) { return rays.size(); }, rays_);
  }
  std::size_t length() const { return buffer_.size(); }
  // A bound on a recent ray as it is stored, or on all.
  int typical_bits() const;
  // About how much memory a ray takes.
  std::size_t bytes_each() const {
    if (holds_minors()) return minors().bytes_each();
    if (!std::holds_alternative<VectorList>(rays_)) return length() * (bits_ < 16 ? 2 : 4);
    return length() * (bits_ <= Integer::kWordBits ? 8 : 48 + bits_ / 8);
  }
  // The view is valid until the next use of the list.
  BoundedView operator[](std::size_t i) const { return read(i, buffer_); }
  // For many threads at once, each with a buffer of length() words that is used for nothing else.
  BoundedView read(std::size_t i, std::vector<Integer>& buffer) const;
  bool starts_with_zero(std::size_t i) const;

  // Requires a primitive vector from outside the list.
  void append(BoundedView ray);
  // Requires a list that holds minors.
  void append_minors(IntegerView ray, MinorList::Basis basis);
  // Leaves ray `from` with any value. Threads may move different rays.
  void move(std::size_t from, std::size_t to) {
    std::visit([=](auto& rays) { rays.move(from, to); }, rays_);
  }
  // New rays have no value.
  void resize(std::size_t size);

  // Returns the work done.
  std::uint64_t find_sides(LinearForm& form, Sides& sides) const;
  // About the work of making one new ray.
  std::uint64_t crossing_work(const LinearForm& form) const;
  // Appends the ray on each edge on which the form is zero. The form is the row at `place`. Each
  // slice of the edges is also given, once or more, to `alongside`.
  void append_crossings(const LinearForm& form, const VectorList& rows, std::size_t place,
                        std::span<const CrossingEdge> edges,
                        const std::function<void(Slice)>& alongside);
  // As VectorList::project_along, for a line on which the form is positive. Not for minors.
  std::uint64_t project_along(BoundedView line, LinearForm& form);

 private:
  using Short = Pages<std::int16_t>;
  using Medium = Pages<std::int32_t>;

  // One thread's room for arithmetic.
  struct alignas(64) Scratch {
    std::vector<Integer> x;
    std::vector<Integer> y;
    std::vector<Integer> result;
    MinorList::Scratch minors;
    int bits = 0;  // a bound on its results
  };

  void store(std::size_t i, BoundedView ray) {
    std::visit([&](auto& rays) { rays.store(i, ray); }, rays_);
  }
  template <class Work>
  void write_slices(const Slices& slices, Work work);
  bool write_combination(std::size_t i, const Integer& p, BoundedView x, const Integer& q,
                         BoundedView y, Scratch& scratch);
  void widen_for(int bits);

  Control* control_;
  std::variant<Short, Medium, VectorList, MinorList> rays_;
  int bits_ = 0;  // a bound on all rays so far
  int room_;      // the greatest bound that the entries can hold
  mutable std::vector<Integer> buffer_;
  std::vector<Scratch> scratch_;  // by worker
};

}  // namespace optface
