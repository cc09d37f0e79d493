#include "optface/enumerate/double_description/patterns.hpp"

#include <cstring>
#include <functional>
#include <mutex>
#include <numeric>

#include "optface/enumerate/double_description/pattern_kernels.hpp"
#include "optface/runtime/parallel/slices.hpp"

namespace optface {

PatternWord* Patterns::append() {
  make_room(data_, data_.size() + words_, *control_);
  for (std::size_t w = 0; w < words_; ++w) data_.push_back(0);
  return (*this)[size_++];
}

void Patterns::resize(std::size_t size) {
  make_room(data_, size * words_, *control_);
  data_.resize(size * words_);
  size_ = size;
}

std::size_t Patterns::add_bit() {
  if (words_for(bits_ + 1) > words_) {
    make_room(data_, size_ * (words_ + 1), *control_);
    data_.resize(size_ * (words_ + 1));
    for (std::size_t i = size_; i-- > 0;) {
      PatternWord* const place = &data_[i * (words_ + 1)];
      std::memmove(place, (*this)[i], words_ * sizeof(PatternWord));
      place[words_] = 0;
    }
    ++words_;
  }
  return bits_++;
}

void Patterns::drop_common_bits() {
  std::vector<PatternWord> kept(words_);
  for (std::size_t i = 0; i < size_; ++i) {
    for (std::size_t w = 0; w < words_; ++w) kept[w] |= ~(*this)[i][w];
  }
  for (std::size_t bit = bits_; bit < words_ * kPatternWordBits; ++bit) {
    kept.back() &= ~bit_in_word(bit);
  }
  keep_bits(kept);
}

// For each bit, the bits of all these patterns that have it.
std::vector<PatternWord> Patterns::implied_bits(std::size_t first, std::size_t last) const {
  std::vector<PatternWord> implied;
  make_room(implied, bits_ * words_, *control_);
  implied.assign(bits_ * words_, ~PatternWord{0});
  with_kernels(instructions_, words_, [&](auto, auto words) {
    for (std::size_t i = first; i < last; ++i) {
      if (i % 1024 == 0) control_->check();
      const PatternWord* pattern = (*this)[i];
      for_each_bit(pattern, words, [&](std::size_t bit) {
        for (std::size_t w = 0; w < words; ++w) implied[bit * words + w] &= pattern[w];
      });
    }
  });
  return implied;
}

void Patterns::drop_redundant_bits() {
  std::vector<PatternWord> implied;
  std::mutex mutex;
  const std::uint64_t work_each = (4 + bits_ / 4) * (words_ + 1) / 2;
  Slices(size_, work_each, *control_, 1 + bits_).run([&](Slice slice) {
    std::vector<PatternWord> part = implied_bits(slice.first, slice.last);
    const std::lock_guard lock(mutex);
    if (implied.empty()) return implied.swap(part);
    std::ranges::transform(implied, part, implied.begin(), std::bit_and());
  });
  std::vector<PatternWord> kept(words_);
  for (std::size_t bit = 0; bit < bits_; ++bit) set_bit(kept.data(), bit);
  for (std::size_t bit = 0; bit < bits_; ++bit) {
    kept[bit / kPatternWordBits] ^= bit_in_word(bit);
    PatternWord others = 0;
    for (std::size_t w = 0; w < words_; ++w) others |= implied[bit * words_ + w] & kept[w];
    if (others == 0) set_bit(kept.data(), bit);
  }
  keep_bits(kept);
}

// Counts the steps from the cone down to its apex. Among the rows that are not zero on all of a
// face, one that is zero on the most rays gives a facet of that face.
std::size_t Patterns::cone_dimension() const {
  std::vector<std::size_t> face(size_);
  std::iota(face.begin(), face.end(), 0);
  std::vector<std::size_t> counts;
  std::size_t dimension = 0;
  for (; face.size() > 2; ++dimension) {
    control_->check();
    counts.assign(bits_, 0);
    for (const std::size_t i : face) {
      for_each_bit((*this)[i], words_, [&](std::size_t bit) { ++counts[bit]; });
    }
    std::replace(counts.begin(), counts.end(), face.size(), std::size_t{0});
    const std::size_t facet = std::max_element(counts.begin(), counts.end()) - counts.begin();
    if (counts.empty() || counts[facet] == 0) break;  // these are not the patterns of a cone
    std::erase_if(face, [&](std::size_t i) { return !has_bit((*this)[i], facet); });
  }
  return dimension + face.size();
}

// Each pattern is shortened where it lies, and only then are they moved together.
void Patterns::keep_bits(std::span<const PatternWord> kept) {
  const std::size_t bits = common_bits(kept.data(), kept.data(), words_);
  if (bits == bits_) return;
  Slices(size_, 2 * words_, *control_).run([&](Slice slice) {
    with_kernels(instructions_, words_, [&]<class Kernels>(Kernels, auto words) {
      for (std::size_t i = slice.first; i < slice.last; ++i) {
        gather_pattern<Kernels>((*this)[i], kept.data(), words, (*this)[i]);
      }
    });
  });
  const std::size_t new_words = words_for(bits);
  for (std::size_t i = 1; i < size_ && new_words < words_; ++i) {
    std::copy_n((*this)[i], new_words, &data_[i * new_words]);
  }
  data_.resize(size_ * new_words);
  bits_ = bits;
  words_ = new_words;
}

}  // namespace optface
