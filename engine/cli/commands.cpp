#include "cli/commands.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <cctype>
#include <filesystem>
#include <functional>
#include <iostream>
#include <streambuf>

#include "checker/verify.hpp"
#include "cli/process.hpp"
#include "cli/terminal.hpp"
#include "optface/io/plot/solution_svg.hpp"
#include "optface/io/read/read.hpp"
#include "optface/io/write/polyhedron_writer.hpp"
#include "optface/io/write/solution_writers.hpp"

namespace optface::cli {
namespace {

pipeline::SolveRequest solve_request(const Arguments& arguments) {
  pipeline::SolveRequest request = arguments.solve;
  const Detail detail = arguments.summary ? Detail::summary : Detail::generators;
  request.options.primal = arguments.sides == Sides::dual ? Detail::nothing : detail;
  request.options.dual = arguments.sides == Sides::primal ? Detail::nothing : detail;
  request.exact_start = arguments.start == "exact";
  if (arguments.start != "auto" && !request.exact_start) request.basis_file = arguments.start;
  request.plot = !arguments.plot.empty();
  if (arguments.list != Listing::kAll) {  // only JSON shows more of a block
    using enum VertexNeed::Rest;
    request.options.vertices = {arguments.list, arguments.format == Format::json ? if_room : never};
  }
  return request;
}

void check_plot_suffix(const std::string& path) {
  constexpr std::array kOtherFormats = {".png", ".pdf", ".eps", ".jpg", ".jpeg", ".svgz"};
  std::string suffix = std::filesystem::path(path).extension();
  for (char& c : suffix) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  if (std::ranges::find(kOtherFormats, suffix) != kOtherFormats.end()) {
    throw FileError(path, "a plot is SVG; name it .svg, and convert it with rsvg-convert");
  }
}

// An OutputFile as a std::ostream. The file's exceptions pass through.
class OutputStream final : private std::streambuf, public std::ostream {
 public:
  explicit OutputStream(OutputFile& file) : std::ostream(this), file_(file) { exceptions(badbit); }

 private:
  std::streamsize xsputn(const char* text, std::streamsize size) override {
    file_.write({text, static_cast<std::size_t>(size)});
    return size;
  }
  int overflow(int c) override {
    const char byte = static_cast<char>(c);
    file_.write({&byte, 1});
    return c;
  }
  int sync() override {
    file_.flush();
    return 0;
  }

  OutputFile& file_;
};

// The answer of solve, and its plot.
class SolveOutput {
 public:
  // Fails at once if a file cannot be written.
  SolveOutput(const Arguments& arguments, const LinearProgram& program, Terminal& terminal)
      : arguments_(arguments), program_(program), terminal_(terminal) {
    check_plot_suffix(arguments.plot);
    if (!arguments.plot.empty()) plot_.emplace(arguments.plot);
  }

  // A person at a terminal sees what varies before the long work, even if the answer goes to a
  // file.
  void write_opening(const Solution& known) {
    const auto paused = terminal_.pause_progress();
    try {
      if (arguments_.format == Format::text) text_.write_opening(known);
    } catch (const ClosedPipe& closed) {
      if (plot_) throw FileError(arguments_.plot, std::string("not written: ") + closed.what());
      throw;
    }
    if (arguments_.output != "-" && !arguments_.quiet && isatty(STDERR_FILENO) != 0) {
      SolutionText(std::cerr, program_, listing_).write_opening(known);
    }
  }

  // The plot is written before the answer and committed after it, so that if either fails, both
  // old files stay. It is committed even if the answer's reader closes the pipe early.
  StopReason write(const Solution& solution) {
    terminal_.run().control().set_phase("writing the answer");
    if (plot_) write_plot(*plot_, solution);
    try {
      write_answer(solution);
    } catch (const ClosedPipe&) {
      if (plot_) terminal_.commit(*plot_, listing_.stop_reason(solution));
      throw;
    }
    if (plot_) terminal_.commit(*plot_, listing_.stop_reason(solution));
    return listing_.stop_reason(solution);
  }

