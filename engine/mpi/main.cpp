// optface-mpi. Rank 0 is the plain program, and the other ranks search subtrees for it.
#include <array>
#include <csignal>
#include <cstdio>
#include <exception>

#include "cli/commands.hpp"
#include "cli/process.hpp"
#include "cli/terminal.hpp"
#include "mpi/mpi_cluster.hpp"
#include "optface/enumerate/bas/driver/ranks.hpp"
#include "optface/io/write/polyhedron_writer.hpp"

namespace {

using namespace optface;

// The flags that hold for each rank: its threads, and its memory or zero.
using RankFlags = std::array<double, 2>;

int run_root_rank(mpi::MpiCluster& cluster, int argc, char** argv) {
  std::variant<cli::Arguments, cli::ExitStatus> parsed = cli::parse_arguments(argc, argv);
  RankFlags flags{1, 0};
  auto* const arguments = std::get_if<cli::Arguments>(&parsed);
  if (arguments != nullptr && cluster.peers() > 0) {
    pipeline::RunOptions& run = arguments->run;
    if (run.threads == 0 || !cluster.allows_threads()) run.threads = 1;
    run.cluster = &cluster;
    flags = {static_cast<double>(run.threads), run.memory_limit.value_or(0)};
  }
  mpi::MpiCluster::broadcast(flags);
  const int status = arguments != nullptr ? cli::run_command(*arguments, cli::Exit::by_return)
                                          : std::get<cli::ExitStatus>(parsed);
  shut_down_worker_ranks(cluster);
  return status;
}

// A signal reaches every rank, and only the root rank has anything to save.
void run_worker_rank(mpi::MpiCluster& cluster) {
  for (const int signal : cli::kStopSignals) std::signal(signal, SIG_IGN);
  cli::handle_failed_allocations({});
  RankFlags flags{};
  mpi::MpiCluster::broadcast(flags);
  pipeline::Run run({.threads = static_cast<std::size_t>(flags[0]),
                     .memory_limit = flags[1] > 0 ? std::optional(flags[1]) : std::nullopt});
  serve_root_rank(cluster, make_row_format, run.control());
}

}  // namespace

int main(int argc, char** argv) {
  cli::prepare_process();
  mpi::MpiCluster cluster(argc, argv);
  try {
    if (cluster.is_root()) return run_root_rank(cluster, argc, argv);
    run_worker_rank(cluster);
  } catch (const std::exception& error) {
    std::fprintf(stderr, "optface: %s\n", error.what());
    MPI_Abort(MPI_COMM_WORLD, cli::kBadCall);
  }
  return cli::kComplete;
}
