#include "cli/process.hpp"

#include <sys/mman.h>
#include <unistd.h>

#include <csignal>
#include <cstdio>
#include <cstdlib>

#if defined(__GLIBC__)
#include <malloc.h>
#endif

#include "cli/arguments.hpp"
#include "optface/exact/flint.hpp"
#include "optface/runtime/memory.hpp"

namespace optface::cli {
namespace {

const char* subject_of_run = "";

void* checked(void* block, std::size_t bytes) {
  if (block != nullptr || bytes == 0) return block;
  std::fprintf(stderr,
               "optface: %s: out of memory; a lower --memory-limit may keep a partial answer\n",
               subject_of_run);
  std::_Exit(kBadCall);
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
  prefer_huge_pages();
  // Both then show as failed writes.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
}

void exit_when_out_of_memory(const char* subject) {
  subject_of_run = subject;
  const auto allocate = [](std::size_t n) { return checked(std::malloc(n), n); };
  mp_set_memory_functions(
      allocate,
      [](void* block, std::size_t, std::size_t n) { return checked(std::realloc(block, n), n); },
      nullptr);
  __flint_set_memory_functions(
      allocate,
      [](std::size_t count, std::size_t n) { return checked(std::calloc(count, n), count * n); },
      [](void* block, std::size_t n) { return checked(std::realloc(block, n), n); }, std::free);
}

}  // namespace optface::cli
