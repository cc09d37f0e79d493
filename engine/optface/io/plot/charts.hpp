// The two charts of an optimal set: its ranges, and a projection.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "optface/io/plot/drawing.hpp"
#include "optface/model/solution.hpp"

namespace optface {

struct Bar {
  std::string name;
  std::optional<Range> range;  // missing if a stop came first
};

struct BarGroup {
  std::string heading;  // may be empty
  std::vector<Bar> bars;
};

// A bar for each range, on one common scale, in as many columns as a page needs.
// `inset`, which may be empty, goes in the upper right corner, and the bars flow around it. If
// every range is one number, they are drawn as stems from zero.
Drawing draw_ranges(const std::vector<BarGroup>& groups, const Drawing& inset,
                    const Palette& palette);

// In a frame, with the vertices as dots and each unbounded edge as an arrow.
Drawing draw_projection(const Polygon& projection, const std::array<std::string, 2>& names,
                        const Palette& palette, bool is_large);

}  // namespace optface
