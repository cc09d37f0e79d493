#include "optface/incidence/project_rows.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <optional>

#include "optface/enumerate/convert.hpp"
#include "optface/enumerate/double_description/double_description.hpp"
#include "optface/enumerate/projection.hpp"
#include "optface/enumerate/reduction.hpp"
#include "optface/enumerate/row_lists.hpp"
#include "optface/exact/vector.hpp"
#include "optface/incidence/fourier_motzkin.hpp"
#include "optface/polyhedron/programs.hpp"

// In this file the kept coordinates of a system come first.

namespace optface {
namespace {

double cost_of_tracing(std::size_t kept) { return std::pow(10.0, static_cast<double>(kept)); }

double cost_of_converting(const RowLists& system) {
  constexpr double kVerticesPerProgram = 20;
  const std::size_t d = system.dimension - std::min(system.dimension, system.linear.size());
  const auto spare = static_cast<double>(std::max(system.others.size(), d) - d);
  double vertices = 2;
  for (std::size_t i = 1; i <= d / 2; ++i) vertices *= 1 + spare / static_cast<double>(i);
  return vertices / kVerticesPerProgram;
}

RowLists first_coordinates(const RowLists& rows, std::size_t count, const Control& control) {
  std::vector<std::size_t> coordinates(count);
  std::iota(coordinates.begin(), coordinates.end(), 0);
  return select_coordinates(rows, coordinates, control);
}

RowLists hull_of_projected(const RowLists& generators, std::size_t kept, Control& control) {
  return converted(first_coordinates(generators, kept, control), control);
}

RowLists project_by_tracing(const RowLists& system, std::size_t kept, Control& control) {
  Polyhedron polyhedron = polyhedron_of(description_of(system, control));
  const SimplexOptions options;
  RowLists result{Representation::inequalities, kept};
  if (Simplex(constraints_of(polyhedron), options, control).solve() == Outcome::infeasible) {
    return RowLists::empty_set(result.representation, kept);
  }
  if (kept == 0) return result;
  SupportFinder finder(std::move(polyhedron), options, control);
  std::vector<std::size_t> axes(kept);
  std::iota(axes.begin(), axes.end(), 1);
  const Projection projection = project(finder, axes, control);
  const auto copy = [](const Projection::Rows& rows, std::vector<IntegerRow>& list) {
    for (const auto& row : rows) clear_denominators(row, list.emplace_back(row.size()));
  };
  copy(projection.equations, result.linear);
  copy(projection.facets, result.others);
  return result;
}

// The rows of the cone over the set.
Matrix cone_rows_of(const RowLists& system) {
  Matrix rows(1 + system.others.size() + 2 * system.linear.size(), system.dimension + 1);
  rows(0, 0) = 1;
  std::size_t next = 1;
  for (const std::vector<IntegerRow>* list : {&system.others, &system.linear, &system.linear}) {
    for (const IntegerRow& row : *list) std::ranges::copy(row, rows.row(next++).begin());
  }
  for (std::size_t i = next - system.linear.size(); i < next; ++i) negate(rows.row(i));
  return rows;
}

RowLists generators_of(const DoubleDescription& cone, std::size_t dimension) {
  RowLists generators{Representation::generators, dimension};
  const auto copy = [](const auto& vectors, std::vector<IntegerRow>& list) {
    for (std::size_t i = 0; i < vectors.size(); ++i) {
      const IntegerView x = vectors[i].entries;
      list.emplace_back(x.begin(), x.end());
    }
  };
  copy(cone.lines(), generators.linear);
  copy(cone.rays(), generators.others);
  return generators;
}

RowLists project_with_generators(FourierMotzkin elimination, const RowLists& generators,
                                 std::size_t kept, Control& control) {
  constexpr double kWorkToConvertBack = 200'000;  // for each generator, in word operations
  const double budget = kWorkToConvertBack * static_cast<double>(generators.others.size());
  if (elimination.finish_by_incidence(generators, budget)) return elimination.system();
  return hull_of_projected(generators, kept, control);
}

RowLists project_automatically(RowLists system, std::size_t kept, Control& control) {
  constexpr std::uint64_t kWorkPerProgram = 50'000;
  const double tracing = cost_of_tracing(kept);
  if (static_cast<double>(system.others.size() + system.linear.size()) > tracing) {
    // Even one reduction would cost more.
    if (tracing < cost_of_converting(system)) return project_by_tracing(system, kept, control);
    return hull_of_projected(converted(system, control), kept, control);
  }
  const FourierMotzkin first(std::move(system), kept, control);
  FourierMotzkin elimination = first;
  std::optional<FourierMotzkin> simplest = first;  // the last with no more rows than the first
  std::optional<DoubleDescription> cone;
  double budget = std::min(tracing, cost_of_converting(first.system()));
  while (!elimination.is_finished()) {
    const std::size_t rows = elimination.next_rows();
    budget -= static_cast<double>(rows);
    if (budget < 0) {
      const RowLists& rest = simplest->system();
      if (tracing < cost_of_converting(rest)) return project_by_tracing(rest, kept, control);
      return project_with_generators(*simplest, converted(rest, control), kept, control);
    }
    if (!cone) cone.emplace(cone_rows_of(first.system()), control);
    if (cone->advance(rows * kWorkPerProgram)) {
      return project_with_generators(first, generators_of(*cone, first.system().dimension), kept,
                                     control);
    }
    elimination.step();
    if (elimination.system().others.size() <= first.system().others.size()) {
      simplest.emplace(elimination);
    }
  }
  return elimination.system();
}

RowLists project_constraints(RowLists system, std::size_t kept, ProjectionMethod method,
                             Control& control) {
  using enum ProjectionMethod;
  if (method == automatic) return project_automatically(std::move(system), kept, control);
  if (method == trace) return project_by_tracing(system, kept, control);
  if (method == convert) return hull_of_projected(converted(system, control), kept, control);
  FourierMotzkin elimination(std::move(system), kept, control);
  if (method == incidence && !elimination.is_finished()) {
    elimination.finish_by_incidence(converted(elimination.system(), control), HUGE_VAL);
  }
  while (!elimination.is_finished()) elimination.step();
  return elimination.system();
}

}  // namespace

RowLists project_rows(const Description& description, const std::vector<std::size_t>& keep,
                      Control& control, ProjectionMethod method) {
  RowLists rows = row_lists_of(description, control);
  if (rows.are_generators()) {
    return reduce(description_of(select_coordinates(rows, keep, control), control), control).rows;
  }
  std::vector<std::size_t> order = keep;
  std::vector<bool> is_kept(rows.dimension);
  for (const std::size_t j : keep) is_kept[j] = true;
  for (std::size_t j = 0; j < rows.dimension; ++j) {
    if (!is_kept[j]) order.push_back(j);
  }
  rows =
      project_constraints(select_coordinates(rows, order, control), keep.size(), method, control);
  if (!rows.is_empty_set()) normalise_constraints(rows, control);
  std::ranges::sort(rows.others);
  return rows;
}

}  // namespace optface
