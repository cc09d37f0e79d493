#include "cli/estimate_command.hpp"

#include "optface/io/write/estimate_writer.hpp"

namespace optface::cli {
namespace {

StopReason deliver_estimate(const Arguments& arguments, Terminal& terminal, OutputFile& out,
                            const Estimate& estimate) {
  const auto paused = terminal.pause_progress();
  out.write(arguments.format == Format::json ? estimate_json(estimate) : estimate_text(estimate));
  return terminal.commit(out, estimate.stop);
}

}  // namespace

ExitStatus run_estimate(const Arguments& arguments, Terminal& terminal,
                        const std::function<Estimate()>& find) {
  OutputFile out(arguments.output, &terminal.run().control());
  Backstop& backstop = terminal.backstop();
  const Backstop::Scope scope(backstop);
  backstop.arm([&](StopReason stop) {
    return terminal.abandon(deliver_estimate(arguments, terminal, out, {.stop = stop}));
  });
  const Estimate estimate = find();
  backstop.disarm();
  terminal.run().finish(deliver_estimate(arguments, terminal, out, estimate));
  return terminal.finish();
}

ExitStatus end_without_estimate(const Arguments& arguments, Terminal& terminal, StopReason stop) {
  OutputFile out(arguments.output, &terminal.run().control());
  return terminal.abandon(deliver_estimate(arguments, terminal, out, {.stop = stop}));
}

}  // namespace optface::cli
