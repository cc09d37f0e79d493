#include "cli/commands.hpp"
#include "cli/process.hpp"

int main(int argc, char** argv) {
  using namespace optface::cli;
  prepare_process();
  const std::variant<Arguments, ExitStatus> parsed = parse_arguments(argc, argv);
  const auto* arguments = std::get_if<Arguments>(&parsed);
  return arguments != nullptr ? run_command(*arguments, Exit::at_once)
                              : *std::get_if<ExitStatus>(&parsed);
}
