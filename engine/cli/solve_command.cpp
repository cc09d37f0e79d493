#include "cli/solve_command.hpp"

#include <unistd.h>

#include <iostream>

#include "cli/plot_file.hpp"
#include "cli/supervisor.hpp"
#include "optface/certify/optimum.hpp"
#include "optface/io/plot/solution_svg.hpp"
#include "optface/io/read/basis_file.hpp"
#include "optface/io/read/read.hpp"
#include "optface/io/write/output_stream.hpp"
#include "optface/io/write/solution_csv.hpp"
#include "optface/io/write/solution_json.hpp"
#include "optface/io/write/solution_text.hpp"
#include "optface/model/errors.hpp"
#include "optface/optimal_set/solve.hpp"
#include "optface/runtime/checkpoint/digest.hpp"

namespace optface::cli {
namespace {

SolveOptions solve_options(const Arguments& arguments, const LinearProgram& program) {
  const Detail detail = arguments.summary ? Detail::summary : Detail::generators;
  SolveOptions options;
  options.primal = arguments.sides == Sides::dual ? Detail::nothing : detail;
  options.dual = arguments.sides == Sides::primal ? Detail::nothing : detail;
  options.ranges = arguments.ranges;
  options.explain = arguments.explain;
  options.witnesses = !arguments.certificate.empty();
  options.method = arguments.method;
  if (arguments.list != Listing::kAll) {  // only JSON shows more of a block
    const bool json = arguments.format == Format::json;
    options.vertices = {arguments.list, json ? VertexNeed::Rest::if_room : VertexNeed::Rest::never};
  }
  if (arguments.start == "exact") {
    options.simplex.use_hint = HintUse::never;
  } else if (arguments.start != "auto") {
    options.simplex.basis = read_basis(arguments.start, program);
  }
  if (!arguments.plot.empty()) ask_for_plot(options, program, arguments.axes);
  return options;
}

// A person at a terminal sees what varies before the long work, even if the answer goes to a file.
bool opening_goes_to_error_stream(const Arguments& arguments) {
  return arguments.output != "-" && !arguments.quiet && isatty(STDERR_FILENO) != 0;
}

void print_shape(const TableShape& shape, Supervisor& supervisor) {
  const auto paused = supervisor.pause_progress();
  std::cerr << "table rows: " << shape.rows << "\ntable columns: " << shape.columns
            << "\nk: " << shape.k << "\nl: " << shape.l << '\n';
}

}  // namespace

ExitStatus run_solve(const Arguments& arguments) {
  Supervisor supervisor(arguments);
  const LinearProgram program = read_program(arguments.input, supervisor.read_options());
  SolveOptions options = solve_options(arguments, program);

  OutputFile file(arguments.output);
  CertificateFile* const certificate = options.witnesses ? &supervisor.open_certificate() : nullptr;
  std::optional<PlotFile> plot;
  if (!arguments.plot.empty()) plot.emplace(arguments);
  if (!arguments.checkpoint.empty()) {
    supervisor.open_checkpoint({digest_of(program), deciding_flags(arguments, arguments.summary)});
  }
  OutputStream out(file);
  Listing listing(arguments.list, supervisor.control());
  SolutionText text(out, program, listing);
  options.on_summaries = [&](const Solution& known) {
    const auto paused = supervisor.pause_progress();
    try {
      if (arguments.format == Format::text) text.write_opening(known);
    } catch (const ClosedPipe& closed) {
      if (plot) throw FileError(arguments.plot, std::string("not written: ") + closed.what());
      throw;
    }
    if (opening_goes_to_error_stream(arguments)) {
      SolutionText(std::cerr, program, listing).write_opening(known);
    }
  };
  const Solution solution = solve(program, options, supervisor.control());

  supervisor.control().set_phase("writing the answer");
  const auto write_answer = [&] {
    std::unique_lock<std::mutex> paused;
    if (arguments.output == "-") paused = supervisor.pause_progress();
    if (arguments.format == Format::json) {
      write_solution_json(out, program, solution, listing);
    } else if (arguments.format == Format::csv) {
      const Side side = arguments.sides == Sides::dual ? Side::dual : Side::primal;
      write_solution_csv(out, program, solution, side, arguments.decimals, listing);
    } else {
      text.write(solution);
    }
    supervisor.commit_answer(file, listing.stop_reason(solution));
  };
  if (plot) {
    plot->write_with_answer(
        solution_svg(program, solution), write_answer,
        [&](OutputFile& picture) { supervisor.commit(picture, listing.stop_reason(solution)); });
  } else {
    write_answer();
  }
  if (arguments.stats && solution.shape) print_shape(*solution.shape, supervisor);
  const StopReason reason = listing.stop_reason(solution);
  if (!certificate) return supervisor.finish(reason);
  const Certified certified = certify_solution(program, solution, options.simplex,
                                               certificate->options(), supervisor.control());
  return supervisor.finish(reason, certified);
}

}  // namespace optface::cli
