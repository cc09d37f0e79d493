// A triangulation of the boundary of a pointed cone in n dimensions, as combinatorics alone.
//
// A simplex has n - 1 rows as its vertices. Its k-th neighbour has them all but the k-th.
// The numbers of removed simplices are used again.
#pragma once

#include <cstdint>
#include <limits>
#include <span>
#include <vector>

#include "optface/enumerate/double_description/buffer.hpp"
#include "optface/runtime/checkpoint/encoding.hpp"

namespace optface {

using RowNumber = std::uint32_t;
using SimplexNumber = std::uint32_t;
inline constexpr std::uint32_t kNoNumber = std::numeric_limits<std::uint32_t>::max();

// The face of a simplex that lacks its k-th vertex.
struct Ridge {
  SimplexNumber simplex;
  std::uint32_t k;
};

class Simplices {
 public:
  // The facets of the cone of n rows; simplex i lacks row i. None is flipped.
  Simplices(std::span<const RowNumber> basis, Control& control);
  // Throws Malformed.
  Simplices(Decoder& in, std::size_t dimension, std::size_t rows, Control& control);
  void save(Encoder& out) const;

  // All numbers, whether in use or not, are below this.
  std::size_t end() const { return states_.size(); }
  // The same after `count` more simplices.
  std::size_t end_after(std::size_t count) const {
    return end() + count - std::min(count, unused_.size());
  }
  bool exists(SimplexNumber s) const { return states_[s] != State::unused; }

  std::span<const RowNumber> vertices(SimplexNumber s) const { return {links_of(s), order_}; }
  std::span<const SimplexNumber> neighbours(SimplexNumber s) const {
    return {links_of(s) + order_, order_};
  }
  // The vertex of s that its neighbour lacks.
  RowNumber vertex_opposite(SimplexNumber s, SimplexNumber neighbour) const {
    return vertices(s)[place_of(neighbour, neighbours(s))];
  }

  // Whether det(vertices, x) is negative inside the cone.
  bool is_flipped(SimplexNumber s) const { return states_[s] == State::flipped; }
  void flip(SimplexNumber s) { states_[s] = is_flipped(s) ? State::plain : State::flipped; }

  // Replaces a ball of simplices by those that join `apex` to the ridges of its rim, and lists them
  // in the order of the rim. Changes nothing if it throws Stopped.
  void replace(std::span<const SimplexNumber> ball, std::span<const Ridge> rim, RowNumber apex,
               std::vector<SimplexNumber>& added);

 private:
  enum class State : std::uint8_t { unused, plain, flipped };

  const std::uint32_t* links_of(SimplexNumber s) const { return links_.data() + 2 * order_ * s; }
  std::uint32_t* links_of(SimplexNumber s) { return links_.data() + 2 * order_ * s; }
  SimplexNumber& neighbour(SimplexNumber s, std::size_t k) { return links_of(s)[order_ + k]; }
  // Of an item that occurs once.
  static std::size_t place_of(std::uint32_t item, std::span<const std::uint32_t> items) {
    std::size_t place = 0;
    for (std::size_t k = 1; k < items.size(); ++k) place = items[k] == item ? k : place;
    return place;
  }
  void resize(std::size_t end);
  Ridge turn_around(Ridge rim, std::size_t j, std::size_t most_steps) const;

  Control* control_;
  std::size_t order_;            // n - 1
  Buffer<std::uint32_t> links_;  // by simplex, its vertices and then its neighbours
  std::vector<State> states_;
  std::vector<SimplexNumber> unused_;
};

}  // namespace optface
