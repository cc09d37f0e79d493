// A projection in a frame: its vertices as dots, and each unbounded edge as an arrow.
#pragma once

#include <array>
#include <string>

#include "optface/io/plot/drawing.hpp"
#include "optface/model/projection.hpp"

namespace optface {

Drawing draw_projection(const Projection& projection, const std::array<std::string, 2>& names,
                        const Palette& palette);

}  // namespace optface
