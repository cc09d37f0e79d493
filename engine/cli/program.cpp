#include "cli/program.hpp"

#include <csignal>
#include <cstdio>
#include <exception>

#include "cli/commands.hpp"
#include "cli/memory.hpp"
#include "optface/model/errors.hpp"

namespace optface::cli {
namespace {

ExitStatus run_until_pipe_closes(const Arguments& arguments) {
  if (arguments.command == Command::verify) return run_verify(arguments);
  try {
    return arguments.command == Command::solve ? run_solve(arguments) : run_enumerate(arguments);
  } catch (const ClosedPipe& closed) {
    // The reader has all that it wanted, but perhaps the user has not.
    if (arguments.run.certificate.empty()) return kComplete;
    throw FileError(arguments.run.certificate, std::string("not written: ") + closed.what());
  }
}

}  // namespace

void prepare_process() {
  prefer_huge_pages();
  // Both then show as failed writes.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
}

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
