#include "optface/enumerate/key_set.hpp"

namespace optface {
namespace {

constexpr std::uint64_t kIdMask = (std::uint64_t{1} << 40) - 1;
constexpr std::size_t kFirstSlots = 64;

bool same_key(Key a, Key b) {
  std::uint64_t difference = 0;
  for (std::size_t i = 0; i < a.size(); ++i) difference |= a[i] ^ b[i];
  return difference == 0;
}

}  // namespace

KeySet::KeySet(std::size_t words, HashMask mask, Control& control)
    : words_(words), mask_(mask), control_(control), slots_(kFirstSlots) {}

std::uint64_t KeySet::hash(Key key) const {
  constexpr std::uint64_t kGoldenRatio = 0x9E3779B97F4A7C15;
  const auto mix = [](std::uint64_t x) {
    const auto product = static_cast<unsigned __int128>(x) * kGoldenRatio;
    return static_cast<std::uint64_t>(product) ^ static_cast<std::uint64_t>(product >> 64);
  };
  std::uint64_t state = kGoldenRatio;
  for (const std::uint64_t word : key) state = mix(state ^ word);
  return mix(state) & mask_.bits;
}

Insertion KeySet::insert(Key key) {
  if (2 * size_ >= slots_.size()) grow();
  const std::uint64_t code = hash(key);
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

void KeySet::clear() {
  size_ = 0;
  keys_.clear();
  slots_.assign(kFirstSlots, 0);
}

void KeySet::grow() {
  const std::size_t slots = 2 * slots_.size();
  if (slots > slots_.capacity()) {
    control_.reserve(sizeof(std::uint64_t) * (slots / 2 + keys_.size()));
    slots_ = std::vector<std::uint64_t>();  // the keys alone rebuild the table, so free it first
    keys_.reserve(slots / 2 * words_);
  }
  slots_.assign(slots, 0);
  for (std::size_t id = 0; id < size_; ++id) {
    const std::uint64_t code = hash((*this)[id]);
    std::size_t i = code & (slots - 1);
    while (slots_[i] != 0) i = (i + 1) & (slots - 1);
    slots_[i] = (code & ~kIdMask) | (id + 1);
  }
}

}  // namespace optface
