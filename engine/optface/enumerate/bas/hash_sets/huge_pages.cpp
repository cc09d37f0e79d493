#include "optface/enumerate/bas/hash_sets/huge_pages.hpp"

#include <sys/mman.h>

#include <algorithm>
#include <new>

namespace optface {
namespace {

constexpr std::size_t kWordsInHugePage = (std::size_t{1} << 21) / sizeof(std::uint64_t);

std::uint64_t* allocate_zeros(std::size_t size) {
  if (size < kWordsInHugePage) return new std::uint64_t[size]();
  const std::size_t bytes = size * sizeof(std::uint64_t);
  void* block = mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (block == MAP_FAILED) throw std::bad_alloc();
#if defined(MADV_HUGEPAGE)
  madvise(block, bytes, MADV_HUGEPAGE);
#endif
  return static_cast<std::uint64_t*>(block);
}

}  // namespace

ZeroedWords::ZeroedWords(std::size_t size) : words_(allocate_zeros(size)), size_(size) {}

ZeroedWords::~ZeroedWords() {
  if (size_ < kWordsInHugePage) {
    delete[] words_;
  } else {
    munmap(words_, size_ * sizeof(std::uint64_t));
  }
}

void ZeroedWords::enlarge(std::size_t size) {
#if defined(MREMAP_MAYMOVE)
  if (size_ >= kWordsInHugePage) {
    void* block =
        mremap(words_, size_ * sizeof(std::uint64_t), size * sizeof(std::uint64_t), MREMAP_MAYMOVE);
    if (block == MAP_FAILED) throw std::bad_alloc();
    words_ = static_cast<std::uint64_t*>(block);
    size_ = size;
    return;
  }
#endif
  ZeroedWords larger(size);
  std::copy_n(words_, size_, larger.words_);
  *this = std::move(larger);
}

}  // namespace optface
