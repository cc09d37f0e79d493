// Memory for large tables that are read at random. With small pages, nearly every such read would
// also miss the processor's cache of addresses.
#pragma once

#include <cstddef>
#include <cstdint>
#include <utility>

namespace optface {

// Takes the word's cache line from other cores. Compilers leave this instruction out of portable
// code, although every x86-64 processor accepts it.
inline void prefetch_to_write(const std::uint64_t* word) {
#if defined(__x86_64__)
  asm("prefetchw (%0)" : : "r"(word));
#else
  __builtin_prefetch(word, 1);
#endif
}

// An array that starts as zeros. A large one has its own mapping, so it takes memory only as it is
// used, and returns it to the system at once.
class ZeroedWords {
 public:
  explicit ZeroedWords(std::size_t size);
  ZeroedWords(const ZeroedWords&) = delete;
  ZeroedWords& operator=(ZeroedWords&& other) noexcept {
    std::swap(words_, other.words_);
    std::swap(size_, other.size_);
    return *this;
  }
  ~ZeroedWords();

  std::size_t size() const { return size_; }
  std::uint64_t* data() const { return words_; }
  std::uint64_t& operator[](std::size_t i) const { return words_[i]; }

  // Keeps the contents, but perhaps not their place.
  void enlarge(std::size_t size);

 private:
  std::uint64_t* words_;
  std::size_t size_;
};

}  // namespace optface
