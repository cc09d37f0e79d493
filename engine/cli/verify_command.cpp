#include "cli/verify_command.hpp"

#include <fmt/core.h>

#include "checker/verify.hpp"
#include "optface/io/write/output_file.hpp"

namespace optface::cli {

ExitStatus run_verify(const Arguments& arguments) {
  checker::Request request{arguments.input, arguments.certificate, arguments.answer};
  request.reading.relax = arguments.relax;
  request.reading.infinity = arguments.infinity;
  request.reading.notes = [](const std::string& note) { fmt::print(stderr, "{}\n", note); };
  if (arguments.memory_limit) request.memory_megabytes = *arguments.memory_limit;
  const checker::Verdict verdict = checker::verify(request);
  try {
    OutputFile out;
    out.write(verdict.text);
    out.commit();
  } catch (const ClosedPipe&) {  // the status must still tell the verdict
  }
  return verdict.accepted ? kComplete : kRejected;
}

}  // namespace optface::cli
