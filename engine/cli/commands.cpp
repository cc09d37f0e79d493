#include "cli/commands.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <cctype>
#include <filesystem>
#include <functional>
#include <iostream>
#include <new>
#include <streambuf>

#include "checker/verify.hpp"
#include "cli/estimate_command.hpp"
#include "cli/operations.hpp"
#include "cli/process.hpp"
#include "cli/terminal.hpp"
#include "optface/io/plot/solution_svg.hpp"
#include "optface/io/read/read.hpp"
#include "optface/io/write/csv.hpp"
#include "optface/io/write/polyhedron_writer.hpp"
#include "optface/io/write/sensitivity_table.hpp"
#include "optface/io/write/solution_writers.hpp"
#include "optface/io/write/stop_marks.hpp"
#include "optface/pipeline/estimates.hpp"
#include "optface/pipeline/rounding.hpp"
#include "optface/runtime/memory.hpp"

namespace optface::cli {
namespace {

pipeline::SolveRequest solve_request(const Arguments& arguments) {
  pipeline::SolveRequest request = arguments.solve;
  const Detail detail = arguments.summary ? Detail::summary : Detail::generators;
  request.options.primal = arguments.sides == Sides::dual ? Detail::nothing : detail;
  request.options.dual = arguments.sides == Sides::primal ? Detail::nothing : detail;
  if (arguments.start == "exact" || arguments.start == "hint") {
    request.hint = arguments.start == "hint" ? HintUse::always : HintUse::never;
  } else if (arguments.start != "auto") {
    request.basis_file = arguments.start;
  }
  request.options.spread.seed = arguments.seed;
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
    if (!arguments.plot.empty()) plot_.emplace(arguments.plot, &terminal.run().control());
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
      SolutionText(std::cerr, program_, listing_, arguments_.decimals).write_opening(known);
    }
  }

  // The plot is written before the answer and committed after it, so that if either fails, both
  // old files stay. It is committed even if the answer's reader closes the pipe early.
  StopReason write(const Solution& solution) {
    terminal_.run().control().set_phase("writing the answer");
    if (plot_) write_plot(*plot_, solution);
    StopReason stop = StopReason::none;
    try {
      stop = write_answer(solution);
    } catch (const ClosedPipe&) {
      if (plot_) terminal_.commit(*plot_, listing_.stop_reason(solution));
      throw;
    }
    return plot_ ? terminal_.commit(*plot_, stop) : stop;
  }

 private:
  void write_plot(OutputFile& plot, const Solution& solution) const try {
    plot.write(solution_svg(program_, solution));
    plot.flush();
  } catch (const ClosedPipe& closed) {
    throw FileError(arguments_.plot, closed.what());
  }

  StopReason write_answer(const Solution& solution) {
    std::unique_lock<std::mutex> paused;
    if (arguments_.output == "-") paused = terminal_.pause_progress();
    if (arguments_.format == Format::json) {
      write_solution_json(out_, program_, solution, listing_);
    } else if (arguments_.format == Format::csv && arguments_.solve.options.sensitivity) {
      write_sensitivity_csv(out_, program_, solution, arguments_.decimals);
    } else if (arguments_.format == Format::csv) {
      const Side side = arguments_.sides == Sides::dual ? Side::dual : Side::primal;
      write_solution_csv(out_, program_, solution, side, arguments_.decimals, listing_);
    } else {
      text_.write(solution);
    }
    return terminal_.commit_answer(file_, listing_.stop_reason(solution));
  }

  const Arguments& arguments_;
  const LinearProgram& program_;
  Terminal& terminal_;
  OutputFile file_{arguments_.output, &terminal_.run().control()};
  std::optional<OutputFile> plot_;
  OutputStream out_{file_};
  Listing listing_{std::max(arguments_.list, arguments_.solve.options.first),
                   terminal_.run().control()};
  SolutionText text_{out_, program_, listing_, arguments_.decimals};
};

