// A polyhedron as its file states it.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "optface/model/description_rows.hpp"

namespace optface {

enum class Representation {
  inequalities,  // H: the row (b, a) says b + a.x >= 0
  generators,    // V: the row (t, v) is the point v/t if t > 0, and a ray if t = 0
};

struct Description {
  using Entry = DescriptionRow;  // of dimension + 1 numbers

  Representation representation = Representation::inequalities;
  std::size_t dimension = 0;
  // Generators without a point among them have the origin as their point; none at all is the
  // empty set.
  DescriptionRows rows;
  // The coordinates, from 0, that a line of the file keeps. The rows are still the whole set.
  std::optional<std::vector<std::size_t>> projection{};
  std::vector<std::string> coordinate_names{};  // distinct and UTF-8; none if the file has none
  bool is_relaxed = false;  // its source has integer columns, which are continuous here
  std::optional<std::size_t> snapped{};  // if snap.hpp was applied, how many numbers it changed

  // The names of these coordinates, if they have any.
  std::vector<std::string> names_at(const std::vector<std::size_t>& coordinates) const {
    std::vector<std::string> names;
    if (coordinate_names.empty()) return names;
    names.reserve(coordinates.size());
    for (const std::size_t j : coordinates) names.push_back(coordinate_names[j]);
    return names;
  }
};

}  // namespace optface
