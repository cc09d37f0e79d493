#include "cli/memory.hpp"

#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <fstream>
#include <string>

#if defined(__GLIBC__)
#include <malloc.h>
#endif

#include "cli/arguments.hpp"
#include "optface/exact/flint.hpp"

namespace optface::cli {
namespace {

// A figure in kB from Linux's status file. Elsewhere the peak stands in for it.
std::size_t status_figure(const std::string& name) {
  std::ifstream status("/proc/self/status");
  for (std::string line; std::getline(status, line);) {
    if (line.starts_with(name)) return 1024 * std::stoull(line.substr(name.size()));
  }
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
#if defined(__APPLE__)
  return usage.ru_maxrss;
#else
  return 1024 * usage.ru_maxrss;
#endif
}

void* checked(void* block, std::size_t bytes) {
  if (block != nullptr || bytes == 0) return block;
  std::fputs("optface: out of memory; a lower --memory-limit would keep a partial answer\n",
             stderr);
  std::_Exit(kBadCall);
}

}  // namespace

std::size_t resident_memory() { return status_figure("VmRSS:"); }

std::size_t peak_memory() { return status_figure("VmHWM:"); }

std::size_t available_memory() {
  std::size_t bytes = sysconf(_SC_PHYS_PAGES) * sysconf(_SC_PAGESIZE);
  for (const char* path :
       {"/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes"}) {
    if (std::size_t limit = 0; std::ifstream(path) >> limit) bytes = std::min(bytes, limit);
  }
  // Address space runs out well before as much is resident.
  if (rlimit limit{}; getrlimit(RLIMIT_AS, &limit) == 0) {
    bytes = std::min<std::size_t>(bytes, limit.rlim_cur / 2);
  }
  return bytes;
}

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

void exit_when_out_of_memory() {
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

bool fits_within(std::size_t limit, std::size_t bytes) {
  if (resident_memory() + bytes <= limit) return true;
#if defined(__GLIBC__)
  malloc_trim(0);
#endif
  return resident_memory() + bytes <= limit;
}

}  // namespace optface::cli
