// The command line, parsed. engine/docs/command-line.md describes each flag.
#pragma once

#include <optional>
#include <string>
#include <variant>

#include "optface/enumerate/convert.hpp"

namespace optface::cli {

enum ExitStatus { kComplete = 0, kRejected = 1, kBadCall = 2, kIncomplete = 3 };

enum class Command { enumerate, verify };
enum class Format { text, json };

struct Arguments {
  Command command = Command::enumerate;
  std::string input;
  std::string output = "-";
  Format format = Format::text;
  Method method = Method::automatic;
  std::optional<double> time_limit;    // seconds
  std::optional<double> memory_limit;  // MB of 2^20 bytes
  std::string certificate;             // empty if none is wanted
  bool stats = false;
  bool quiet = false;

  // enumerate
  bool count = false;

  // verify
  std::string answer;
};

// An exit status if there is nothing more to do: help or an error has been printed.
std::variant<Arguments, ExitStatus> parse_arguments(int argc, const char* const* argv);

}  // namespace optface::cli
