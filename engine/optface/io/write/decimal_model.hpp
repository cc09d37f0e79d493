// A program restated for the LP and MPS formats, which have no fractions and restrict names.
//
// A row with a number such as 1/3 is scaled until all its numbers are decimals, and a bound such as
// x <= 1/3 becomes the row 3 x <= 1. Only a row whose numbers would then be too long is rounded.
#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "optface/exact/sparse_vector.hpp"
#include "optface/io/write/model_writer.hpp"
#include "optface/model/range.hpp"

namespace optface {

// The exact decimal, unless there is none or it is too long for some reader of the format.
std::optional<std::string> exact_decimal(const Rational& value, ModelFormat format);

// By row, the terms by column.
std::vector<SparseVector> rows_of(const LinearProgram& program, const Control& control);

struct DecimalModel {
  struct Item {
    std::string name;
    Range bounds;
    SparseVector terms{};  // of a row
  };

  // The exact decimal, or else the value to 17 digits.
  std::string number(const Rational& value) const;

  ModelFormat format = ModelFormat::lp;
  std::string objective;  // a name that no row has
  std::vector<Item> columns;
  std::vector<Item> rows;             // each has a term and a bound; for LP, one or equal bounds
  std::vector<std::string> comments;  // the names that changed
};

// Requires a feasible program.
DecimalModel decimal_model(const LinearProgram& program, ModelFormat format,
                           const std::function<void(const std::string&)>& warn,
                           const Control& control);

}  // namespace optface
