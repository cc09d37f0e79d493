// Points that are judged against an optimal set.
#include <fmt/format.h>

#include "library/call.hpp"
#include "optface/exact/flint.hpp"
#include "optface/optimal_set/nearest_point.hpp"

namespace optface::v1 {
namespace {

std::vector<Rational> engine_point(const std::vector<Number>& point) {
  std::vector<Rational> values;
  values.reserve(point.size());
  for (const Number& number : point) values.emplace_back(number.value());
  return values;
}

}  // namespace

pipeline::SolverFileRequest solver_files_of(const SolveOptions& options) {
  pipeline::SolverFileRequest files{.check = optional_file_name(options.check),
                                    .export_file = optional_file_name(options.export_file)};
  if (options.check_point) files.point = engine_point(*options.check_point);
  return files;
}

bool OptimalSet::contains(const std::vector<Number>& point) const {
  release_caches_at_thread_exit();
  if (state_->set.side != engine::Side::primal) {
    throw std::logic_error("only the primal set can test a point");
  }
  const auto& whole = Access::state(state_->whole);
  const auto& face = whole.solution.face;
  if (whole.solution.stages && !face) {
    throw std::logic_error("the computation stopped before this was known");
  }
  if (point.size() != coordinate_count()) {
    throw std::invalid_argument(fmt::format("the point has {} values, and the model {} variables",
                                            point.size(), coordinate_count()));
  }
  const Control unstopped;
  const LinearProgram& program = face ? *face : *whole.program;
  if (!largest_violation(program, engine_point(point), unstopped).amount.is_zero()) return false;
  if (face) return true;
  mpq_class value = program.constant;
  for (std::size_t j = 0; j < point.size(); ++j)
    value += program.columns[j].cost * point[j].value();
  return value == whole.solution.objective.to_mpq();
}

Check Solution::check() const {
  const std::optional<PointCheck>& found = state_->solution.check;
  if (!found) throw std::logic_error("no point was checked");
  Check check{found->violation.amount.to_mpq()};
  if (found->objective_gap) check.objective_gap = found->objective_gap->to_mpq();
  if (!found->nearest) return check;
  check.distance = found->nearest->distance.to_mpq();
  check.nearest.emplace();
  for (const Rational& value : found->nearest->point) check.nearest->push_back(value.to_mpq());
  return check;
}

std::vector<std::string> Solution::notes() const { return state_->solution.notes; }

}  // namespace optface::v1
