// The command line, parsed. engine/docs/reference/command-line.md describes each flag.
#pragma once

#include <optional>
#include <string>
#include <variant>

#include "optface/io/read/options.hpp"
#include "optface/io/write/listing.hpp"
#include "optface/io/write/polyhedron_writer.hpp"
#include "optface/pipeline/commands.hpp"

namespace optface::cli {

enum ExitStatus { kComplete = 0, kRejected = 1, kBadCall = 2, kIncomplete = 3 };

enum class Command { solve, enumerate, verify, reduce, project, volume };
const char* name_of(Command command);

enum class Sides { primal, dual, both };

struct Arguments {
  Command command = Command::enumerate;
  pipeline::RunOptions run;
  ReadOptions reading;
  bool snap = false;
  std::string output = "-";
  Format format = Format::text;
  std::optional<int> decimals;
  bool stats = false;
  bool quiet = false;
  bool estimate = false;
  std::uint64_t seed = 0;

  pipeline::SolveRequest solve;  // the next five complete it
  Sides sides = Sides::primal;
  bool summary = false;
  std::uint64_t list = Listing::kDefault;
  std::string start = "auto";  // or "exact", or a basis file
  std::string plot;            // empty if none is wanted

  pipeline::EnumerateRequest enumerate;
  bool count = false;

  std::optional<std::vector<std::size_t>> keep;  // for project, from 1

  std::string answer;  // for verify
};

// An exit status if there is nothing more to do: help or an error has been printed.
std::variant<Arguments, ExitStatus> parse_arguments(int argc, const char* const* argv);

}  // namespace optface::cli
