// How an answer says that it is of a snapped input. `snapped` is the input's field of that name.
#pragma once

#include <fmt/format.h>

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

namespace optface {

// A line of text, or nothing if no number was changed.
inline std::string snap_notice(std::optional<std::size_t> snapped, std::string_view comment = "") {
  if (snapped.value_or(0) == 0) return "";
  return fmt::format(
      "{}This answer is of the snapped input: {} taken as {}.\n", comment,
      snapped == 1U ? "1 rounded number was" : fmt::format("{} rounded numbers were", *snapped),
      snapped == 1U ? "a fraction" : "fractions");
}

// A comma and a member of an object, or nothing if the input was not snapped.
inline std::string snapped_json(std::optional<std::size_t> snapped) {
  return snapped ? fmt::format(R"(, "snapped": "{}")", *snapped) : "";
}

}  // namespace optface
