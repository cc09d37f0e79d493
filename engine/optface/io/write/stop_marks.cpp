#include "optface/io/write/stop_marks.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <filesystem>
#include <fstream>

namespace optface {

const char* stop_word(StopReason reason) {
  constexpr std::array kWords = {"none", "time_limit", "memory_limit", "interrupted"};
  return kWords[static_cast<std::size_t>(reason)];
}

bool is_marked_incomplete(const std::string& path) {
  constexpr std::uintmax_t kTailBytes = 1 << 20;  // in CSV, a comma for each column follows
  std::error_code no_regular_file;
  const std::uintmax_t size = std::filesystem::file_size(path, no_regular_file);
  if (no_regular_file) return false;
  std::string tail(std::min(size, kTailBytes), '\0');
  std::ifstream(path, std::ios::binary)
      .seekg(static_cast<std::streamoff>(size - tail.size()))
      .read(tail.data(), std::ssize(tail));

  for (const StopReason reason :
       {StopReason::time_limit, StopReason::memory_limit, StopReason::interrupted}) {
    for (const std::string& mark : {fmt::format("INCOMPLETE ({})", Stopped(reason).what()),
                                    fmt::format("INCOMPLETE: {}.", Stopped(reason).what()),
                                    fmt::format(R"("stopped": "{}")", stop_word(reason)),
                                    fmt::format("\nincomplete: {}", stop_word(reason))}) {
      if (tail.find(mark) != std::string::npos) return true;
    }
  }
  return false;
}

}  // namespace optface
