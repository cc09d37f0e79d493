// The command line, parsed. engine/docs/reference/command-line.md describes each flag.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "optface/enumerate/convert.hpp"
#include "optface/io/write/listing.hpp"
#include "optface/model/relations.hpp"

namespace optface::cli {

enum ExitStatus { kComplete = 0, kRejected = 1, kBadCall = 2, kIncomplete = 3 };

enum class Command { solve, enumerate, verify };
enum class Format { text, json, csv };
enum class Sides { primal, dual, both };

struct Arguments {
  Command command = Command::enumerate;
  std::string input;
  std::string output = "-";
  Format format = Format::text;
  std::optional<int> decimals;
  Method method = Method::automatic;
  std::optional<std::size_t> threads;
  std::optional<double> time_limit;           // seconds
  std::optional<double> memory_limit;         // MB of 2^20 bytes
  std::string certificate;                    // empty if none is wanted
  std::string checkpoint;                     // likewise
  std::optional<double> checkpoint_interval;  // seconds
  Cluster* cluster = nullptr;                 // the other ranks of optface-mpi
  bool stats = false;
  bool quiet = false;

  // solve
  Sides sides = Sides::primal;
  bool summary = false;
  bool ranges = false;
  bool explain = false;
  bool relax = false;
  std::uint64_t list = Listing::kDefault;
  std::string start = "auto";  // or "exact", or a path
  std::optional<mpq_class> infinity;
  std::string plot;  // empty if none is wanted
  std::vector<std::array<std::string, 2>> axes;

  // enumerate
  bool count = false;
  WantedRelations relations;

  // verify
  std::string answer;
};

// An exit status if there is nothing more to do: help or an error has been printed.
std::variant<Arguments, ExitStatus> parse_arguments(int argc, const char* const* argv);

// The command and those of its flags that decide what a checkpoint holds. A `brief` answer is a
// summary, or only counts. Checkpoints store this text.
std::string deciding_flags(const Arguments& arguments, bool brief);

}  // namespace optface::cli
