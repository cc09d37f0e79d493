// Projects an optimal set on the chosen names, and on the two coordinates on which it is drawn.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "optface/lp/simplex.hpp"
#include "optface/model/solution.hpp"
#include "optface/optimal_set/table_four.hpp"
#include "optface/optimal_set/tangent_cone.hpp"

namespace optface {

struct SolveOptions;

// Asks for what a plot shows: ranges and projections. Each pair of names becomes the axes of the
// first side that is asked for, has no axes yet, and has both names. Throws std::invalid_argument
// if there is none.
void ask_for_plot(SolveOptions& options, const LinearProgram& program,
                  const std::vector<std::array<std::string, 2>>& axes = {});

struct ProjectionRequest {
  bool project;  // OptimalSet::projection
  bool polygon;  // OptimalSet::polygon
  // Those of the polygon. By default they are the first two of OptimalSet::only, if that is set.
  // Otherwise a few pairs are tried, and the most telling is kept: one with area, if there is any,
  // that is no sliver and has many corners. A set that is a point then has no polygon.
  std::optional<Axes> axes;
};

// Both require the summary.
bool lacks_projections(const OptimalSet& set, const ProjectionRequest& request);
void find_projections(OptimalSet& set, const TableSide& side, const TangentCone& cone,
                      const ProjectionRequest& request, const SimplexOptions& options,
                      Control& control);

}  // namespace optface
