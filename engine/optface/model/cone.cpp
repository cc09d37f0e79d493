#include "optface/model/cone.hpp"

#include <algorithm>

namespace optface::cones {
namespace {

// sign * (activity - bound) >= 0.
Cone::Row bound_row(const RationalForm& activity, const std::optional<mpq_class>& bound, int sign) {
  if (!bound) return {{}, true};
  RationalForm form;
  form.reserve(1 + activity.size());
  form.emplace_back(0, -sign * *bound);
  for (const auto& [index, value] : activity) form.emplace_back(index, sign * value);
  return {to_integers(form), false};
}

void add_bounds(Cone& cone, const RationalForm& activity, const Interval& bounds) {
  cone.rows.push_back(bound_row(activity, bounds.lower, 1));
  cone.rows.push_back(bound_row(activity, bounds.upper, -1));
}

}  // namespace

RowSet Cone::equations() const {
  RowSet forms;
  for (const Row& row : rows) {
    if (row.is_equation) forms.push_back(&row.form);
  }
  return forms;
}

Sparse to_integers(const RationalForm& form) {
  mpz_class scale = 1;
  for (const auto& [index, value] : form) scale = lcm(scale, value.get_den());
  Sparse terms;
  terms.reserve(std::ranges::count_if(form, [](const auto& term) { return term.second != 0; }));
  for (const auto& [index, value] : form) {
    if (value != 0) terms.push_back({index, scale / value.get_den() * value.get_num()});
  }
  return terms;
}

Cone cone_of(const Description& polyhedron) {
  Cone cone = whole_space(polyhedron.dimension);
  cone.of_inequalities = polyhedron.representation == Representation::generators;
  for (const Description::Entry& entry : polyhedron.rows) {
    RationalForm form;
    for (std::size_t j = 0; j < cone.width; ++j) form.emplace_back(j, entry.numbers[j]);
    cone.rows.push_back({to_integers(form), entry.linear});
    if (cone.of_inequalities && entry.numbers[0] != 0) cone.rows[0] = {{}, true};
  }
  return cone;
}

Cone feasible_cone(const LinearProgram& lp) {
  Cone cone = whole_space(lp.columns.size());
  std::vector<RationalForm> activities(lp.rows.size());
  for (std::size_t j = 0; j < lp.columns.size(); ++j) {
    add_bounds(cone, {{j + 1, 1}}, lp.columns[j].bounds);
    for (const LinearProgram::Entry& entry : lp.columns[j].entries) {
      activities[entry.row].emplace_back(j + 1, entry.value);
    }
  }
  for (std::size_t i = 0; i < lp.rows.size(); ++i) {
    add_bounds(cone, activities[i], lp.rows[i].bounds);
  }
  return cone;
}

}  // namespace optface::cones
