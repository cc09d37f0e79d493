#include "optface/polyhedron/programs.hpp"

#include "optface/polyhedron/condense.hpp"
#include "optface/polyhedron/presolve.hpp"

namespace optface {

Tableau tableau_of(const Polyhedron& polyhedron) {
  std::vector<const SparseVector*> forms;
  forms.reserve(polyhedron.basic.size());
  for (const BasicVariable& x : polyhedron.basic) forms.push_back(&x.rates);
  return {forms, polyhedron.nonbasic.size()};
}

LinearProgram constraints_of(const Polyhedron& polyhedron) {
  // A vector that grows copies its rationals.
  std::vector<std::size_t> counts(polyhedron.nonbasic.size());
  for (const BasicVariable& x : polyhedron.basic) {
    for (const Term& term : x.rates) ++counts[term.index];
  }
  LinearProgram program;
  program.columns.reserve(counts.size());
  program.rows.reserve(polyhedron.basic.size());
  for (const Variable& x : polyhedron.nonbasic) {
    program.columns.push_back({"", to_interval(x.bounds), 0, {}});
    program.columns.back().entries.reserve(counts[program.columns.size() - 1]);
  }
  for (const BasicVariable& x : polyhedron.basic) {
    for (const auto& [c, rate] : x.rates) {
      program.columns[c].entries.push_back({program.rows.size(), rate.to_mpq()});
    }
    program.rows.push_back({"", to_interval(x.bounds)});
  }
  return program;
}

Polyhedron reduce_for_programs(const Polyhedron& polyhedron, const SimplexOptions& options,
                               Control& control) {
  // Exact pivots alone are cheaper on the sparse table.
  std::optional<Polyhedron> condensed;
  if (options.use_hint != HintUse::never) condensed = condense(polyhedron, control);
  return presolve(std::move(condensed).value_or(polyhedron), control);
}

Simplex simplex_on(const Polyhedron& polyhedron, SimplexOptions options, Control& control) {
  // A dense table is the faster, so it is given up only where it would waste much memory.
  constexpr std::size_t kMostDenseEntries = 1 << 23;
  constexpr std::size_t kLeastSparsity = 16;
  const std::size_t entries = polyhedron.basic.size() * polyhedron.nonbasic.size();
  options.use_hint = HintUse::never;
  if (options.table == TableKind::automatic && entries > kMostDenseEntries &&
      entries > kLeastSparsity * polyhedron.rate_count()) {
    options.table = TableKind::sparse;
  }
  if (options.table == TableKind::sparse) {
    return {constraints_of(polyhedron), options, control};
  }
  std::vector<Range> bounds;
  bounds.reserve(polyhedron.nonbasic.size() + polyhedron.basic.size());
  for (const Variable& x : polyhedron.nonbasic) bounds.push_back(x.bounds);
  for (const Variable& x : polyhedron.basic) bounds.push_back(x.bounds);
  control.reserve(entries * sizeof(Integer));
  return {tableau_of(polyhedron), bounds, options, control};
}

Simplex simplex_at_vertex(const Polyhedron& polyhedron, SimplexOptions options, Control& control) {
  Basis& basis = options.basis.emplace();
  for (const Variable& x : polyhedron.nonbasic) {
    basis.push_back(x.is_at(true) ? Place::upper : Place::lower);
  }
  basis.resize(polyhedron.variable_count(), Place::basic);
  return simplex_on(polyhedron, std::move(options), control);
}

}  // namespace optface
