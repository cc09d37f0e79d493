#include "optface/pipeline/commands.hpp"

#include <fmt/core.h>

#include "optface/certify/conversion.hpp"
#include "optface/certify/optimum.hpp"
#include "optface/incidence/relation_finder.hpp"
#include "optface/io/read/basis_file.hpp"
#include "optface/optimal_set/solve.hpp"
#include "optface/runtime/checkpoint/digest.hpp"
#include "optface/runtime/stopping.hpp"

namespace optface::pipeline {
namespace {

// A run key holds the flags that decide what a checkpoint saves, as they are typed on the command
// line. Stored checkpoints hold this text, so a new flag may add to it only when it is given.
const char* method_word(Method method) {
  constexpr std::array kWords = {"auto", "bas", "dd"};
  return kWords[static_cast<std::size_t>(method)];
}

// Beside a side that is enumerated, the other's summary saves nothing, and does not count.
RunKey run_key(const LinearProgram& program, const SolveRequest& request) {
  const char* side = request.primal > request.dual ? "primal" : "dual";
  if (request.primal == request.dual) side = "both";
  const bool is_summary = std::max(request.primal, request.dual) != Detail::generators;
  return {digest_of(program),
          fmt::format("solve --method {} --side {}{}", method_word(request.method), side,
                      is_summary ? " --summary" : "")};
}

RunKey run_key(const Description& polyhedron, const EnumerateRequest& request, bool counts_only) {
  return {digest_of(polyhedron), fmt::format("enumerate --method {}{}", method_word(request.method),
                                             counts_only ? " --count" : "")};
}

SolveOptions solve_options(const Run& run, const LinearProgram& program,
                           const SolveRequest& request) {
  SolveOptions options;
  options.primal = request.primal;
  options.dual = request.dual;
  options.ranges = request.ranges;
  options.explain = request.explain;
  options.witnesses = run.wants_certificate();
  options.method = request.method;
  options.vertices = request.vertices;
  if (request.exact_start) options.simplex.use_hint = HintUse::never;
  if (!request.basis_file.empty()) {
    run.protect_input(request.basis_file);
    options.simplex.basis = read_basis(request.basis_file, program);
  }
  if (request.plot) ask_for_plot(options, program, request.axes);
  return options;
}

}  // namespace

Solution solve(Run& run, const LinearProgram& program, const SolveRequest& request,
               const SolutionWriter& writer) {
  SolveOptions options = solve_options(run, program, request);
  options.on_summaries = writer.opening;
  run.open_files([&] { return run_key(program, request); });

  Solution solution = optface::solve(program, options, run.control());
  const StopReason stop = writer.answer ? writer.answer(solution) : solution.stop;
  run.finish(stop, run.wants_certificate()
                       ? certify_solution(program, solution, run.certificate(), run.control())
                       : Certified::all);
  return solution;
}

void enumerate(Run& run, const Description& polyhedron, const EnumerateRequest& request,
               RowSink& sink, const std::function<void(const Relations&, StopReason)>& end_answer) {
  const bool needs_rows = run.wants_certificate() || request.relations.any();
  run.open_files([&] { return run_key(polyhedron, request, sink.counts_only() && !needs_rows); });

  // Each row passes the relation finder, then the certifier, then the caller's sink.
  RowSink* first = &sink;
  std::optional<ConversionCertifier> certifier;
  if (run.wants_certificate()) first = &certifier.emplace(polyhedron, *first, run.certificate());
  std::optional<RelationFinder> finder;
  if (request.relations.any()) first = &finder.emplace(polyhedron, *first);

  Control& control = run.control();
  Relations relations;
  const StopReason stop = run_until_stopped(control, [&] {
    control.check();
    convert(polyhedron, request.method, *first, control);
    if (finder) relations = finder->finish(request.relations, control);
  });
  end_answer(relations, stop);
  run.finish(stop,
             certifier ? certifier->finish(stop == StopReason::none, control) : Certified::all);
}

}  // namespace optface::pipeline
