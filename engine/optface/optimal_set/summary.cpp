#include "optface/optimal_set/summary.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "optface/polyhedron/lines.hpp"

namespace optface {
namespace {

// A short number between a quarter and all of a positive `length`, and not equal to it.
Rational part_of(const Rational& length) {
  if (length.numerator().is_word() && length.denominator().is_word()) return length / 2;
  return power_of_two(magnitude(length) - 1);
}

// A step in this direction that reaches no bound.
Rational inward_step(const TableSide& side, const SparseVector& inward, const Control& control) {
  std::optional<Rational> longest;
  for (const Term& rate : inward) {
    control.check();
    const Variable x = side.variable(rate.index);
    const std::optional<Rational>& room = x.bounds.end(rate.value.sign() > 0);
    if (!room) continue;
    if (longest && magnitude(*room) - magnitude(rate.value) > magnitude(*longest) + 2) continue;
    Rational length = *room / rate.value;
    if (!longest || length < *longest) longest = std::move(length);
  }
  return longest ? part_of(*longest) : 1;
}

// Settles whether dependent variables vary. That takes a solve for each of them, or one for each
// direction of the hull. The cost of a solve ranges widely, so at each turn the way that promises
// less work goes on.
class VariationTest {
 public:
  VariationTest(const TableSide& side, const ReducedBasis& hull, std::vector<bool>& varies)
      : side_(side), hull_(hull), varies_(varies), in_hull_(varies.size()) {
    for (std::size_t k = 0; k < hull.size(); ++k) {
      for (const Term& term : hull[k].entries) {
        in_hull_[term.index] = true;
        directions_with_[term.index].push_back({k, term.value});
      }
    }
  }

  void settle(const std::vector<std::size_t>& doubtful, const Control& control) {
    std::vector<bool> is_open = side_.mask_of(doubtful);
    Way rows{doubtful.size()};
    Way directions{hull_.size()};
    const auto close = [&](std::size_t v, bool varies) {
      varies_[v] = varies;
      is_open[v] = false;
      --rows.left;
    };
    for (auto next = doubtful.begin(); rows.left != 0 && directions.left != 0;) {
      control.check();
      const std::uint64_t before = side_.work();
      Way& way = rows.work_left() < directions.work_left() ? rows : directions;
      if (&way == &rows) {
        while (!is_open[*next]) ++next;
        close(*next, moves_on_hull(side_.row(*next, in_hull_)));
      } else {
        const SparseVector& direction = hull_[--directions.left].entries;
        for (const IntegerTerm& term : side_.dependent_change(direction, is_open).terms) {
          close(term.index, true);
        }
      }
      way.work += side_.work() - before + 1;
      ++way.solves;
    }
  }

 private:
  struct Way {
    std::size_t left;
    std::uint64_t solves = 0;
    std::uint64_t work = 0;

    std::uint64_t work_left() const { return solves == 0 ? 0 : work / solves * left; }
  };

  bool moves_on_hull(const ScaledVector& form) const {
    LinearCombination changes;
    for (const auto& [v, rate] : form.terms) changes.add(rate, directions_with_.at(v));
    return !changes.take().empty();
  }

  const TableSide& side_;
  const ReducedBasis& hull_;
  std::vector<bool>& varies_;
  std::vector<bool> in_hull_;
  std::map<std::size_t, SparseVector> directions_with_;  // by parameter: its rate in each
};

// Most of what varies moves on the way inward, and most of the rest is constant by the pattern of
// the basis alone.
std::vector<std::size_t> varying_coordinates(const TableSide& side, const TangentCone& cone,
                                             const ReducedBasis& hull, const SparseVector& inward,
                                             const Control& control) {
  std::vector<bool> varies(side.variable_count());
  for (const BasisVector& direction : hull) {
    for (const Term& term : direction.entries) varies[term.index] = true;
  }
  std::vector<std::size_t> moving = cone.parameters;
  std::erase_if(moving, [&](std::size_t v) { return !varies[v]; });
  for (const Term& term : inward) varies[term.index] = true;
  const std::vector<bool> pinned = side.mask_of(cone.pinned);
  std::vector<std::size_t> doubtful;
  for (std::size_t v = 0; v < varies.size(); ++v) {
    if (side.coordinate(v) && side.is_dependent(v) && !varies[v] && !pinned[v]) {
      doubtful.push_back(v);
    }
  }
  constexpr std::size_t kFewSolves = 8;  // they cost less than finding the pattern
  if (std::min(doubtful.size(), hull.size()) > kFewSolves) {
    const std::vector<bool> reached = side.reach(moving);
    std::erase_if(doubtful, [&](std::size_t v) { return !reached[v]; });
  }
  if (!doubtful.empty()) VariationTest(side, hull, varies).settle(doubtful, control);

  std::vector<std::size_t> coordinates;
  for (std::size_t v = 0; v < varies.size(); ++v) {
    if (varies[v] && side.coordinate(v)) coordinates.push_back(*side.coordinate(v));
  }
  return coordinates;
}

// Only free parameters change along a line, so the other columns of table (8) are not formed.
std::vector<SparseVector> lines_of(const TableSide& side, const Control& control) {
  std::vector<bool> bounded(side.variable_count());
  for (std::size_t v = 0; v < bounded.size(); ++v) bounded[v] = !side.is_free(v);
  Polyhedron table;
  std::map<std::size_t, SparseVector> rows;
  for (const std::size_t v : side.parameters()) {
    if (bounded[v]) continue;
    control.check();
    for (Term& term : in_lowest_terms(side.dependent_change({{v, 1}}, bounded))) {
      rows[term.index].push_back({table.nonbasic.size(), std::move(term.value)});
    }
    table.nonbasic.push_back({{v, {}}, {{v, 1}}});
  }
  for (auto& [v, rates] : rows) table.basic.push_back({{v, {0, 0}}, std::move(rates)});

  std::vector<SparseVector> lines;
  for (const BasisVector& line : find_lines(table, control)) {
    lines.push_back(side.in_coordinates(side.full_direction(table.direction_of(line.entries))));
  }
  ReducedBasis reduced = reduced_echelon_form(lines, control);
  for (std::size_t i = 0; i < lines.size(); ++i) lines[i] = std::move(reduced[i].entries);
  return lines;
}

}  // namespace

std::vector<Rational> interior_point(const TableSide& side, const SparseVector& inward,
                                     const Control& control) {
  const Rational step = inward_step(side, inward, control);
  std::vector<Rational> point = side.point();
  for (const Term& rate : side.in_coordinates(inward)) {
    control.check();
    point[rate.index].add_product(step, rate.value);
  }
  return point;
}

Summary summarize(const TableSide& side, const TangentCone& cone, const ReducedBasis& hull,
                  const Control& control) {
  if (hull.empty()) return {.dimension = 0, .varying = {}, .interior = side.point(), .lines = {}};
  const SparseVector inward = side.full_direction(cone.inward);
  return {.dimension = hull.size(),
          .varying = varying_coordinates(side, cone, hull, inward, control),
          .interior = interior_point(side, inward, control),
          .lines = lines_of(side, control)};
}

}  // namespace optface
