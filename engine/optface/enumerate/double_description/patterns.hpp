// The incidences of a cone's rays: a ray's *pattern* has one bit for each row that is zero on it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "optface/enumerate/bit_sets.hpp"
#include "optface/enumerate/double_description/buffer.hpp"
#include "optface/exact/cpu.hpp"

namespace optface {

using PatternWord = std::uint64_t;
inline constexpr std::size_t kPatternWordBits = 64;

// A list of patterns of one length. Each change of the list invalidates pointers into it.
class Patterns {
 public:
  Patterns(Control& control, InstructionSet instructions)
      : control_(&control), instructions_(instructions) {}

  InstructionSet instructions() const { return instructions_; }
  std::size_t size() const { return size_; }
  std::size_t bits() const { return bits_; }
  std::size_t words() const { return words_; }
  PatternWord* operator[](std::size_t i) { return data_.data() + i * words_; }
  const PatternWord* operator[](std::size_t i) const { return data_.data() + i * words_; }

  // After this, growing to this many patterns and bits throws nothing.
  void reserve(std::size_t size, std::size_t bits) {
    make_room(data_, size * words_for(bits), *control_);
  }
  // Appends a pattern of zeros.
  PatternWord* append();
  // New patterns have no value.
  void resize(std::size_t size);
  void move(std::size_t from, std::size_t to) {
    for (std::size_t w = 0; w < words_; ++w) (*this)[to][w] = (*this)[from][w];
  }
  // Lengthens every pattern by a zero, and returns the place of that bit.
  std::size_t add_bit();

  // Deletes the bits that are set in every pattern.
  void drop_common_bits();
  // Deletes bits until none implies another. If no row is zero on the whole cone, what remains is
  // one bit for each facet. This is facet_rows() of incidence/ for few rows and many rays: it reads
  // the patterns once, in place, and needs a bit for each pair of rows.
  void drop_redundant_bits();
  // The dimension of the pointed cone whose extreme rays have these patterns.
  std::size_t cone_dimension() const;

 private:
  std::vector<PatternWord> implied_bits(std::size_t first, std::size_t last) const;
  void keep_bits(std::span<const PatternWord> kept);

  Control* control_;
  InstructionSet instructions_;
  Buffer<PatternWord> data_;
  std::size_t size_ = 0;
  std::size_t bits_ = 0;
  std::size_t words_ = 1;
};

}  // namespace optface
