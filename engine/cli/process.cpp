#include "cli/process.hpp"

#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <mutex>
#include <new>
#include <utility>

#if defined(__GLIBC__)
#include <malloc.h>
#endif

#include "cli/arguments.hpp"
#include "optface/exact/flint.hpp"
#include "optface/runtime/memory.hpp"

namespace optface::cli {
namespace {

OutOfMemory out_of_memory;

// Address space that is never touched, so it costs no memory.
std::mutex reserve_mutex;
void* reserve = MAP_FAILED;
std::size_t reserve_bytes = 0;

// Returns whether the allocation is worth another try: once on each thread, since several may fail
// at the same time.
bool stop_and_release_reserve() {
  thread_local bool has_tried = false;
  out_of_memory.stop();
  const std::lock_guard lock(reserve_mutex);
  if (reserve != MAP_FAILED) munmap(std::exchange(reserve, MAP_FAILED), reserve_bytes);
  return !std::exchange(has_tried, true);
}

template <class Allocate>
void* allocate_or_give_up(std::size_t bytes, Allocate allocate) {
  do {
    void* const block = allocate();
    if (block != nullptr || bytes == 0) return block;
  } while (stop_and_release_reserve());
  out_of_memory.give_up();
  exit_out_of_memory();
}

// Each heap of a further thread takes 64 MB of address space, used or not.
void limit_heaps() {
#if defined(__GLIBC__)
  if (const std::optional<std::size_t> limit = address_space_limit()) {
    mallopt(M_ARENA_MAX, static_cast<int>(std::min<std::size_t>(1 + (*limit >> 29), 1024)));
  }
#endif
}

// Small blocks that wait unmerged are later merged all at once, when they have left the cache. On a
// large model that takes a fifth of the time.
void merge_freed_blocks_at_once() {
#if defined(__GLIBC__)
  mallopt(M_MXFAST, 0);
#endif
}

// Puts the first part of the heap on huge pages, where the C library allows it. Short runs
// otherwise spend up to half of their time in page faults.
void prefer_huge_pages() {
#if defined(__GLIBC__) && defined(MADV_HUGEPAGE)
  constexpr int kReserve = 128 << 20;  // address space only, until it is used
  constexpr int kStep = 1 << 20;
  if (available_memory() < 8 * std::size_t{kReserve}) return;
  mallopt(M_MMAP_THRESHOLD, 16 * kStep);
  mallopt(M_TRIM_THRESHOLD, 2 * kReserve);
  mallopt(M_TOP_PAD, kReserve);
  char* const start = static_cast<char*>(sbrk(0));
  void* volatile forced = std::malloc(kStep);  // grows the heap, by the padding too
  std::free(forced);
  mallopt(M_TOP_PAD, kStep);
  madvise(start, static_cast<char*>(sbrk(0)) - start, MADV_HUGEPAGE);
#endif
}

}  // namespace

void prepare_process() {
  limit_heaps();
  merge_freed_blocks_at_once();
  prefer_huge_pages();
  // Both then show as failed writes.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
}

void handle_failed_allocations(OutOfMemory handlers) {
  out_of_memory = handlers;
  reserve_bytes = std::min<std::size_t>(address_space_limit().value_or(SIZE_MAX) / 16, 64 << 20);
  reserve =
      mmap(nullptr, reserve_bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  std::set_new_handler([] {
    if (!stop_and_release_reserve()) throw std::bad_alloc();
  });
  constexpr auto kAllocate = [](std::size_t n) {
    return allocate_or_give_up(n, [=] { return std::malloc(n); });
  };
  static constexpr auto kResize = [](void* block, std::size_t n) {
    return allocate_or_give_up(n, [=] { return std::realloc(block, n); });
  };
  constexpr auto kZeros = [](std::size_t count, std::size_t n) {
    return allocate_or_give_up(count * n, [=] { return std::calloc(count, n); });
  };
  mp_set_memory_functions(
      kAllocate, [](void* block, std::size_t, std::size_t n) { return kResize(block, n); },
      nullptr);
  __flint_set_memory_functions(kAllocate, kZeros, kResize, std::free);
}

void exit_at_once(int status) {
  std::fflush(stdout);
  std::_Exit(status);
}

void exit_out_of_memory() {
  std::fputs(
      "optface: stopped early (memory limit): the answer is INCOMPLETE, and no memory was left to "
      "end it; a lower --memory-limit may keep a partial answer\n",
      stderr);
  exit_at_once(kIncomplete);
}

}  // namespace optface::cli
