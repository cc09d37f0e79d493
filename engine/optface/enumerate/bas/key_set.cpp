#include "optface/enumerate/bas/key_set.hpp"

namespace optface {
namespace {

constexpr std::uint64_t kIdMask = (std::uint64_t{1} << 40) - 1;
constexpr std::size_t kFirstSlots = 128;
constexpr std::size_t kCheckInterval = 1 << 16;

bool same_key(Key a, Key b) {
  std::uint64_t difference = 0;
  for (std::size_t i = 0; i < a.size(); ++i) difference |= a[i] ^ b[i];
  return difference == 0;
}

}  // namespace

KeySet::KeySet(std::size_t words, HashMask mask, Control& control)
    : words_(words), mask_(mask), control_(control), slots_(kFirstSlots) {
  keys_.reserve(kFirstSlots / 2 * words);
}

Insertion KeySet::insert(Key key, std::uint64_t code) {
  if (2 * size_ >= slots_.size()) grow();
  const std::size_t last = slots_.size() - 1;
  for (std::size_t i = code & last;; i = (i + 1) & last) {
    if (slots_[i] == 0) {
      for (const std::uint64_t word : key) keys_.push_back(word);
      slots_[i] = (code & ~kIdMask) | ++size_;
      return {size_ - 1, true};
    }
    const std::size_t id = (slots_[i] & kIdMask) - 1;
    if ((slots_[i] ^ code) <= kIdMask && same_key((*this)[id], key)) return {id, false};
  }
}

void KeySet::grow() {
  const std::size_t slots = 2 * slots_.size();
  control_.reserve(sizeof(std::uint64_t) * (slots / 2 + keys_.size()));
  slots_ = HugePageVector<std::uint64_t>();  // the keys alone rebuild the table, so free it first
  keys_.reserve(slots / 2 * words_);
  slots_.resize(slots);
  for (std::size_t id = 0; id < size_; ++id) {
    if (id % kCheckInterval == 0) control_.check();
    const std::uint64_t code = hash((*this)[id]);
    std::size_t i = code & (slots - 1);
    while (slots_[i] != 0) i = (i + 1) & (slots - 1);
    slots_[i] = (code & ~kIdMask) | (id + 1);
  }
}

}  // namespace optface