 private:
  void write_plot(OutputFile& plot, const Solution& solution) const try {
    plot.write(solution_svg(program_, solution));
    plot.flush();
  } catch (const ClosedPipe& closed) {
    throw FileError(arguments_.plot, closed.what());
  }

  void write_answer(const Solution& solution) {
    std::unique_lock<std::mutex> paused;
    if (arguments_.output == "-") paused = terminal_.pause_progress();
    if (arguments_.format == Format::json) {
      write_solution_json(out_, program_, solution, listing_);
    } else if (arguments_.format == Format::csv) {
      const Side side = arguments_.sides == Sides::dual ? Side::dual : Side::primal;
      write_solution_csv(out_, program_, solution, side, arguments_.decimals, listing_);
    } else {
      text_.write(solution);
    }
    terminal_.commit_answer(file_, listing_.stop_reason(solution));
  }

  const Arguments& arguments_;
  const LinearProgram& program_;
  Terminal& terminal_;
  OutputFile file_{arguments_.output};
  std::optional<OutputFile> plot_;
  OutputStream out_{file_};
  Listing listing_{std::max(arguments_.list, arguments_.solve.options.first),
                   terminal_.run().control()};
  SolutionText text_{out_, program_, listing_};
};

ExitStatus run_solve(const Arguments& arguments) {
  Terminal terminal(arguments);
  const LinearProgram program = read_program(arguments.run.input, terminal.read_options());
  SolveOutput output(arguments, program, terminal);
  pipeline::SolveRequest request = solve_request(arguments);
  request.options.on_summaries = std::bind_front(&SolveOutput::write_opening, &output);
  const Solution solution = pipeline::solve(terminal.run(), program, request,
                                            std::bind_front(&SolveOutput::write, &output));
  return terminal.finish(solution.shape);
}

ExitStatus run_enumerate(const Arguments& arguments) {
  Terminal terminal(arguments);
  const Description input = read_polyhedron(arguments.run.input, terminal.read_options());
  OutputFile out(arguments.output);
  const auto writer =
      make_polyhedron_writer(out, input, {arguments.format, arguments.count, arguments.decimals});
  pipeline::enumerate(terminal.run(), input, arguments.enumerate, *writer,
                      [&](const Relations& relations, StopReason stop) {
                        const auto paused = terminal.pause_progress();
                        writer->finish(relations, stop);
                        terminal.commit_answer(out, stop);
                      });
  return terminal.finish();
}

ExitStatus run_verify(const Arguments& arguments) {
  checker::Request request{arguments.run.input, arguments.run.certificate, arguments.answer,
                           arguments.reading};
  request.reading.notes = [](const std::string& note) { fmt::print(stderr, "{}\n", note); };
  if (arguments.run.memory_limit) request.memory_megabytes = *arguments.run.memory_limit;
  const checker::Verdict verdict = checker::verify(request);
  try {
    OutputFile out;
    out.write(verdict.text);
    out.commit();
  } catch (const ClosedPipe&) {  // the status must still tell the verdict
  }
  return verdict.accepted ? kComplete : kRejected;
}

ExitStatus run_until_pipe_closes(const Arguments& arguments) try {
  if (arguments.command == Command::verify) return run_verify(arguments);
  return arguments.command == Command::solve ? run_solve(arguments) : run_enumerate(arguments);
} catch (const ClosedPipe& closed) {
  // A reader may stop early. That is an error only if it leaves a certificate unwritten.
  if (arguments.run.certificate.empty()) return kComplete;
  throw FileError(arguments.run.certificate, std::string("not written: ") + closed.what());
}

}  // namespace

ExitStatus run_command(const Arguments& arguments) {
  exit_when_out_of_memory(arguments.run.input.c_str());
  try {
    return run_until_pipe_closes(arguments);
  } catch (const std::exception& error) {
    std::fprintf(stderr, "optface: %s\n", error.what());
    return kBadCall;
  }
}

}  // namespace optface::cli