// The answer of a run that was stopped before it had read its input.
ExitStatus end_unread(const Arguments& arguments, Terminal& terminal, StopReason stop) {
  if (arguments.estimate) return end_without_estimate(arguments, terminal, stop);
  if (arguments.command == Command::solve) {
    Solution unknown;
    unknown.stop = stop;
    const LinearProgram nothing;
    return terminal.abandon(SolveOutput(arguments, nothing, terminal).write(unknown));
  }
  OutputFile out(arguments.output, &terminal.run().control());
  if (arguments.format == Format::json) {
    out.write(fmt::format(R"({{"format": "optface-{}", "version": 1, "stopped": "{}", )"
                          R"("complete": false, "counts": {{}}}})"
                          "\n",
                          name_of(arguments.command), stop_word(stop)));
  } else if (arguments.format == Format::csv) {
    out.write("kind\n" + csv_stop_notice(stop, 0));
  } else {
    out.write(fmt::format("{}INCOMPLETE ({}): the input was not read to its end\n",
                          arguments.count || arguments.command == Command::volume ? "" : "* ",
                          Stopped(stop).what()));
  }
  return terminal.abandon(terminal.commit(out, stop));
}

// Reads the input with `read`, and passes it to `command`.
template <class Input>
ExitStatus run_on_input(const Arguments& arguments, Exit exit,
                        Input (*read)(const std::string&, const ReadOptions&),
                        ExitStatus (*command)(const Arguments&, Terminal&, const Input&)) {
  if (arguments.command == Command::solve) check_plot_suffix(arguments.plot);
  Terminal terminal(arguments, exit);
  Control& control = terminal.run().control();
  control.set_phase("reading");
  terminal.backstop().arm([&](StopReason stop) { return end_unread(arguments, terminal, stop); });
  Input input;
  const StopReason stop = run_until_stopped(control, [&] {
    input = read(arguments.run.input, terminal.read_options());
    if (arguments.snap) return pipeline::snap(terminal.run(), input);
    if (!arguments.quiet) pipeline::point_out_rounding(terminal.run(), input);
  });
  terminal.backstop().disarm();
  if (stop != StopReason::none) return terminal.exit(end_unread(arguments, terminal, stop));
  control.set_phase("starting");
  return command(arguments, terminal, input);
}

ExitStatus run_solve(const Arguments& arguments, Terminal& terminal, const LinearProgram& program) {
  using enum Backstop::AtStake;
  if (arguments.estimate) {
    return run_estimate(arguments, terminal, [&] {
      return pipeline::estimate(terminal.run(), program, solve_request(arguments), arguments.seed);
    });
  }
  SolveOutput output(arguments, program, terminal);
  pipeline::SolveRequest request = solve_request(arguments);
  Backstop& backstop = terminal.backstop();
  Solution known;
  const Backstop::Scope scope(backstop);
  const auto write_known = [&](StopReason stop) {
    known.stop = stop;
    return terminal.abandon(output.write(known));
  };
  Backstop::AtStake at_stake = nothing;
  backstop.arm(write_known, at_stake);
  request.options.on_progress = [&](const Solution& so_far) {
    if (at_stake == more) return;
    backstop.disarm();
    known = so_far;
    backstop.arm(write_known, at_stake);
  };
  request.options.on_summaries = [&](const Solution& so_far) {
    backstop.disarm();
    output.write_opening(so_far);
    known = so_far;
    const SolveOptions& asked = request.options;
    at_stake = asked.ranges || asked.replaces_enumeration() || request.plot ? more : enumeration;
    if (request.files.any()) at_stake = more;
    backstop.arm(write_known, at_stake);
  };
  const Solution solution =
      pipeline::solve(terminal.run(), program, request, [&](const Solution& found) {
        backstop.disarm();
        known = {};
        const StopReason stop = output.write(found);
        terminal.after_answer(stop);
        return stop;
      });
  return terminal.finish(solution.shape);
}

// Passes rows on, and takes the writer from the backstop before the first.
class DisarmingSink final : public RowSink {
 public:
  DisarmingSink(RowSink& next, Backstop& backstop) : next_(next), backstop_(&backstop) {}

  bool counts_only() const override { return next_.counts_only(); }
  const RowFormat* format(RowKind kind) const override { return next_.format(kind); }
  void add(RowKind kind, IntegerView row) override { next().add(kind, row); }
  void add_count(RowKind kind, const Integer& rows) override { next().add_count(kind, rows); }
  void add_text(RowKind kind, std::uint64_t rows, std::string_view text) override {
    next().add_text(kind, rows, text);
  }

 private:
  RowSink& next() {
    if (backstop_ != nullptr) std::exchange(backstop_, nullptr)->disarm();
    return next_;
  }

  RowSink& next_;
  Backstop* backstop_;
};

