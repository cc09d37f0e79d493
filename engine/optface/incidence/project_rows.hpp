// The projection of a polyhedron's own rows on some of its coordinates, in the same representation.
//
// Generators just lose the other coordinates. For inequalities there are three methods, and each is
// exponentially better than the others somewhere. Their costs are guessed in linear programs:
//
//   tracing      10^k for k kept coordinates (enumerate/projection)
//   converting   a twentieth of the vertices that McMullen's bound allows
//   eliminating  one for each row that a step leaves to be reduced (fourier_motzkin)
//
// Elimination goes on until it would cost more than the cheaper of the other two, which then takes
// over. The bound on the vertices can be far too high, so double description gets as much work as
// elimination, and ends it by finishing first. Once the generators are known, their incidences
// guide the elimination; or if its rows grow too many, they are projected and converted back.
#pragma once

#include "optface/model/row_lists.hpp"
#include "optface/runtime/control.hpp"

namespace optface {

enum class ProjectionMethod { automatic, trace, convert, eliminate, incidence };

// `keep` holds distinct coordinates, from 0, in the order that the answer is to have. No row of the
// answer is redundant. Its inequalities are normalised and sorted, so they depend on the set alone.
RowLists project_rows(const Description& description, const std::vector<std::size_t>& keep,
                      Control& control, ProjectionMethod method = ProjectionMethod::automatic);

}  // namespace optface
