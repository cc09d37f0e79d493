#include "cli/combinations.hpp"

namespace optface::cli {
namespace {

// A table holds rows of one set, and nothing else.
void check_table_options(const Arguments& arguments) {
  const auto refuse = [](bool is_given, const std::string& flag, const std::string& advice) {
    if (is_given) throw CLI::ValidationError(flag, advice);
  };
  if (arguments.format != Format::csv) {
    const bool solves = arguments.command == Command::solve;
    const bool has_decimals = solves && arguments.format == Format::text;
    return refuse(arguments.decimals && !has_decimals, "--decimals",
                  solves ? "needs --format text or csv" : "needs --format csv");
  }
  const std::string other_format = "needs --format text or json";
  refuse(arguments.sides == Sides::both, "--side both", other_format + "; a table holds one side");
  refuse(arguments.solve.options.explain, "--explain", other_format);
  refuse(arguments.solve.files.checks(), "--check", other_format);
  const SolveOptions& asked = arguments.solve.options;
  const bool asks_for_more =
      asked.ranges || asked.blocks || asked.first > 0 || asked.project || asked.spread.any();
  refuse(asked.sensitivity && asks_for_more, "--sensitivity",
         "fills a table alone; with the other questions it " + other_format);
  refuse(arguments.count, "--count", other_format);
  refuse(arguments.enumerate.relations.any(), "incidence or adjacency", other_format);
}

void check_list_option(const CLI::App& solve, const pipeline::SolveRequest& request) {
  if (solve.count("--list") > 0 &&
      (request.options.replaces_enumeration() || request.files.any())) {
    throw CLI::ValidationError(
        "--list", "shortens an enumeration, and this run makes none; --first N gives N vertices");
  }
}

void check_estimate_options(const CLI::App& command, const Arguments& arguments) {
  const auto refuse = [&](std::initializer_list<const char*> flags, const std::string& reason) {
    for (const char* flag : flags) {
      const CLI::Option* const option = command.get_option_no_throw(flag);
      if (option != nullptr && option->count() > 0) throw CLI::ValidationError(flag, reason);
    }
  };
  if (!arguments.estimate) {
    if (arguments.solve.options.spread.sample > 0) return;
    return refuse({"--seed"}, arguments.command == Command::solve
                                  ? "requires --sample or --estimate"
                                  : "requires --estimate");
  }
  if (arguments.format == Format::csv) {
    throw CLI::ValidationError("--estimate", "needs --format text or json");
  }
  refuse({"--certificate", "--checkpoint"}, "--estimate has no answer to prove or to save");
  refuse({"--threads"}, "--estimate works on one thread, and gives the time for one");
  refuse({"--summary", "--blocks", "--first", "--project", "--diverse", "--sample", "--centre",
          "--sensitivity", "--check", "--export"},
         "makes no enumeration, so --estimate has nothing to estimate");
  refuse({"--ranges", "--only", "--list", "--explain", "--plot", "--decimals", "--incidence",
          "--adjacency", "--input-incidence", "--input-adjacency"},
         "shapes the answer, and --estimate gives only its counts and time");
  refuse({"--stats"}, "counts the work of a real run, and --estimate makes none");
}

}  // namespace

void check_combinations(const CLI::App& command, const Arguments& arguments) {
  check_estimate_options(command, arguments);
  check_table_options(arguments);
  if (arguments.command == Command::solve) check_list_option(command, arguments.solve);
}

}  // namespace optface::cli