ExitStatus run_enumerate(const Arguments& arguments, Terminal& terminal, const Description& input) {
  if (arguments.estimate) {
    return run_estimate(arguments, terminal, [&] {
      return pipeline::estimate(terminal.run(), input, arguments.enumerate.method, arguments.count,
                                arguments.seed);
    });
  }
  OutputFile out(arguments.output, &terminal.run().control());
  const auto writer =
      make_polyhedron_writer(out, input, {arguments.format, arguments.count, arguments.decimals});
  const auto end_answer = [&](const Relations& relations, StopReason stop) {
    const auto paused = terminal.pause_progress();
    writer->finish(relations, stop);
    return terminal.commit_answer(out, stop);
  };
  Backstop& backstop = terminal.backstop();
  const Backstop::Scope scope(backstop);
  backstop.arm([&](StopReason stop) { return terminal.abandon(end_answer({}, stop)); },
               Backstop::AtStake::enumeration);
  DisarmingSink sink(*writer, backstop);
  pipeline::enumerate(terminal.run(), input, arguments.enumerate, sink,
                      [&](const Relations& relations, StopReason stop) {
                        backstop.disarm();
                        stop = end_answer(relations, stop);
                        terminal.after_answer(stop);
                        return stop;
                      });
  return terminal.finish();
}

ExitStatus run_verify(const Arguments& arguments, Exit exit) {
  checker::Request request{arguments.run.input, arguments.run.certificate, arguments.answer,
                           arguments.reading};
  request.reading.notes = [](const std::string& note) { fmt::print(stderr, "{}\n", note); };
  request.snap = arguments.snap;
  Arguments watched;
  watched.run.time_limit = arguments.run.time_limit;
  if (arguments.run.memory_limit) {
    request.memory_megabytes = *arguments.run.memory_limit;
    // A limit below the program's own size still admits a small certificate.
    watched.run.memory_limit = std::max(request.memory_megabytes, 2.0 + (resident_memory() >> 20));
  }
  watched.quiet = true;
  Terminal terminal(watched, exit);
  Control& control = terminal.run().control();
  request.reading.poll = terminal.run().poll();

  const auto tell = [&](const std::string& text, ExitStatus status) {
    try {
      OutputFile out("-", &control);
      out.write(text);
      out.commit();
    } catch (const ClosedPipe&) {  // the status must still tell the verdict
    }
    return status;
  };
  const auto tell_stop = [&](StopReason stop) {
    if (stop == StopReason::memory_limit && arguments.run.memory_limit) {
      return tell(
          fmt::format("REJECTED: {}: checking it needs more memory than --memory-limit allows\n",
                      request.certificate),
          kRejected);
    }
    return tell(fmt::format("INCOMPLETE ({}): the check was stopped, so there is no verdict\n",
                            Stopped(stop).what()),
                kIncomplete);
  };
  checker::Verdict verdict;
  StopReason stop = StopReason::none;
  {
    const Backstop::Scope scope(terminal.backstop());
    terminal.backstop().arm(tell_stop);
    stop = run_until_stopped(control, [&] { verdict = checker::verify(request); });
  }
  if (stop != StopReason::none) return tell_stop(stop);
  return tell(verdict.text, verdict.accepted ? kComplete : kRejected);
}

ExitStatus run_until_pipe_closes(const Arguments& arguments, Exit exit) try {
  if (arguments.command == Command::verify) return run_verify(arguments, exit);
  if (arguments.command == Command::solve)
    return run_on_input(arguments, exit, read_program, run_solve);
  return run_on_input(arguments, exit, read_polyhedron,
                      arguments.command == Command::enumerate ? run_enumerate : run_operation);
} catch (const ClosedPipe& closed) {
  // A reader may stop early. That is an error only if it leaves a certificate unwritten.
  if (arguments.run.certificate.empty()) return kComplete;
  throw FileError(arguments.run.certificate, std::string("not written: ") + closed.what());
}

}  // namespace

ExitStatus run_command(const Arguments& arguments, Exit exit) {
  try {
    return run_until_pipe_closes(arguments, exit);
  } catch (const std::bad_alloc&) {
    exit_out_of_memory();
  } catch (const std::exception& error) {
    std::fprintf(stderr, "optface: %s\n", error.what());
    return kBadCall;
  }
}

}  // namespace optface::cli
