#include "cli/enumerate_command.hpp"

#include "cli/supervisor.hpp"
#include "optface/certify/conversion.hpp"
#include "optface/incidence/relation_finder.hpp"
#include "optface/io/read/read.hpp"
#include "optface/io/write/polyhedron_writer.hpp"
#include "optface/runtime/checkpoint/digest.hpp"
#include "optface/runtime/stopping.hpp"

namespace optface::cli {

ExitStatus run_enumerate(const Arguments& arguments) {
  Supervisor supervisor(arguments);
  const Description input = read_polyhedron(arguments.input, supervisor.read_options());

  OutputFile out(arguments.output);
  Relations relations;
  const auto writer = make_polyhedron_writer(
      out, {.representation = input.representation == Representation::generators
                                  ? Representation::inequalities
                                  : Representation::generators,
            .dimension = input.dimension,
            .json = arguments.format == Format::json,
            .counts_only = arguments.count,
            .relations = &relations,
            .csv = arguments.format == Format::csv,
            .decimals = arguments.decimals});
  RowSink* sink = writer.get();
  std::optional<ConversionCertifier> certifier;
  if (!arguments.certificate.empty()) {
    sink = &certifier.emplace(input, *sink, supervisor.open_certificate().options());
  }
  std::optional<RelationFinder> finder;
  if (arguments.relations.any()) sink = &finder.emplace(input, *sink);
  if (!arguments.checkpoint.empty()) {
    supervisor.open_checkpoint({digest_of(input), deciding_flags(arguments, sink->counts_only())});
  }
  const StopReason reason = run_until_stopped(supervisor.control(), [&] {
    convert(input, arguments.method, *sink, supervisor.control());
    if (finder) relations = finder->finish(arguments.relations, supervisor.control());
  });
  {
    const auto paused = supervisor.pause_progress();
    writer->finish(reason);
    supervisor.commit_answer(out, reason);
  }
  if (!certifier) return supervisor.finish(reason);
  const Certified certified = certifier->finish(reason == StopReason::none, supervisor.control());
  return supervisor.finish(reason, certified);
}

}  // namespace optface::cli
