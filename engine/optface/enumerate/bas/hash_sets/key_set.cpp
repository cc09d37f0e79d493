#include "optface/enumerate/bas/hash_sets/key_set.hpp"

#include <array>

#include "optface/runtime/parallel/thread_pool.hpp"

namespace optface {
namespace {

constexpr std::size_t kIdsPerRange = 64;
constexpr std::size_t kIdsPerSlice = 1 << 13;

}  // namespace

KeySet::KeySet(std::size_t words, Control& control, bool shared)
    : words_(words),
      hash_mask_(control.hash_mask),
      control_(control),
      shared_(shared),
      capacity_(kIdsPerRange),
      records_(capacity_ * (words + 1)),
      slots_(2 * capacity_) {}

inline std::optional<std::size_t> KeySet::id_if_same(std::uint64_t slot, Key key,
                                                     std::uint64_t code) const {
  if ((slot ^ code) > kIdMask) return std::nullopt;
  const std::size_t id = (slot & kIdMask) - 1;
  const Key stored = (*this)[id];
  std::uint64_t difference = 0;
  for (std::size_t i = 0; i < words_; ++i) difference |= stored[i] ^ key[i];
  return difference == 0 ? std::optional(id) : std::nullopt;
}

// Requires that slot i was `seen` empty. If another thread has filled it since, `seen` says how.
inline bool KeySet::fill_slot(std::size_t i, std::uint64_t& seen, std::uint64_t value) {
  if (shared_) return std::atomic_ref(slots_[i]).compare_exchange_strong(seen, value);
  slots_[i] = value;
  return true;
}

bool KeySet::claim(IdRange& ids) {
  const std::size_t first = claimed_.fetch_add(kIdsPerRange);
  if (first >= capacity_) return false;
  ids = {first, first + kIdsPerRange};
  return true;
}

std::optional<Insertion> KeySet::insert(Key key, std::uint64_t code, IdRange& ids) {
  const std::size_t last = slots_.size() - 1;
  for (std::size_t i = code & last;; i = (i + 1) & last) {
    std::uint64_t seen = std::atomic_ref(slots_[i]).load(std::memory_order_acquire);
    if (seen == 0) {
      if (ids.next == ids.end && !claim(ids)) return std::nullopt;
      std::uint64_t* const fresh = record(ids.next);
      fresh[0] = Marks::kPresent;
      for (std::size_t w = 0; w < words_; ++w) fresh[w + 1] = key[w];
      if (fill_slot(i, seen, slot_for(code, ids.next))) {
        return Insertion{ids.next++, true, Marks(*fresh)};
      }
      fresh[0] = 0;
    }
    if (const auto id = id_if_same(seen, key, code)) return Insertion{*id, false, marks(*id)};
  }
}

Insertion KeySet::insert(Key key) {
  for (const std::uint64_t code = hash(key);; grow()) {
    if (const std::optional<Insertion> done = insert(key, code, own_ids_)) return *done;
  }
}

bool KeySet::contains(Key key, std::uint64_t code) const {
  const std::size_t last = slots_.size() - 1;
  for (std::size_t i = code & last; slots_[i] != 0; i = (i + 1) & last) {
    if (id_if_same(slots_[i], key, code)) return true;
  }
  return false;
}

void KeySet::grow() {
  control_.reserve(growth());
  const std::size_t ids = id_limit();
  slots_ = ZeroedWords(0);  // the keys alone rebuild the table, so free it first
  records_.enlarge(2 * capacity_ * (words_ + 1));
  claimed_ = ids;
  capacity_ *= 2;
  slots_ = ZeroedWords(2 * capacity_);
  const auto rehash_slice = [&](std::size_t slice, std::size_t /*worker*/) {
    rehash(slice * kIdsPerSlice, std::min((slice + 1) * kIdsPerSlice, ids));
  };
  const std::size_t slices = (ids + kIdsPerSlice - 1) / kIdsPerSlice;
  thread_pool_of(control_).for_each(slices, std::cref(rehash_slice), shared_ ? SIZE_MAX : 1);
}

void KeySet::rehash(std::size_t first, std::size_t last) {
  control_.check();
  std::array<std::uint64_t, kIdsPerRange> codes{};
  for (; first < last; first += kIdsPerRange) {
    for (std::size_t k = 0; k < kIdsPerRange; ++k) codes[k] = prefetch((*this)[first + k]);
    for (std::size_t k = 0; k < kIdsPerRange; ++k) {
      if (!marks(first + k).has(Marks::kPresent)) continue;
      for (std::size_t i = codes[k];; ++i) {
        i &= slots_.size() - 1;
        std::uint64_t seen = std::atomic_ref(slots_[i]).load(std::memory_order_relaxed);
        if (seen == 0 && fill_slot(i, seen, slot_for(codes[k], first + k))) break;
      }
    }
  }
}

}  // namespace optface
