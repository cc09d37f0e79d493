#include "optface/pipeline/solver_files.hpp"

#include <fmt/format.h>

#include <stdexcept>

#include "optface/io/read/solution_file.hpp"
#include "optface/lp/hint/policy.hpp"
#include "optface/optimal_set/nearest_point.hpp"

namespace optface::pipeline {

SolverFiles::SolverFiles(Run& run, const LinearProgram& program, const SolverFileRequest& request,
                         SolveOptions& options)
    : run_(run), program_(program), request_(request), point_(request.point) {
  if (!request.any()) return;
  if (options.primal == Detail::nothing) {
    throw std::invalid_argument("check and export are about the primal side, so ask for it");
  }
  if (run.wants_checkpoint()) {
    throw std::invalid_argument(
        "a checkpoint saves an enumeration, and neither check nor export makes one");
  }
  if (point_ && !request.check.empty()) {
    throw std::invalid_argument("give either a file or a point to check");
  }
  if (point_ && point_->size() != program.columns.size()) {
    throw std::invalid_argument(fmt::format("the point has {} values, and the model {} variables",
                                            point_->size(), program.columns.size()));
  }
  for (Detail* side : {&options.primal, &options.dual}) *side = std::min(*side, Detail::summary);
  options.face = true;
  if (!request.export_file.empty()) {
    format_ = model_format_of(request.export_file);
    run.add_output({"export", request.export_file});
  }
  if (!request.check.empty()) run.protect_input(request.check);
}

void SolverFiles::read() {
  if (!request_.export_file.empty()) export_.emplace(request_.export_file, &run_.control());
  if (request_.check.empty()) return;
  const ReadOptions options{.notes = [this](const std::string& note) { notes_.push_back(note); },
                            .poll = run_.poll()};
  point_.emplace();
  for (const mpq_class& value : read_solution(request_.check, program_, options)) {
    point_->emplace_back(value);
  }
}

void SolverFiles::finish(Solution& solution, const SimplexOptions& simplex) {
  if (!request_.any()) return;
  Control& control = run_.control();
  const auto warn = [&](const std::string& text) {
    notes_.push_back(request_.export_file + ": warning: " + text);
  };
  if (solution.stop == StopReason::none) {
    solution.stop = run_until_stopped(control, [&] {
      if (export_ && solution.face) {
        control.set_phase("exporting the set");
        write_notices(*export_, format_, program_);
        write_model(*export_, format_, *solution.face, warn, control);
        export_->commit();
        export_.reset();
      }
      if (point_) check(solution, simplex);
    });
  }
  if (export_) {
    warn(solution.stop == StopReason::none ? "not written, since there is no optimum"
                                           : "not written, since the run was stopped");
  }
  for (const std::string& note : notes_) run_.note(note);
  solution.notes = std::move(notes_);
}

void SolverFiles::check(Solution& solution, const SimplexOptions& simplex) {
  Control& control = run_.control();
  control.set_phase("checking the point");
  const std::vector<Rational>& point = *point_;
  PointCheck& found =
      solution.check.emplace(PointCheck{point, largest_violation(program_, point, control)});
  if (solution.outcome != Outcome::optimal) return;
  Rational excess = Rational(program_.constant) - solution.objective;
  for (std::size_t j = 0; j < point.size(); ++j) {
    excess.add_product(Rational(program_.columns[j].cost), point[j]);
  }
  found.objective_gap = program_.sense == Sense::minimize ? excess : -excess;
  found.nearest = nearest_point(*solution.face, solution.primal->summary->varying, point,
                                auxiliary_options(simplex), control);
}

}  // namespace optface::pipeline
