#include "cli/arguments.hpp"

#include <fmt/format.h>

#include <CLI/CLI.hpp>
#include <iostream>
#include <vector>

#include "cli/combinations.hpp"
#include "cli/option_kinds.hpp"
#include "optface/exact/cpu.hpp"

namespace optface::cli {
namespace {

CLI::App& add_command(CLI::App& app, Arguments& arguments, Command command,
                      const std::string& help) {
  return *app.add_subcommand(name_of(command), help)->callback([&arguments, command] {
    arguments.command = command;
  });
}

void add_estimate_options(CLI::App& command, Arguments& arguments) {
  command.add_flag("--estimate", arguments.estimate,
                   "Only estimate the counts and the time, in about 5 s or within --time-limit");
  add_parsed(command, "--seed", arguments.seed, parse_whole, "a whole number below 2^64", "S",
             "Another seed gives another random sample (default 0)");
}

void add_output(CLI::App& command, Arguments& arguments) {
  add_file(command, "-o,--output", arguments.output, "FILE",
           "Write the answer here (default standard output)");
}

void add_output_and_format(CLI::App& command, Arguments& arguments) {
  add_output(command, arguments);
  add_choice<Format>(command, "--format", arguments.format,
                     {{"text", Format::text}, {"json", Format::json}, {"csv", Format::csv}},
                     "The form of the answer");
  add_parsed(command, "--decimals", arguments.decimals, parse_decimals,
             fmt::format("a whole number from 0 to {}", kMostDecimals), "N",
             "Round to N decimal places, in CSV and in the text of solve (default exact)");
}

void add_limits(CLI::App& command, Arguments& arguments) {
  add_limit<long>(command, "--threads", arguments.run.threads, "N",
                  "Compute on N threads (default all cores)");
  add_limit(command, "--time-limit", arguments.run.time_limit, "SECONDS",
            "Stop then, and write what is known");
  add_limit(command, "--memory-limit", arguments.run.memory_limit, "MB",
            "Keep within this memory, or else stop likewise (default 80% of the machine's)");
}

void add_verbosity(CLI::App& command, Arguments& arguments) {
  command.add_flag("--stats", arguments.stats, "Print the work done to standard error");
  command.add_flag("-q,--quiet", arguments.quiet, "Print no progress, notes or warnings");
}

void add_common_options(CLI::App& command, Arguments& arguments, Method& method) {
  add_output_and_format(command, arguments);
  add_choice<Method>(
      command, "--method", method,
      {{"auto", Method::automatic},
       {"bas", Method::bas},
       {"dd", Method::dd},
       {"hull", Method::hull}},
      "Branching simplex steps, double description, an incremental hull, or a choice by the input");
  add_limits(command, arguments);
  add_file(command, "--certificate", arguments.run.certificate, "FILE",
           "Also write a proof of the answer, for optface verify (gzipped if FILE ends in .gz)");
  CLI::Option* const checkpoint =
      add_file(command, "--checkpoint", arguments.run.checkpoint, "FILE",
               "Save the work here as it goes, and resume from FILE if it exists");
  add_limit(command, "--checkpoint-interval", arguments.run.checkpoint_interval, "SECONDS",
            "Save this often (default: from every second to every five minutes)")
      ->needs(checkpoint);
  add_verbosity(command, arguments);
}

void add_reading_options(CLI::App& command, Arguments& arguments) {
  command.add_flag("--relax", arguments.reading.relax,
                   "Accept integer columns, and take the relaxation");
  add_parsed(command, "--infinity", arguments.reading.infinity, parse_positive, "a positive number",
             "VALUE", "Read bounds of this magnitude or more as infinite");
  command.add_flag("--snap", arguments.snap,
                   "Read rounded numbers as fractions: 0.333333333333 as 1/3");
}

void add_plot_options(CLI::App& command, Arguments& arguments) {
  CLI::Option* const plot =
      add_file(command, "--plot", arguments.plot, "FILE.svg",
               "Also draw the ranges and a projection of the optimal set (implies --ranges)");
  const auto add_axes = [&arguments](const std::vector<std::string>& names) {
    for (std::size_t k = 0; k + 1 < names.size(); k += 2) {
      arguments.solve.axes.push_back({names[k], names[k + 1]});
    }
  };
  command
      .add_option_function<std::vector<std::string>>(
          "--axes", add_axes,
          "The two variables or rows to project on (by default they are chosen)")
      ->option_text("X Y")
      ->type_size(2)
      ->allow_extra_args(false)
      ->needs(plot);
}

void add_spread_options(CLI::App& command, SolveOptions& options) {
  command
      .add_flag("--project", options.project,
                "The summary and the exact projection on the --only names: no enumeration")
      ->needs("--only");
  add_parsed(command, "--diverse", options.spread.diverse, parse_positive_count,
             "a positive whole number", "N", "The summary and N vertices that lie far apart");
  add_parsed(command, "--sample", options.spread.sample, parse_positive_count,
             "a positive whole number", "N",
             "The summary and N exact points of a bounded set, close to uniformly spread");
  command.add_flag("--centre,--center", options.spread.centre,
                   "The summary and an exact point near the middle of a bounded set");
}

void add_stage_options(CLI::App& command, pipeline::SolveRequest& request) {
  command
      .add_option_function<std::string>(
          "--within", [&request](const std::string& gap) { request.within = gap; },
          "Describe all points this close to the optimal value: 0.5, or 1% of its magnitude")
      ->option_text("GAP");
  command
      .add_option(
          "--then", request.then,
          "Optimise this over the set so far: 'min 2 x + y', 'max z' or min-abs; repeatable")
      ->option_text("OBJECTIVE")
      ->allow_extra_args(false);
}

void add_solve(CLI::App& app, Arguments& arguments) {
  CLI::App& command =
      add_command(app, arguments, Command::solve, "Find all optimal solutions of a linear program");
  add_operand(command, "MODEL", arguments.run.input,
              "MPS, CPLEX LP, SBML, COBRA JSON or .ine, perhaps gzipped; - is standard input");
  add_choice<Sides>(command, "--side", arguments.sides,
                    {{"primal", Sides::primal}, {"dual", Sides::dual}, {"both", Sides::both}},
                    "The optimal solutions, the shadow prices, or both");
  add_stage_options(command, arguments.solve);
  command.add_flag("--summary", arguments.summary,
                   "Only the value, what varies and an interior point: no enumeration");
  command.add_flag("--ranges", arguments.solve.options.ranges,
                   "Also each variable's minimum and maximum over the optimal set");
  command
      .add_option(
          "--only", arguments.solve.only,
          "Ranges, tables and plots for this variable or row alone; repeatable; * and ? match")
      ->option_text("NAME")
      ->allow_extra_args(false);
  command.add_flag("--blocks", arguments.solve.options.blocks,
                   "The summary, and the independent blocks with their facets: no enumeration");
  add_parsed(command, "--first", arguments.solve.options.first, parse_positive_count,
             "a positive whole number", "N",
             "The summary and N vertices, at once: the others are not counted");
  add_parsed(command, "--list", arguments.list, parse_list, "a whole number or all", "N|all",
             "How many vertices to list (default 20); counts are for the whole set");
  add_spread_options(command, arguments.solve.options);
  command.add_flag("--sensitivity", arguments.solve.options.sensitivity,
                   "The summary, and the optimal value's slopes in each right-hand side and cost");
  command.add_flag("--explain", arguments.solve.options.explain,
                   "Also draw tables (4), (8) and (10) of Remez and Shteinberg");
  add_file(command, "--start", arguments.start, "auto|exact|hint|FILE",
           "The first basis: exact pivots and then a checked hint, either alone, or a basis file");
  add_file(command, "--check", arguments.solve.files.check, "FILE",
           "Judge a solution of HiGHS, Cbc, GLPK or Gurobi, or names and values as CSV or JSON");
  add_file(command, "--export", arguments.solve.files.export_file, "FILE",
           "Write the optimal set as a model with no objective: .lp, .mps or .ine");
  add_plot_options(command, arguments);
  add_reading_options(command, arguments);
  add_estimate_options(command, arguments);
  add_common_options(command, arguments, arguments.solve.options.method);
  command.footer(
      "Examples:\n"
      "  optface solve plan.lp                      every optimal solution\n"
      "  optface solve big.mps.gz --summary         is the optimum unique, and what varies?\n"
      "  optface solve big.mps.gz --first 10        ten optimal vertices, at once\n"
      "  optface solve plan.lp --side dual --ranges how far can each shadow price move?\n"
      "  optface solve plan.lp --plot plan.svg      a picture of the optimal set\n"
      "  optface solve plan.lp --list all --format json -o plan.json");
}

constexpr const char* kPolyhedronHelp =
    ".ine, .ext, Normaliz, PORTA, a table of points, or a model for its feasible set";

void add_enumerate(CLI::App& app, Arguments& arguments) {
  CLI::App& command =
      add_command(app, arguments, Command::enumerate,
                  "Convert a polyhedron: inequalities to generators, or generators to facets");
  add_operand(command, "FILE", arguments.run.input, kPolyhedronHelp);
  command.add_flag("--count", arguments.count, "Write only how many rows there are of each kind");
  WantedRelations& relations = arguments.enumerate.relations;
  command.add_flag("--incidence", relations.incidence,
                   "Also the input rows that each row of the answer meets");
  command.add_flag("--adjacency", relations.adjacency,
                   "Also the neighbours of each row of the answer");
  command.add_flag("--input-incidence", relations.input_incidence,
                   "Also the rows of the answer that each input row meets");
  command.add_flag("--input-adjacency", relations.input_adjacency,
                   "Also the neighbours of each input row");
  add_reading_options(command, arguments);
  add_estimate_options(command, arguments);
  add_common_options(command, arguments, arguments.enumerate.method);
  command.footer(
      "Examples:\n"
      "  optface enumerate cube.ine -o cube.ext     vertices, rays and lines\n"
      "  optface enumerate cube.ext                 facets and equations\n"
      "  optface enumerate big.ine --count --time-limit 60");
}

CLI::App& add_operation(CLI::App& app, Arguments& arguments, Command which,
                        const std::string& help) {
  CLI::App& command = add_command(app, arguments, which, help);
  add_operand(command, "FILE", arguments.run.input, kPolyhedronHelp);
  if (which == Command::project) {
    const auto keep = [&arguments](const std::vector<std::string>& words) {
      arguments.keep.emplace();
      for (const std::string& word : words) {
        std::uint64_t j = 0;
        if (!parse_whole(word, j)) {
          throw CLI::ValidationError("--keep", "expected a whole number, not '" + word + "'");
        }
        arguments.keep->push_back(j);
      }
    };
    command
        .add_option_function<std::vector<std::string>>(
            "--keep", keep,
            "The coordinates to keep, from 1 (default: as the file's project or eliminate line "
            "says)")
        ->option_text("I J ...");
  }
  if (which == Command::volume) {
    add_output(command, arguments);
    add_choice<Format>(command, "--format", arguments.format,
                       {{"text", Format::text}, {"json", Format::json}}, "The form of the answer");
  } else {
    command.add_flag("--count", arguments.count, "Write only how many rows there are of each kind");
    add_output_and_format(command, arguments);
  }
  add_reading_options(command, arguments);
  add_limits(command, arguments);
  add_verbosity(command, arguments);
  for (const std::string flag : {"--certificate", "--checkpoint", "--method"}) {
    const auto refuse = [flag](const std::string&) {
      throw CLI::ValidationError(flag,
                                 "belongs to an enumeration; only solve and enumerate take it");
    };
    command.add_option_function<std::string>(flag, refuse)->group("");
  }
  return command;
}

void add_operations(CLI::App& app, Arguments& arguments) {
  add_operation(app, arguments, Command::reduce,
                "Drop a polyhedron's redundant rows, and state its hidden equations or lines")
      .footer(
          "Examples:\n"
          "  optface reduce rows.ine -o facets.ine      the rows that are facets\n"
          "  optface reduce points.ext                  the points that are vertices");
  add_operation(app, arguments, Command::project, "Project a polyhedron on some of its coordinates")
      .footer(
          "Examples:\n"
          "  optface project big.ine --keep 1 2 3       the inequalities between x1, x2 and x3");
  add_operation(app, arguments, Command::volume, "Find the exact volume of a polytope")
      .footer(
          "Examples:\n"
          "  optface volume cube.ine                    from inequalities or from points");
}

void add_verify(CLI::App& app, Arguments& arguments) {
  CLI::App& command =
      add_command(app, arguments, Command::verify, "Check a certificate, and print what it proves");
  add_operand(command, "INPUT", arguments.run.input, "The model or polyhedron that it is about");
  add_operand(command, "CERTIFICATE", arguments.run.certificate,
              "From --certificate; perhaps gzipped");
  add_file(command, "--answer", arguments.answer, "FILE",
           "Also confirm that this saved answer (JSON, .ext or .ine) is the one proved");
  add_reading_options(command, arguments);
  add_limit(command, "--time-limit", arguments.run.time_limit, "SECONDS",
            "Stop after this long, with no verdict");
  add_limit(command, "--memory-limit", arguments.run.memory_limit, "MB",
            "Refuse a certificate that needs more (default 4096)");
  command.footer(
      "Examples:\n"
      "  optface enumerate cube.ine -o cube.ext --certificate cube.cert\n"
      "  optface verify cube.ine cube.cert --answer cube.ext");
}

Purpose purpose_of(Command command) {
  if (command == Command::reduce) return Purpose::reduce;
  if (command == Command::project) return Purpose::project;
  return command == Command::volume ? Purpose::volume : Purpose::convert;
}

std::string version_text() {
  return std::string("optface " OPTFACE_VERSION " (FLINT ") + flint_version + ", GMP " +
         gmp_version + ", " + std::string(optface::name_of(best_instruction_set())) + " kernels)";
}

}  // namespace

const char* name_of(Command command) {
  constexpr std::array kNames = {"solve", "enumerate", "verify", "reduce", "project", "volume"};
  return kNames[static_cast<std::size_t>(command)];
}

std::variant<Arguments, ExitStatus> parse_arguments(int argc, const char* const* argv) {
  Arguments arguments;
  CLI::App app("All optimal solutions of a linear program, in exact rationals.", "optface");
  app.set_version_flag("--version", version_text);
  app.require_subcommand(0, 1);
  add_solve(app, arguments);
  add_enumerate(app, arguments);
  add_operations(app, arguments);
  add_verify(app, arguments);
  app.footer(
      "Examples:\n"
      "  optface solve model.mps --side both        every primal and dual optimum\n"
      "  optface solve model.lp --summary           is the optimum unique, and what varies?\n"
      "  optface enumerate cube.ine -o cube.ext     the vertices of a polyhedron\n"
      "  optface solve --help                       the flags of a command\n\n"
      "Exit status: 0 a complete answer; 1 verify rejects; 2 a bad call, bad input or failed\n"
      "write; 3 stopped early, with a partial answer that is marked incomplete.");
  try {
    app.parse(argc, argv);
    for (const CLI::App* command : app.get_subcommands()) check_combinations(*command, arguments);
    arguments.reading.purpose = purpose_of(arguments.command);
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? kComplete : kBadCall;
  }
  if (app.get_subcommands().empty()) {
    std::cerr << app.help();
    return kBadCall;
  }
  return arguments;
}

}  // namespace optface::cli
