#include "optface/face/ranges.hpp"

#include <array>
#include <map>
#include <utility>

#include "optface/face/components.hpp"
#include "optface/face/maximizer.hpp"

namespace optface {
namespace {

Interval to_interval(const Range& range) {
  Interval interval;
  if (range.lower) interval.lower = range.lower->to_mpq();
  if (range.upper) interval.upper = range.upper->to_mpq();
  return interval;
}

// The bounded variables that are not coordinates, by variable, as forms in the varying coordinates:
// a row of A on the primal side, and minus a column on the dual.
std::map<std::size_t, SparseVector> constraint_forms(const TableSide& side,
                                                     const std::vector<std::size_t>& varying) {
  const LinearProgram& model = side.program();
  const std::size_t n = model.columns.size();
  const bool primal = side.side() == Side::primal;
  std::vector<std::optional<std::size_t>> place(primal ? n : model.rows.size());
  for (std::size_t k = 0; k < varying.size(); ++k) place[varying[k]] = k;

  std::map<std::size_t, SparseVector> forms;
  for (std::size_t j = 0; j < n; ++j) {
    for (const LinearProgram::Entry& entry : model.columns[j].entries) {
      const std::optional<std::size_t>& k = place[primal ? j : entry.row];
      if (!k) continue;
      const Rational rate(entry.value);
      forms[primal ? n + entry.row : j].push_back({*k, primal ? rate : -rate});
    }
  }
  std::erase_if(forms, [&](const auto& form) { return side.is_free(form.first); });
  return forms;
}

class RangeSolver {
 public:
  RangeSolver(LinearProgram program, const SimplexOptions& start, Control& control)
      : reached_(program.columns.size()), maximizer_(std::move(program), start, control) {}

  // Missing if it is infinite.
  std::optional<Rational> extreme(std::size_t j, bool upper) {
    const Interval& bounds = maximizer_.constraints().columns[j].bounds;
    if (reached_[j][upper]) return Rational(upper ? *bounds.upper : *bounds.lower);
    const bool bounded = maximizer_.maximize({{j, upper ? 1 : -1}});
    const Simplex& simplex = maximizer_.simplex();
    for (std::size_t k = j; k < reached_.size(); ++k) {
      reached_[k][0] = reached_[k][0] || simplex.is_at_lower(k);
      reached_[k][1] = reached_[k][1] || simplex.is_at_upper(k);
    }
    if (!bounded) return std::nullopt;
    return simplex.value(j);
  }

 private:
  std::vector<std::array<bool, 2>> reached_;  // by column and end: seen at that bound
  Maximizer maximizer_;
};

}  // namespace

std::vector<RangeProblem> range_problems(const TableSide& side, const Summary& summary,
                                         const Control& control) {
  const std::map<std::size_t, SparseVector> forms = constraint_forms(side, summary.varying);
  Components components(summary.varying.size());
  for (const auto& [variable, form] : forms) {
    for (const Term& term : form) components.join(form.front().index, term.index);
  }

  const std::size_t first = side.side() == Side::primal ? 0 : side.program().columns.size();
  std::vector<RangeProblem> problems;
  std::vector<std::size_t> problem_of(summary.varying.size());
  std::vector<std::size_t> column_of(summary.varying.size());
  for (const std::vector<std::size_t>& places : components.groups()) {
    RangeProblem& problem = problems.emplace_back(RangeProblem{{}, places, {}});
    for (const std::size_t k : places) {
      const std::size_t variable = first + summary.varying[k];
      problem_of[k] = problems.size() - 1;
      column_of[k] = problem.origin.size();
      problem.origin.push_back(side.value(variable));
      problem.constraints.columns.push_back(
          {"", to_interval(side.quantity(variable).bounds), 0, {}});
    }
  }
  for (const auto& [variable, form] : forms) {
    control.check();
    LinearProgram& program = problems[problem_of[form.front().index]].constraints;
    for (const Term& term : form) {
      program.columns[column_of[term.index]].entries.push_back(
          {program.rows.size(), term.value.to_mpq()});
    }
    program.rows.push_back({"", to_interval(side.quantity(variable).bounds)});
  }
  return problems;
}

void find_ranges(RangeProblem problem, const SimplexOptions& start,
                 std::vector<std::optional<Range>>& ranges, Control& control) {
  RangeSolver solver(std::move(problem.constraints), start, control);
  for (std::size_t j = 0; j < problem.places.size(); ++j) {
    control.set_phase("finding ranges");
    Range range{solver.extreme(j, false), solver.extreme(j, true)};
    if (range.lower) *range.lower += problem.origin[j];
    if (range.upper) *range.upper += problem.origin[j];
    ranges[problem.places[j]] = std::move(range);
  }
}

}  // namespace optface
