#include "cli/program.hpp"

#include <csignal>
#include <cstdio>
#include <exception>

#include "cli/enumerate_command.hpp"
#include "cli/file_roles.hpp"
#include "cli/memory.hpp"
#include "cli/solve_command.hpp"
#include "cli/verify_command.hpp"
#include "optface/io/write/output_file.hpp"
#include "optface/model/errors.hpp"

namespace optface::cli {
namespace {

ExitStatus run(const Arguments& arguments) {
  if (arguments.command != Command::verify) check_file_roles(arguments);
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
  } catch (const ClosedPipe& closed) {
    // The reader has all that it wanted, but perhaps the user has not.
    if (arguments.command == Command::verify || arguments.certificate.empty()) return kComplete;
    throw FileError(arguments.certificate, std::string("not written: ") + closed.what());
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
  exit_when_out_of_memory(arguments.input.c_str());
  try {
    return run_until_pipe_closes(arguments);
  } catch (const std::exception& error) {
    std::fprintf(stderr, "optface: %s\n", error.what());
    return kBadCall;
  }
}

}  // namespace optface::cli
