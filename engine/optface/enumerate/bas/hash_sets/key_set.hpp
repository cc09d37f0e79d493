// Hash sets of sets of variables: the visited bases, and the vertices by their tight constraints.
//
// A hash only finds the slot; keys are compared in full, so no answer depends on the hash.
#pragma once

#include <algorithm>
#include <atomic>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>

#include "optface/enumerate/bas/hash_sets/huge_pages.hpp"
#include "optface/runtime/control.hpp"

namespace optface {

using Key = std::span<const std::uint64_t>;

// What a search has noted about one key. Marks are only ever added, and each only saves work. So
// when two threads add at once, one mark may be lost, and no locked instruction is needed.
class Marks {
 public:
  static constexpr std::size_t kEdges = 61;  // the low bits; see FollowedEdges
  static constexpr std::uint64_t kTaken = std::uint64_t{1} << 61;  // its visit has begun
  static constexpr std::uint64_t kDone = std::uint64_t{1} << 62;   // and ended
  static constexpr std::uint64_t kPresent = std::uint64_t{1} << 63;

  explicit Marks(std::uint64_t& word) : word_(&word) {}
  std::uint64_t bits() const { return std::atomic_ref(*word_).load(std::memory_order_relaxed); }
  bool has(std::uint64_t mark) const { return (bits() & mark) != 0; }
  void add(std::uint64_t marks) const {
    std::atomic_ref(*word_).store(bits() | marks, std::memory_order_relaxed);
  }

 private:
  std::uint64_t* word_;
};

struct Insertion {
  std::size_t id;
  bool is_new;
  Marks marks;  // valid until the set grows
};

// Keys of one length, each with an id and marks. A general-purpose table cannot store keys whose
// length is chosen at run time without a pointer and an allocation for each.
class KeySet {
 public:
  // The ids that one thread may give out. So its keys lie in cache lines of its own.
  struct IdRange {
    std::size_t next = 0;
    std::size_t end = 0;
  };

  // Only a `shared` set may take insertions from several threads at once.
  KeySet(std::size_t words, Control& control, bool shared = false);

  // For one thread: grows as needed, and numbers the keys in order.
  Insertion insert(Key key);

  // In two steps, so that memory can be fetched for several keys at once.
  std::uint64_t prefetch(Key key) const {
    const std::uint64_t code = hash(key);
    __builtin_prefetch(&slots_[code & (slots_.size() - 1)]);
    return code;
  }
  // A step between the two: fetches what will be written, the empty slot or the marks of its key.
  void prefetch_match(std::uint64_t code) const {
    std::uint64_t& place = slots_[code & (slots_.size() - 1)];
    const std::uint64_t slot = std::atomic_ref(place).load(std::memory_order_relaxed);
    prefetch_to_write(slot != 0 && (slot ^ code) <= kIdMask ? record((slot & kIdMask) - 1)
                                                            : &place);
  }
  // None if the set must grow first.
  std::optional<Insertion> insert(Key key, std::uint64_t code, IdRange& ids);

  // While any thread inserts, the others may only insert, or access keys by id.
  bool contains(Key key, std::uint64_t code) const;

  bool is_full() const { return claimed_ >= capacity_; }
  // How many more bytes it will hold when it is next full.
  std::size_t growth() const { return capacity_ * (words_ + 3) * sizeof(std::uint64_t); }
  // After Stopped is thrown, only the access by id is of use.
  void grow();

  // Every id is below this. Those that no key has lack Marks::kPresent.
  std::size_t id_limit() const { return std::min(claimed_.load(), capacity_); }
  Key operator[](std::size_t id) const { return {record(id) + 1, words_}; }
  Marks marks(std::size_t id) const { return Marks(*record(id)); }

 private:
  static constexpr std::uint64_t kIdMask = (std::uint64_t{1} << 40) - 1;

  std::uint64_t hash(Key key) const {
    constexpr std::uint64_t kGoldenRatio = 0x9E3779B97F4A7C15;
    const auto mix = [](std::uint64_t x) {
      const auto product = static_cast<unsigned __int128>(x) * kGoldenRatio;
      return static_cast<std::uint64_t>(product) ^ static_cast<std::uint64_t>(product >> 64);
    };
    std::uint64_t state = kGoldenRatio;
    for (const std::uint64_t word : key) state = mix(state ^ word);
    return mix(state) & hash_mask_;
  }
  static std::uint64_t slot_for(std::uint64_t code, std::size_t id) {
    return (code & ~kIdMask) | (id + 1);
  }
  std::uint64_t* record(std::size_t id) const { return records_.data() + id * (words_ + 1); }
  std::optional<std::size_t> id_if_same(std::uint64_t slot, Key key, std::uint64_t code) const;
  bool claim(IdRange& ids);
  bool fill_slot(std::size_t i, std::uint64_t& seen, std::uint64_t value);
  void rehash(std::size_t first, std::size_t last);

  std::size_t words_;
  std::uint64_t hash_mask_;
  Control& control_;
  bool shared_;
  std::size_t capacity_;
  ZeroedWords records_;  // the marks, then the key
  // Linear probing, at most half full. A slot is zero, or the top of a hash above id + 1.
  ZeroedWords slots_;
  IdRange own_ids_;
  alignas(64) std::atomic<std::size_t> claimed_ = 0;
};

}  // namespace optface
