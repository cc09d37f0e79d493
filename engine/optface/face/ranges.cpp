#include "optface/face/ranges.hpp"

#include <array>
#include <chrono>
#include <map>
#include <utility>

#include "optface/face/components.hpp"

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

// The programs of one problem differ only in the objective. Exact pivots from the last optimum are
// usually the quickest way to the next, but a fresh start from a hint wins where numbers are long.
// Both are timed, and the slower gets a tenth of the time. The choice changes no answer.
class RangeSolver {
 public:
  RangeSolver(LinearProgram program, const SimplexOptions& start, Control& control)
      : program_(std::move(program)),
        start_(start),
        control_(control),
        reached_(program_.columns.size()) {}

  // Missing if it is infinite.
  std::optional<Rational> extreme(std::size_t j, bool upper) {
    const Interval& bounds = program_.columns[j].bounds;
    if (reached_[j][upper]) return Rational(upper ? *bounds.upper : *bounds.lower);
    const SimplexStatus status = optimize(j, upper ? Sense::maximize : Sense::minimize);
    for (std::size_t k = j; k < reached_.size(); ++k) {
      reached_[k][0] = reached_[k][0] || simplex_->is_at_lower(k);
      reached_[k][1] = reached_[k][1] || simplex_->is_at_upper(k);
    }
    if (status == SimplexStatus::unbounded) return std::nullopt;
    return simplex_->value(j);
  }

 private:
  struct Record {
    double seconds = 0;
    double runs = 0;
  };

  bool prefers_fresh_start() const {
    if (!simplex_) return true;
    if (fresh_.seconds * warm_.runs < warm_.seconds * fresh_.runs) {
      return fresh_.seconds < 10 * warm_.seconds;
    }
    return 10 * fresh_.seconds < warm_.seconds;
  }

  SimplexStatus optimize(std::size_t j, Sense sense) {
    const auto began = std::chrono::steady_clock::now();
    const bool fresh = prefers_fresh_start();
    if (fresh) {
      program_.sense = sense;
      program_.columns[j].cost = 1;
      simplex_.emplace(program_, start_, control_);
      program_.columns[j].cost = 0;
    } else {
      simplex_->set_objective(sense, {{j, 1}});
    }
    const SimplexStatus status = simplex_->solve();
    Record& record = fresh ? fresh_ : warm_;
    record.seconds +=
        std::chrono::duration<double>(std::chrono::steady_clock::now() - began).count();
    ++record.runs;
    return status;
  }

  LinearProgram program_;
  const SimplexOptions& start_;
  Control& control_;
  std::optional<Simplex> simplex_;
  std::vector<std::array<bool, 2>> reached_;  // by column and end: seen at that bound
  Record fresh_;
  Record warm_;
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
