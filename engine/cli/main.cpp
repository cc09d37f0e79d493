#include <csignal>
#include <cstdio>
#include <exception>

#include "cli/arguments.hpp"
#include "cli/enumerate_command.hpp"
#include "cli/memory.hpp"
#include "cli/solve_command.hpp"
#include "cli/verify_command.hpp"
#include "optface/io/write/output_file.hpp"
#include "optface/model/errors.hpp"

namespace {

using namespace optface::cli;

ExitStatus run(const Arguments& arguments) {
  switch (arguments.command) {
    case Command::solve: return run_solve(arguments);
    case Command::enumerate: return run_enumerate(arguments);
    case Command::verify: return run_verify(arguments);
  }
  return kBadCall;
}

ExitStatus run_until_pipe_closes(const Arguments& arguments) {
  try {
    return run(arguments);
  } catch (const optface::ClosedPipe& closed) {
    // The reader has all that it wanted, but perhaps the user has not.
    if (arguments.command == Command::verify || arguments.certificate.empty()) return kComplete;
    throw optface::FileError(arguments.certificate, std::string("not written: ") + closed.what());
  }
}

}  // namespace

int main(int argc, char** argv) {
  prefer_huge_pages();
  exit_when_out_of_memory();
  // Both then show as failed writes.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  try {
    const std::variant<Arguments, ExitStatus> parsed = parse_arguments(argc, argv);
    const auto* arguments = std::get_if<Arguments>(&parsed);
    return arguments != nullptr ? run_until_pipe_closes(*arguments) : std::get<ExitStatus>(parsed);
  } catch (const std::exception& error) {
    std::fprintf(stderr, "optface: %s\n", error.what());
    return kBadCall;
  }
}
