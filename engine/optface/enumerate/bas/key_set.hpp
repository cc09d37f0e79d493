// Hash sets of sets of variables: the visited bases, and the vertices by their tight constraints.
//
// A hash only finds the slot; keys are compared in full, so no answer depends on the hash.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "optface/enumerate/bas/huge_pages.hpp"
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

  Insertion insert(Key key) { return insert(key, hash(key)); }
  // The same in two steps, so that memory can be fetched for several keys at once.
  std::uint64_t prefetch(Key key) const {
    const std::uint64_t code = hash(key);
    __builtin_prefetch(&slots_[code & (slots_.size() - 1)]);
    return code;
  }
  Insertion insert(Key key, std::uint64_t code);

  Key operator[](std::size_t id) const { return {keys_.data() + id * words_, words_}; }
  std::size_t size() const { return size_; }

 private:
  std::uint64_t hash(Key key) const {
    constexpr std::uint64_t kGoldenRatio = 0x9E3779B97F4A7C15;
    const auto mix = [](std::uint64_t x) {
      const auto product = static_cast<unsigned __int128>(x) * kGoldenRatio;
      return static_cast<std::uint64_t>(product) ^ static_cast<std::uint64_t>(product >> 64);
    };
    std::uint64_t state = kGoldenRatio;
    for (const std::uint64_t word : key) state = mix(state ^ word);
    return mix(state) & mask_.bits;
  }
  void grow();

  std::size_t words_;
  HashMask mask_;
  Control& control_;
  std::size_t size_ = 0;
  HugePageVector<std::uint64_t> keys_;
  // Linear probing, at most half full. A slot is zero, or the top of a hash above id + 1.
  HugePageVector<std::uint64_t> slots_;
};

}  // namespace optface
