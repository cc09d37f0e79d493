// The answer of `solve` in each format, written as a stream.
#pragma once

#include <iosfwd>
#include <optional>

#include "optface/io/write/listing.hpp"
#include "optface/io/write/text_numbers.hpp"

namespace optface {

// For a person: first the value and what varies, then counts, then details.
class SolutionText {
 public:
  SolutionText(std::ostream& out, const LinearProgram& program, Listing& listing,
               std::optional<int> decimals = {})
      : out_(out), program_(program), listing_(listing), numbers_(decimals) {}

  // The lines that need no enumeration, flushed. Only the first call writes.
  void write_opening(const Solution& solution);
  // All that write_opening() has not written.
  void write(const Solution& solution);

 private:
  std::ostream& out_;
  const LinearProgram& program_;
  Listing& listing_;
  TextNumbers numbers_;
  bool opened_ = false;
};

// The part of SolutionText on one optimal set: its ranges, blocks, lines, constants and whole
// vertices.
void write_set_details(std::ostream& out, const LinearProgram& program, const OptimalSet& set,
                       Listing& listing, TextNumbers& numbers);
// The parts on one of the paper's tables, with its branching steps, and on a checked point.
void write_paper_table(std::ostream& out, const LinearProgram& program, const PaperTable& table,
                       TextNumbers& numbers);
void write_check_text(std::ostream& out, const LinearProgram& program, const PointCheck& check,
                      TextNumbers& numbers);

// docs/reference/json.md is the reference.
void write_solution_json(std::ostream& out, const LinearProgram& program, const Solution& solution,
                         Listing& listing);

// One optimal set as a table: a column for each coordinate, and a row for each listed generator.
// The first cell of a row says what it is. A table that lacks a generator ends with a row that
// says so.
//
// Requires that `side` was asked for. Numbers are exact unless `decimals` is set.
void write_solution_csv(std::ostream& out, const LinearProgram& program, const Solution& solution,
                        Side side, std::optional<int> decimals, Listing& listing);

}  // namespace optface
