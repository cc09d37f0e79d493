#include "optface/optimal_set/no_optimum.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "optface/lp/simplex.hpp"

namespace optface {
namespace {

Conflict::Member member_of(const LinearProgram& program, bool is_row, std::size_t index,
                           const Rational& weight) {
  const Interval& bounds = is_row ? program.rows[index].bounds : program.columns[index].bounds;
  const bool upper = weight.sign() < 0;
  return {is_row, index, upper, Rational((upper ? bounds.upper : bounds.lower).value()),
          abs(weight)};
}

// The bounds that a Farkas vector y uses: those of its rows, and of the columns in which y A is not
// zero.
std::vector<Conflict::Member> members_of(const LinearProgram& program, const SparseVector& farkas,
                                         const Control& control) {
  std::vector<Conflict::Member> members;
  for (const auto& [i, y] : farkas) members.push_back(member_of(program, true, i, y));
  for (std::size_t j = 0; j < program.columns.size(); ++j) {
    control.check();
    Rational weight;
    for (const auto& [i, a] : program.columns[j].entries) {
      if (const Rational* y = find_entry(farkas, i)) weight.subtract_product(*y, Rational(a));
    }
    if (!weight.is_zero()) members.push_back(member_of(program, false, j, weight));
  }
  return members;
}

// A Farkas vector that uses an irreducible set of these members' bounds.
SparseVector irreducible_farkas(const LinearProgram& program,
                                const std::vector<Conflict::Member>& members, Control& control) {
  const auto interval = [](const Conflict::Member& member) {
    Interval bounds;
    (member.upper ? bounds.upper : bounds.lower) = member.bound.to_mpq();
    return bounds;
  };
  LinearProgram part;
  std::vector<std::optional<std::size_t>> place_of_row(program.rows.size());
  std::vector<Interval> column_bounds(program.columns.size());
  for (const Conflict::Member& member : members) {
    if (member.is_row) {
      place_of_row[member.index] = part.rows.size();
      part.rows.push_back({"", interval(member)});
    } else {
      column_bounds[member.index] = interval(member);
    }
  }
  Basis start;
  for (std::size_t j = 0; j < program.columns.size(); ++j) {
    LinearProgram::Column column{"", std::move(column_bounds[j]), 0, {}};
    for (const auto& [i, a] : program.columns[j].entries) {
      if (place_of_row[i]) column.entries.push_back({*place_of_row[i], a});
    }
    if (column.entries.empty()) continue;
    start.push_back(column.bounds.is_free() ? Place::basic : Place::lower);
    part.columns.push_back(std::move(column));
  }

  Simplex simplex(part, {.basis = std::move(start)}, control);
  if (simplex.solve() != Outcome::infeasible) throw std::logic_error("a Farkas vector is false");
  SparseVector farkas = simplex.infeasibility().farkas;
  for (Term& y : farkas) y.index = members[y.index].index;
  return farkas;
}

// Both bounds, but for a row with no terms: there one of them fails alone.
std::vector<Conflict::Member> crossed_members(const LinearProgram& program, std::size_t variable) {
  const bool is_row = variable >= program.columns.size();
  const std::size_t i = is_row ? variable - program.columns.size() : variable;
  const Conflict::Member lower = member_of(program, is_row, i, 1);
  const Conflict::Member upper = member_of(program, is_row, i, -1);
  const auto is_in_row = [i](const LinearProgram::Column& column) {
    return std::ranges::binary_search(column.entries, i, {}, &LinearProgram::Entry::row);
  };
  if (!is_row || std::ranges::any_of(program.columns, is_in_row)) return {lower, upper};
  return {lower.bound.sign() > 0 ? lower : upper};
}

Conflict measured(std::vector<Conflict::Member> members) {
  const Rational largest = std::ranges::max(members, {}, &Conflict::Member::multiplier).multiplier;
  Rational shortfall;
  Rational size;
  for (Conflict::Member& member : members) {
    member.multiplier /= largest;
    shortfall.add_product(member.multiplier, member.upper ? -member.bound : member.bound);
    size.add_product(member.multiplier, abs(member.bound));
  }
  return {std::move(members), shortfall, shortfall / size};
}

}  // namespace

Conflict find_conflict(const LinearProgram& program, const InfeasibilityProof& proof,
                       Control& control) {
  if (proof.crossed_variable) return measured(crossed_members(program, *proof.crossed_variable));
  const SparseVector farkas =
      irreducible_farkas(program, members_of(program, proof.farkas, control), control);
  return measured(members_of(program, farkas, control));
}

void explain_no_optimum(const LinearProgram& program, Solution& solution, Control& control) {
  if (solution.outcome == Outcome::infeasible) {
    control.set_phase("finding a conflict");
    solution.conflict = find_conflict(program, solution.infeasibility, control);
  }
  Rational largest;
  for (const Term& term : solution.unboundedness.ray) largest = std::max(largest, abs(term.value));
  for (Term& term : solution.unboundedness.ray) term.value /= largest;
}

}  // namespace optface
