#include "checker/verify.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <new>

#include "checker/answer.hpp"
#include "checker/snapping.hpp"
#include "optface/io/read/load.hpp"
#include "optface/io/read/read.hpp"

namespace optface::checker {
namespace {

// A coordinate on a line has no end, and needs no record.
std::string describe_ranges(const ProvedSet& set) {
  if (set.ends.empty()) return "";
  std::vector<bool> is_proved(set.cone.width);
  mark_support(set.lines, is_proved);
  for (const auto& [end, value] : set.ends) {
    if (set.ends.contains({end.first, -end.second})) is_proved[end.first] = true;
  }
  return fmt::format("  ranges: {}\n", std::count(is_proved.begin(), is_proved.end(), true));
}

std::string describe_counts(const ProvedSet& set) {
  const Counts& counts = set.counts;
  const char* bound = counts.complete ? "" : "at least ";
  std::string text;
  if (set.dimension) text += fmt::format("  dimension: {}\n", *set.dimension);
  if (!set.varies.empty()) {
    text += fmt::format("  varying: {}\n", std::count(set.varies.begin(), set.varies.end(), true));
  }
  text += describe_ranges(set);
  const bool is_summary = !set.product.unlisted.empty() && set.product.blocks.empty();
  if (set.cone.of_inequalities) {
    text += fmt::format("  facets: {}{}\n  equations: {}\n", bound, counts.vertices.get_str(),
                        counts.lines);
  } else if (is_summary) {
    return text + fmt::format("  lines: {}\n  vertices and rays: NOT PROVED\n", counts.lines);
  } else {
    text += fmt::format("  vertices: {0}{1}\n  rays: {0}{2}\n  lines: {3}\n", bound,
                        counts.vertices.get_str(), counts.rays.get_str(), counts.lines);
  }
  if (counts.complete && !set.product.blocks.empty()) {  // independence needs every vertex
    text += fmt::format("  blocks: {}\n", set.product.blocks.size());
  }
  return text + (counts.complete
                     ? "  complete: each is listed once, and none is missing\n"
                     : "  NOT PROVED COMPLETE: each is listed once, but there may be more\n");
}

std::string describe(const Proof& proof) {
  switch (proof.stages ? Claim::optimal : proof.claim) {
    case Claim::empty: return "the polyhedron is empty\n";
    case Claim::infeasible: return "the program is infeasible\n";
    case Claim::unbounded: return "the program is feasible and unbounded\n";
    case Claim::conversion: return "the polyhedron is not empty\n" + describe_counts(*proof.primal);
    case Claim::optimal: break;
  }
  std::string text = "the optimal value is " + proof.value.get_str() + "\n";
  if (proof.stages) text += proof.stages->text;
  const char* title = proof.stages ? "the set that remains\n" : "primal optimal set\n";
  if (proof.primal) text += title + describe_counts(*proof.primal);
  if (proof.dual) text += "dual optimal set\n" + describe_counts(*proof.dual);
  return text;
}

// Names the options without which the input would not be read as `lp`.
std::string describe_reading(const std::string& bytes, const ReadOptions& options,
                             const LinearProgram& lp) {
  const auto differs = [&](const ReadOptions& others) {
    try {
      const LinearProgram plain = parse_program(bytes, "", others);
      return plain.columns != lp.columns || plain.rows != lp.rows;
    } catch (const FileError&) {
      return true;
    }
  };
  std::string text;
  if (options.relax && differs({.infinity = options.infinity, .poll = options.poll})) {
    text += "this is about the relaxation: --relax made integer columns continuous\n";
  }
  if (options.infinity && differs({.relax = options.relax, .poll = options.poll})) {
    text += fmt::format(
        "this is about another program than the file's: --infinity {} changed its bounds\n",
        options.infinity->get_str());
  }
  return text;
}

std::string describe_reading(const std::string& bytes, const ReadOptions& options,
                             const Description& polyhedron) {
  if (polyhedron.coordinate_names.empty() || !(options.relax || options.infinity)) return "";
  try {
    ReadOptions quiet = options;
    quiet.notes = {};
    return describe_reading(bytes, options, parse_program(bytes, "", quiet));
  } catch (const FileError&) {
    return "";  // the file is no model, and these options change nothing
  }
}

bool is_complete(const std::optional<ProvedSet>& set) { return !set || set->counts.complete; }

// `in_answer` is set once the certificate itself has passed.
Verdict check(const Request& request, Records& records, bool& in_answer) {
  records.expect("optface-certificate");
  const std::string_view version = records.word();
  require(version == "1" || version == "2",
          "this checker reads versions 1 and 2 of the format only");
  const std::size_t changes = version == "2" ? stated_changes(records) : 0;
  const auto finish = [&](const auto& prove, const auto& input) {
    const std::string snapping = confirm_changes(changes, input.snapped);
    const Proof proof = prove(records, input);
    records.expect("end");
    records.expect_end_of_file();
    in_answer = true;
    std::string text = "verified: " + describe(proof);
    if (!request.answer.empty())
      text += confirm_answer(request.answer, input, proof, request.reading.poll);
    return Verdict{true, text + snapping, is_complete(proof.primal) && is_complete(proof.dual)};
  };
  const auto finish_own = [&](const auto& prove, auto& input, const std::string& reading) {
    if (request.snap) snap(input, request.reading.poll);
    Verdict verdict = finish(prove, input);
    verdict.text += reading;
    return verdict;
  };
  const auto finish_given = [&](const auto& prove, const auto& input) {
    if (!request.snap || input.snapped) return finish(prove, input);
    auto copy = input;
    return finish_own(prove, copy, "");
  };
  if (records.is_next("conversion") || records.is_next("empty")) {
    require(request.program == nullptr, "this is about a polyhedron, not a linear program");
    if (const Description* rows = request.polyhedron) return finish_given(check_polyhedron, *rows);
    std::string bytes = load_bytes(request.input, request.reading.poll);
    Description polyhedron = parse_polyhedron(bytes, input_name(request.input), request.reading);
    if (polyhedron.coordinate_names.empty()) std::string().swap(bytes);
    return finish_own(check_polyhedron, polyhedron,
                      describe_reading(bytes, request.reading, polyhedron));
  }
  require(records.is_next("stages") || records.is_next("optimal") ||
              records.is_next("infeasible") || records.is_next("unbounded"),
          "expected a claim: conversion, empty, optimal, infeasible or unbounded");
  require(request.polyhedron == nullptr, "this is about a linear program, not a polyhedron");
  if (const LinearProgram* lp = request.program) return finish_given(check_program, *lp);
  const std::string bytes = load_bytes(request.input, request.reading.poll);
  LinearProgram lp = parse_program(bytes, input_name(request.input), request.reading);
  return finish_own(check_program, lp, describe_reading(bytes, request.reading, lp));
}

}  // namespace

Verdict verify(const Request& request) {
  if ((request.input == "-") + (request.certificate == "-") + (request.answer == "-") > 1) {
    throw FileError("standard input", "can stand for only one of the files");
  }
  const double bytes = std::min(request.memory_megabytes * (1 << 20), 1e18);
  Records records(request.certificate, static_cast<std::size_t>(bytes), request.reading.poll);
  bool in_answer = false;
  std::string cause;
  try {
    return check(request, records, in_answer);
  } catch (const Rejected& rejected) {
    cause = rejected.what();
  } catch (const std::bad_alloc&) {
    if (request.reading.poll) throw;
    cause = "out of memory";
  }
  const std::string place =
      in_answer ? request.answer : fmt::format("{}:{}", request.certificate, records.line());
  return {false, fmt::format("REJECTED: {}: {}\n", place, cause)};
}

}  // namespace optface::checker
