#include "optface/enumerate/homogeneous.hpp"

#include <algorithm>

#include "optface/exact/linear_map.hpp"

namespace optface {

Matrix homogeneous_rows(const PointedSystem& system) {
  if (system.shape == Shape::cone) return system.rows;
  Matrix rows(system.rows.rows() + 1, system.rows.columns());
  rows(0, 0) = 1;
  for (std::size_t i = 0; i < system.rows.rows(); ++i) {
    std::ranges::copy(system.rows.row(i), rows.row(i + 1).begin());
  }
  return rows;
}

void send_generators(const PointedSystem& system, const RayList& rays, RowSink& sink,
                     const Control& control) {
  const bool is_polyhedron = system.shape == Shape::polyhedron;
  const bool as_they_are = sink.counts_only() || (system.image.rows() == system.image.columns() &&
                                                  fmpz_mat_is_one(system.image.raw()) != 0);
  LinearMap to_input(system.image);
  const auto send = [&](RowKind kind) {
    bool any = false;
    for (std::size_t i = 0; i < rays.size(); ++i) {
      const IntegerView y = rays[i].entries;
      if ((is_polyhedron && !y[0].is_zero()) != (kind == RowKind::vertex)) continue;
      control.check();
      sink.add(kind, as_they_are ? y : to_input(y));
      any = true;
    }
    return any;
  };
  if (!is_polyhedron || send(RowKind::vertex)) send(RowKind::ray);
}

}  // namespace optface
