// A set of a table's variables, as bits.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "optface/enumerate/bas/hash_sets/key_set.hpp"
#include "optface/enumerate/bit_sets.hpp"
#include "optface/runtime/checkpoint/encoding.hpp"
#include "optface/tableau/tableau.hpp"

namespace optface {

class VariableSet {
 public:
  explicit VariableSet(std::size_t variables) : words_(words_for(variables)) {}

  Key key() const { return words_; }
  void assign(Key key) {
    for (std::size_t i = 0; i < words_.size(); ++i) words_[i] = key[i];
  }
  void clear() { std::ranges::fill(words_, 0); }

  bool contains(Var v) const { return has_bit(words_.data(), v.index); }
  void insert(Var v) { set_bit(words_.data(), v.index); }
  void insert_if(Var v, bool condition) {
    words_[v.index / 64] |= static_cast<std::uint64_t>(condition) << v.index % 64;
  }
  void erase(Var v) { words_[v.index / 64] &= ~bit_in_word(v.index); }

  std::size_t size() const {
    std::size_t count = 0;
    for (const std::uint64_t word : words_) count += ones(word);
    return count;
  }

  // How many members precede v.
  std::size_t rank(Var v) const {
    std::size_t count = ones(words_[v.index / 64] & (bit_in_word(v.index) - 1));
    for (std::size_t i = 0; i < v.index / 64; ++i) count += ones(words_[i]);
    return count;
  }

  // In increasing order.
  template <class Visit>
  void for_each(Visit visit) const {
    for_each_bit(words_.data(), words_.size(), [&](std::size_t i) { visit(Var(i)); });
  }
  template <class Visit>
  void for_each_not_in(const VariableSet& other, Visit visit) const {
    for (std::size_t w = 0; w < words_.size(); ++w) {
      const std::uint64_t word = words_[w] & ~other.words_[w];
      for_each_bit(&word, 1U, [&](std::size_t i) { visit(Var(64 * w + i)); });
    }
  }

 private:
  // Without the instruction, std::popcount is a library call.
  static std::size_t ones(std::uint64_t x) {
    x -= x >> 1 & 0x5555555555555555;
    x = (x & 0x3333333333333333) + (x >> 2 & 0x3333333333333333);
    return ((x + (x >> 4)) & 0x0F0F0F0F0F0F0F0F) * 0x0101010101010101 >> 56;
  }

  std::vector<std::uint64_t> words_;
};

// As their number, and then each one's distance from the last.
void write_variables(Encoder& out, const VariableSet& set);
void read_variables(Decoder& in, std::size_t variables, VariableSet& set);

// Sets `set` to the variables of the table's direction columns.
void assign_nonbasic(VariableSet& set, const Tableau& table);

// Makes every direction column's variable one of `zeros`, by as few exchanges as possible, and
// returns their number. The bases on the way need not be feasible.
//
// The variables in `zeros` must determine one solution up to its scale. It ends in kConstant,
// even if it is zero in the variable that was there.
std::size_t move_to(Tableau& table, const VariableSet& zeros);

}  // namespace optface
