#include "optface/runtime/memory.hpp"

#include <fcntl.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstdlib>
#include <cstring>

#include "optface/runtime/cgroup.hpp"

namespace optface {
namespace {

// The start of a file, ended by a null character. Empty if the file cannot be read.
std::array<char, 4096> start_of_file(const char* path) {
  std::array<char, 4096> text{};
  if (const int file = open(path, O_RDONLY | O_CLOEXEC); file >= 0) {
    [[maybe_unused]] const ssize_t count = read(file, text.data(), text.size() - 1);
    close(file);
  }
  return text;
}

// For where Linux's own figures are missing.
std::size_t peak_of_usage() {
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
#if defined(__APPLE__)
  return usage.ru_maxrss;
#else
  return 1024 * usage.ru_maxrss;
#endif
}

struct Sizes {
  std::size_t mapped;
  std::size_t resident;
  std::size_t data;
};

Sizes sizes_of_process() {
  auto text = start_of_file("/proc/self/statm");
  if (text[0] == 0) return {0, peak_of_usage(), 0};
  std::array<std::size_t, 6> figures{};
  char* rest = text.data();
  for (std::size_t& bytes : figures) bytes = std::strtoull(rest, &rest, 10) * sysconf(_SC_PAGESIZE);
  return {figures[0], figures[1], figures[5]};
}

std::size_t soft_limit(decltype(RLIMIT_AS) resource) {
  rlimit limit{};
  const bool is_set = getrlimit(resource, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY;
  return is_set ? limit.rlim_cur : SIZE_MAX;
}

}  // namespace

std::size_t resident_memory() { return sizes_of_process().resident; }

std::size_t peak_memory() {
  const auto text = start_of_file("/proc/self/status");
  const char* const line = std::strstr(text.data(), "VmHWM:");
  if (line == nullptr) return peak_of_usage();
  return 1024 * std::strtoull(std::strchr(line, ':') + 1, nullptr, 10);
}

std::size_t available_memory() {
  const std::size_t machine = sysconf(_SC_PHYS_PAGES) * sysconf(_SC_PAGESIZE);
  // Address space runs out well before as much is resident.
  return std::min({machine, own_cgroups().memory(), address_space_limit().value_or(SIZE_MAX) / 2});
}

std::optional<std::size_t> address_space_limit() {
  const std::size_t least = std::min(soft_limit(RLIMIT_AS), soft_limit(RLIMIT_DATA));
  return least == SIZE_MAX ? std::nullopt : std::optional(least);
}

bool has_address_space(std::size_t bytes) {
  const Sizes sizes = sizes_of_process();
  return sizes.mapped + bytes <= soft_limit(RLIMIT_AS) &&
         sizes.data + bytes <= soft_limit(RLIMIT_DATA);
}

}  // namespace optface
