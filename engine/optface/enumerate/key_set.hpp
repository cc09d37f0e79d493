// Hash sets of sets of variables: the visited bases, and the vertices by their tight constraints.
//
// A hash only finds the slot; keys are compared in full, so no answer depends on the hash.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "optface/model/control.hpp"

namespace optface {

using Key = std::span<const std::uint64_t>;

// The bits of each hash that are used. Tests clear them to make all keys collide.
struct HashMask {
  std::uint64_t bits = ~std::uint64_t{0};
};

struct Insertion {
  std::size_t id;
  bool is_new;
};

// Keys of one length, numbered in the order of their insertion. A general-purpose table cannot
// store keys whose length is chosen at run time without a pointer and an allocation for each.
class KeySet {
 public:
  KeySet(std::size_t words, HashMask mask, Control& control);

  Insertion insert(Key key);
  Key operator[](std::size_t id) const { return {keys_.data() + id * words_, words_}; }
  std::size_t size() const { return size_; }
  // Takes time in proportion to size(), not to the largest size so far.
  void clear();

 private:
  std::uint64_t hash(Key key) const;
  void grow();

  std::size_t words_;
  HashMask mask_;
  Control& control_;
  std::size_t size_ = 0;
  std::vector<std::uint64_t> keys_;
  // Linear probing, at most half full. A slot is zero, or the top of a hash above id + 1.
  std::vector<std::uint64_t> slots_;
};

}  // namespace optface
