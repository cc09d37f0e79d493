#include "optface/pipeline/commands.hpp"

#include <fmt/format.h>

#include "optface/certify/conversion.hpp"
#include "optface/certify/optimum.hpp"
#include "optface/incidence/relation_finder.hpp"
#include "optface/io/read/basis_file.hpp"
#include "optface/io/read/stages.hpp"
#include "optface/optimal_set/axes.hpp"
#include "optface/pipeline/rounding.hpp"
#include "optface/runtime/checkpoint/checkpoint.hpp"
#include "optface/runtime/control.hpp"

namespace optface::pipeline {
namespace {

// A run key holds the flags that decide what a checkpoint saves, as they are typed on the command
// line. Stored checkpoints hold this text, so a new flag may add to it only when it is given.
const char* method_word(Method method) {
  constexpr std::array kWords = {"auto", "bas", "dd", "hull"};
  return kWords[static_cast<std::size_t>(method)];
}

std::string stage_flags(const Stages& stages) {
  std::string flags = stages.within ? " --within " + stages.within->text : "";
  for (const Objective& objective : stages.then) flags += " --then '" + objective.text + "'";
  return flags;
}

Stages stages_of(const SolveRequest& request, const LinearProgram& program) {
  Stages stages;
  if (request.within) stages.within = parse_gap(*request.within);
  for (const std::string& text : request.then)
    stages.then.push_back(parse_objective(text, program));
  if (stages.any() && request.options.dual != Detail::nothing) {
    throw std::invalid_argument(
        "within and then choose among primal solutions, so they do not go with the dual side");
  }
  if (stages.any() && request.options.sensitivity) {
    throw std::invalid_argument(
        "sensitivity is about the model's own optimal value, so it does not go with within or "
        "then");
  }
  return stages;
}

// The sensitivity takes names of both kinds. An axis, and some name for ranges or a plot, must be
// of a side that is asked for.
ChosenNames chosen_names(const SolveRequest& request, const LinearProgram& program) {
  const SolveOptions& options = request.options;
  const NameKinds sides{.columns = options.primal != Detail::nothing,
                        .rows = options.dual != Detail::nothing};
  const bool takes_any = options.sensitivity && !options.project;
  ChosenNames only = choose_names(program, request.only, takes_any ? NameKinds{} : sides);
  const bool shows_a_name = request.only.empty() || (sides.columns && !only.columns->empty()) ||
                            (sides.rows && !only.rows->empty());
  if ((options.ranges || request.plot) && !shows_a_name) {
    throw std::invalid_argument(
        sides.columns ? "only chooses no variable: ranges and plots of rows need the dual side"
                      : "only chooses no row: ranges and plots of variables need the primal side");
  }
  return only;
}

// If one side is enumerated and the other only summarised, the key names just the first, since a
// checkpoint then holds nothing of the second.
RunKey run_key(const LinearProgram& program, const SolveOptions& options, const Stages& stages,
               const Control& control) {
  const char* side = options.primal > options.dual ? "primal" : "dual";
  if (options.primal == options.dual) side = "both";
  const bool is_summary = std::max(options.primal, options.dual) != Detail::generators;
  return {digest_of(program, control),
          fmt::format("solve --method {} --side {}{}{}{}", method_word(options.method), side,
                      is_summary ? " --summary" : "", stage_flags(stages),
                      program.snapped ? " --snap" : "")};
}

RunKey run_key(const Description& polyhedron, const EnumerateRequest& request, bool counts_only,
               const Control& control) {
  return {digest_of(polyhedron, control),
          fmt::format("enumerate --method {}{}{}", method_word(request.method),
                      counts_only ? " --count" : "", polyhedron.snapped ? " --snap" : "")};
}

}  // namespace

Solution solve_unfinished(Run& run, const LinearProgram& program, const SolveRequest& request) {
  SolveOptions options = request.options;
  if (options.project && request.only.empty()) {
    throw std::invalid_argument("a projection needs its axes: name them with only");
  }
  if (options.replaces_enumeration()) {
    if (run.wants_checkpoint()) {
      throw std::invalid_argument("a checkpoint saves an enumeration, and this run makes none");
    }
    for (Detail* side : {&options.primal, &options.dual}) *side = std::min(*side, Detail::summary);
  }
  SolverFiles files(run, program, request.files, options);
  options.stages = stages_of(request, program);
  options.witnesses = run.wants_certificate();
  options.simplex.use_hint = request.hint;
  if (request.hint == HintUse::automatic && request.basis_file.empty() && !run.wants_checkpoint()) {
    options.warm_start = request.last_basis;
  }
  if (!request.basis_file.empty()) run.protect_input(request.basis_file);
  options.only = chosen_names(request, program);
  if (request.plot) ask_for_plot(options, program, request.axes);
  if (!run.doubts_input()) {
    options.on_near_tie = [&](const NearTie& tie) { point_out_near_tie(run, program, tie); };
  }

  Control& control = run.control();
  Solution solution;
  solution.only = options.only;
  solution.stop = run_until_stopped(control, [&] {
    if (!request.basis_file.empty()) {
      options.simplex.basis = read_basis(request.basis_file, program, run.poll());
    }
    files.read();
    run.open_files([&] { return run_key(program, request.options, options.stages, control); });
  });
  options.simplex.rules_of_format_1 =
      control.checkpoint != nullptr && control.checkpoint->format() == 1;
  if (solution.stop == StopReason::none) solution = optface::solve(program, options, control);
  files.finish(solution, options.simplex);
  return solution;
}

Solution solve(Run& run, const LinearProgram& program, const SolveRequest& request,
               const std::function<StopReason(const Solution&)>& write_answer) {
  Solution solution = solve_unfinished(run, program, request);
  run.finish(write_answer ? write_answer(solution) : solution.stop, [&] {
    CertificateOptions certificate = run.certificate();
    certificate.takes_hints = request.hint != HintUse::never;
    return certify_solution(program, solution, certificate, run.control());
  });
  return solution;
}

void enumerate(Run& run, const Description& polyhedron, const EnumerateRequest& request,
               RowSink& sink,
               const std::function<StopReason(const Relations&, StopReason)>& end_answer) {
  const bool needs_rows = run.wants_certificate() || request.relations.any();
  const bool counts_only = sink.counts_only() && !needs_rows;
  Control& control = run.control();
  std::optional<ConversionCertifier> certifier;
  std::optional<RelationFinder> finder;
  Relations relations;
  StopReason stop = run_until_stopped(control, [&] {
    run.open_files([&] { return run_key(polyhedron, request, counts_only, control); });
    control.check();

    // Each row passes the relation finder, then the certifier, then the caller's sink.
    RowSink* first = &sink;
    if (run.wants_certificate()) first = &certifier.emplace(polyhedron, *first, run.certificate());
    if (request.relations.any()) first = &finder.emplace(polyhedron, *first);

    control.check();
    convert(polyhedron, request.method, *first, control);
    if (finder) relations = finder->finish(request.relations, control);
  });
  const bool has_all_rows = stop == StopReason::none;
  stop = end_answer(relations, stop);
  run.finish(stop, [&] {
    return certifier ? certifier->finish(has_all_rows, control) : Certified::nothing;
  });
}

}  // namespace optface::pipeline
