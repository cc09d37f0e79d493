// A conflict and a sensitivity, as the tuples that _reasons.py reads.
#pragma once

#include "numbers.hpp"

namespace optface::python {

inline py::tuple python_conflict(const Solution& solution) {
  const Conflict conflict = solution.conflict();
  Fractions fractions;
  py::list members;
  for (const Conflict::Member& m : conflict.members) {
    members.append(py::make_tuple(m.is_row, m.index, m.upper, fractions(m.multiplier)));
  }
  return py::make_tuple(members, fractions(conflict.shortfall),
                        fractions(conflict.relative_shortfall));
}

inline py::tuple python_sensitivity(const Solution& solution) {
  Fractions fractions;
  const auto pair = [&](const std::optional<Piece>& piece) -> py::object {
    if (!piece) return py::none();
    return py::make_tuple(fractions(piece->slope),
                          piece->length ? fractions(*piece->length) : py::none());
  };
  const auto listed = [&](const std::vector<Response>& responses) {
    py::list list;
    for (const Response& r : responses) {
      list.append(py::make_tuple(r.index, pair(r.down), pair(r.up)));
    }
    return list;
  };
  const Sensitivity sensitivity = solution.sensitivity();
  return py::make_tuple(listed(sensitivity.rows), listed(sensitivity.columns));
}

}  // namespace optface::python
