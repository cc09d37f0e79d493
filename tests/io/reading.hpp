// Puts what the readers return into one line of text, for tests to compare.
#pragma once

#include <gmock/gmock.h>

#include <initializer_list>
#include <string>

#include "optface/io/read/read.hpp"

namespace optface::testing {

using ::testing::HasSubstr;

inline std::string interval_text(const Interval& interval) {
  return '[' + (interval.lower ? interval.lower->get_str() : "") + ',' +
         (interval.upper ? interval.upper->get_str() : "") + ']';
}

// "min 5; x[0,] 1 r=2; r[,4]": the sense and the constant, each column with its bounds, cost and
// entries, and each row with its bounds.
inline std::string describe(const LinearProgram& program) {
  std::string text = (program.sense == Sense::maximize ? "max " : "min ");
  text += program.constant.get_str();
  for (const LinearProgram::Column& column : program.columns) {
    text += "; " + column.name + interval_text(column.bounds) + ' ' + column.cost.get_str();
    for (const LinearProgram::Entry& entry : column.entries) {
      text += ' ' + program.rows.at(entry.row).name + '=' + entry.value.get_str();
    }
  }
  for (const LinearProgram::Constraint& row : program.rows) {
    text += "; " + row.name + interval_text(row.bounds);
  }
  return text;
}

// "H2; 1 0 1; 0 1 1 =": the kind, the dimension and the rows, with a mark on each linearity.
// Any names of coordinates follow in parentheses.
inline std::string describe(const Description& polyhedron) {
  std::string text = polyhedron.representation == Representation::generators ? "V" : "H";
  text += std::to_string(polyhedron.dimension);
  for (const Description::Entry& row : polyhedron.rows) {
    text += ';';
    for (const mpq_class& number : row.numbers) text += ' ' + number.get_str();
    if (row.linear) text += " =";
  }
  const std::vector<std::string>& names = polyhedron.coordinate_names;
  for (std::size_t j = 0; j < names.size(); ++j) text += (j == 0 ? " (" : ", ") + names[j];
  return names.empty() ? text : text + ')';
}

// The description followed by " | " and each note, or else the error.
template <class Parse>
std::string outcome(Parse parse, const std::string& text, ReadOptions options) {
  std::string notes;
  options.notes = [&notes](const std::string& note) { notes += " | " + note; };
  try {
    const std::string description = describe(parse(text, "f", options));
    return description + notes;
  } catch (const FileError& error) {
    return std::string("error ") + error.what();
  }
}

inline std::string as_program(const std::string& text, const ReadOptions& options = {}) {
  return outcome(parse_program, text, options);
}

inline std::string as_polyhedron(const std::string& text, const ReadOptions& options = {}) {
  return outcome(parse_polyhedron, text, options);
}

// A file's text and its outcome. A '~' in the outcome stands for any text.
struct Reading {
  std::string text;
  std::string expected;
};

inline bool matches_outcome(std::string_view actual, std::string_view pattern) {
  const std::size_t gap = pattern.find('~');
  if (gap == std::string_view::npos) return actual == pattern;
  if (actual.substr(0, gap) != pattern.substr(0, gap)) return false;
  for (std::size_t from = gap; from <= actual.size(); ++from) {
    if (matches_outcome(actual.substr(from), pattern.substr(gap + 1))) return true;
  }
  return false;
}

inline void expect_readings(decltype(as_program) read, std::initializer_list<Reading> readings,
                            const ReadOptions& options = {}) {
  for (const Reading& reading : readings) {
    const std::string actual = read(reading.text, options);
    EXPECT_TRUE(matches_outcome(actual, reading.expected))
        << reading.text.substr(0, 600) << "\n    gives: " << actual.substr(0, 600)
        << "\n expected: " << reading.expected;
  }
}

inline void expect_programs(std::initializer_list<Reading> readings,
                            const ReadOptions& options = {}) {
  expect_readings(as_program, readings, options);
}

inline void expect_polyhedra(std::initializer_list<Reading> readings) {
  expect_readings(as_polyhedron, readings);
}

}  // namespace optface::testing
