// The numbers of an input that look like rounded fractions, and `snap`, which replaces them.
//
// Among many long decimals some lie near a simple fraction by chance, so they are judged together
// (Benjamini and Hochberg 1995). Of n distinct ones, the h with the least chances are rounded if
// none of those chances exceeds h / (1000 n); one alone needs a tenth of that.
//
// Apart from these, a residue is a rounded zero: a number of 11 digits or more and below 1e-12,
// which is a small multiple of a power of two, or is 1e8 times smaller than all the rest of its
// group from 1e-12 up. A program's groups are its costs, its bounds and each row's coefficients;
// a polyhedron's are its columns.
//
// The checker snaps too, so see long_decimal.hpp before changing what is found.
#pragma once

#include <functional>
#include <optional>
#include <string>

#include "optface/model/description.hpp"
#include "optface/model/linear_program.hpp"

namespace optface {

struct RoundedNumber {
  std::string place;  // such as "the cost of 'stools'"
  mpq_class written;
  mpq_class meant;
};

// It is called every few milliseconds with 0, and what it throws ends the work.
using SnapPoll = std::function<void(std::size_t)>;

// A number that snap() would change. After some thousands of distinct long decimals it looks only
// for the simplest fractions, so that it costs far less than reading them.
std::optional<RoundedNumber> find_rounded(const LinearProgram& program, const SnapPoll& poll = {});
std::optional<RoundedNumber> find_rounded(const Description& polyhedron, const SnapPoll& poll = {});

// Replaces all rounded numbers, sets the input's `snapped`, and returns the first.
std::optional<RoundedNumber> snap(LinearProgram& program, const SnapPoll& poll = {});
std::optional<RoundedNumber> snap(Description& polyhedron, const SnapPoll& poll = {});

}  // namespace optface
