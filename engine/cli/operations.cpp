#include "cli/operations.hpp"

#include "optface/io/write/volume_writer.hpp"
#include "optface/pipeline/operations.hpp"

namespace optface::cli {
namespace {

// `command` runs the pipeline. Until it delivers, nothing is known that the backstop could lose.
template <class Answer, class Command, class Write>
ExitStatus answer_with(const Arguments& arguments, Terminal& terminal, const Command& command,
                       const Write& write) {
  OutputFile out(arguments.output, &terminal.run().control());
  const auto end_answer = [&](const std::optional<Answer>& answer, StopReason stop) {
    const auto paused = terminal.pause_progress();
    write(out, answer, stop);
    return terminal.commit_answer(out, stop);
  };
  Backstop& backstop = terminal.backstop();
  const Backstop::Scope scope(backstop);
  backstop.arm([&](StopReason stop) { return terminal.abandon(end_answer({}, stop)); });
  command([&](const std::optional<Answer>& answer, StopReason stop) {
    backstop.disarm();
    stop = end_answer(answer, stop);
    terminal.after_answer(stop);
    return stop;
  });
  return terminal.finish();
}

std::unique_ptr<PolyhedronWriter> writer_of(OutputFile& out, const Arguments& arguments,
                                            const Description& input, std::size_t dimension,
                                            std::vector<std::string> names) {
  return make_polyhedron_writer(out, input.representation, dimension,
                                {.format = arguments.format,
                                 .counts_only = arguments.count,
                                 .decimals = arguments.decimals,
                                 .command = name_of(arguments.command),
                                 .coordinate_names = std::move(names),
                                 .is_relaxed = input.is_relaxed,
                                 .snapped = input.snapped});
}

ExitStatus run_reduce(const Arguments& arguments, Terminal& terminal, const Description& input) {
  return answer_with<Reduction>(
      arguments, terminal,
      [&](const auto& deliver) { pipeline::reduce(terminal.run(), input, deliver); },
      [&](OutputFile& out, const std::optional<Reduction>& answer, StopReason stop) {
        const auto writer =
            writer_of(out, arguments, input, input.dimension, input.coordinate_names);
        if (answer) {
          answer->rows.send_to(*writer);
          if (!arguments.count) writer->set_kept(answer->kept);
        }
        writer->finish({}, stop);
      });
}

ExitStatus run_project(const Arguments& arguments, Terminal& terminal, const Description& input) {
  const std::vector<std::size_t> kept = pipeline::kept_coordinates(input, arguments.keep, 1);
  return answer_with<RowLists>(
      arguments, terminal,
      [&](const auto& deliver) { pipeline::project(terminal.run(), input, kept, deliver); },
      [&](OutputFile& out, const std::optional<RowLists>& answer, StopReason stop) {
        const auto writer = writer_of(out, arguments, input, kept.size(), input.names_at(kept));
        if (answer) answer->send_to(*writer);
        writer->finish({}, stop);
      });
}

ExitStatus run_volume(const Arguments& arguments, Terminal& terminal, const Description& input) {
  return answer_with<Volume>(
      arguments, terminal,
      [&](const auto& deliver) { pipeline::volume(terminal.run(), input, deliver); },
      [&](OutputFile& out, const std::optional<Volume>& answer, StopReason stop) {
        out.write(
            (arguments.format == Format::json ? volume_json : volume_text)(answer, stop, input));
      });
}

}  // namespace

ExitStatus run_operation(const Arguments& arguments, Terminal& terminal, const Description& input) {
  if (arguments.command == Command::reduce) return run_reduce(arguments, terminal, input);
  if (arguments.command == Command::project) return run_project(arguments, terminal, input);
  return run_volume(arguments, terminal, input);
}

}  // namespace optface::cli
