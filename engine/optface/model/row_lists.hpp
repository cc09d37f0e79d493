// A polyhedron in memory, in the primitive integer rows that a RowSink takes.
#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

#include "optface/model/description.hpp"
#include "optface/model/generators.hpp"

namespace optface {

using IntegerRow = std::vector<Integer>;

struct RowLists {
  Representation representation = Representation::inequalities;
  std::size_t dimension = 0;
  std::vector<IntegerRow> linear{};  // equations, or lines
  std::vector<IntegerRow> others{};  // inequalities, or points and rays

  // The empty set is the equation 1 = 0, or no generator.
  static RowLists empty_set(Representation representation, std::size_t dimension) {
    RowLists rows{representation, dimension};
    if (!rows.are_generators()) rows.linear.emplace_back(dimension + 1)[0] = 1;
    return rows;
  }
  // Requires that no row is redundant.
  bool is_empty_set() const {
    if (are_generators()) return others.empty();
    return linear.size() == 1 &&
           std::ranges::all_of(IntegerView(linear[0]).subspan(1), &Integer::is_zero);
  }
  bool are_generators() const { return representation == Representation::generators; }

  void send_to(RowSink& sink) const {
    using enum RowKind;
    for (const IntegerRow& row : linear) sink.add(are_generators() ? line : equation, row);
    const auto is_ray = [&](const IntegerRow& row) { return are_generators() && row[0].is_zero(); };
    for (const IntegerRow& row : others) {
      if (!is_ray(row)) sink.add(are_generators() ? vertex : facet, row);
    }
    for (const IntegerRow& row : others) {
      if (is_ray(row)) sink.add(ray, row);
    }
  }
};

}  // namespace optface
