#include "optface/optimal_set/face_program.hpp"

namespace optface {

LinearProgram face_program(const LinearProgram& program, const Simplex& table,
                           const Control& control) {
  LinearProgram face;
  face.name = program.name;
  face.columns.reserve(program.columns.size());
  face.rows.reserve(program.rows.size());
  std::size_t v = 0;
  const auto next_bounds = [&](const Interval& bounds) {
    control.check();
    const auto& end = table.is_at_upper(v) ? bounds.upper : bounds.lower;
    return table.has_zero_reduced_cost(v++) ? bounds : Interval{end, end};
  };
  for (const LinearProgram::Column& column : program.columns) {
    face.columns.push_back({column.name, next_bounds(column.bounds), 0, column.entries});
  }
  for (const auto& [name, bounds] : program.rows) face.rows.push_back({name, next_bounds(bounds)});
  return face;
}

}  // namespace optface
