// A file of many rows on its way to the hull, without a Polyhedron of them all.
//
// The equations and the lines depend only on the span of the linear rows and that of all rows. So a
// few rows give the same map as the whole input, and the others are carried into its variables.
#pragma once

#include "optface/model/description.hpp"
#include "optface/polyhedron/polyhedron.hpp"

namespace optface {

class DenseInput {
 public:
  // Whether sample() would be much smaller than the input.
  static bool has_many_rows(const Description& description) {
    return description.rows.size() > 2 * kSamplePerDimension * (description.dimension + 1);
  }

  // The description outlives this.
  DenseInput(const Description& description, Control& control);

  // Random rows, and enough others to span the linear rows and all rows.
  Description sample() const;

  // The rows as constraints on the homogeneous variables of the sample's polyhedron, with y_0 >= 0
  // unless it is a cone. They are given away.
  Matrix take_rows_in(const Polyhedron& polyhedron);

 private:
  static constexpr std::size_t kSamplePerDimension = 8;

  const Description& description_;
  Control& control_;
  Matrix rows_;  // the input's, and last x_0 >= 0, or the origin if no generator is a point
};

}  // namespace optface
