// From names as a user types them to columns and rows.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "optface/model/linear_program.hpp"

namespace optface {

// The end of a message about an unknown name, such as "; did you mean 'R_PFK'?". Empty if no name
// is near. A name is near if it holds the typed one, or is a few edits away, whatever their case.
std::string suggest_names(std::string_view typed, const std::vector<std::string_view>& names);

// Of columns, or of rows.
template <class Named>
std::vector<std::string_view> names_of(const std::vector<Named>& items) {
  std::vector<std::string_view> names;
  names.reserve(items.size());
  for (const Named& item : items) names.emplace_back(item.name);
  return names;
}

// Distinct indices, in the order in which they were named. A missing list stands for all.
struct ChosenNames {
  std::optional<std::vector<std::size_t>> columns{};
  std::optional<std::vector<std::size_t>> rows{};
};

// The kinds of name that an answer reports on.
struct NameKinds {
  bool columns = true;
  bool rows = true;
};

// Sets both lists, unless there are no patterns. In a pattern, `*` matches any characters and `?`
// any one, unless the pattern is a name as it stands. Throws std::invalid_argument for a pattern
// that matches nothing of these kinds.
ChosenNames choose_names(const LinearProgram& program, const std::vector<std::string>& patterns,
                         NameKinds kinds);

}  // namespace optface
