// Table (4) read for one side: down its columns for the primal, along its rows for the dual.
//
// Each variable v has a value x_v and a reduced cost d_v. By complementary slackness, one optimal
// pair settles both optimal sets:
//
//   primal: x_v keeps its bounds if d_v = 0, and is fixed otherwise;
//   dual:   d_v may take the sign that suits each bound at which x_v lies, and is zero otherwise.
//
// The parameters of the primal set are the nonbasic x_v that are not fixed (the paper's k columns),
// those of the dual set the basic d_v that are not (its l rows). The rates of the dual are the
// negative transpose of those of the primal.
#pragma once

#include <cstddef>
#include <map>
#include <vector>

#include "optface/face/face_table.hpp"
#include "optface/model/linear_program.hpp"
#include "optface/simplex/optimal_table.hpp"

namespace optface {

class TableSide {
 public:
  // The program and the table must outlive this.
  TableSide(const LinearProgram& program, const OptimalTable& table, Side side);

  Side side() const { return side_; }
  std::size_t variable_count() const { return program_.columns.size() + program_.rows.size(); }
  Sense sense() const { return program_.sense; }
  // The basic solution of this side: by variable, and by coordinate.
  const Rational& value(std::size_t variable) const;
  std::vector<Rational> point() const;
  // The variable at that solution, with its bounds on the optimal set.
  Quantity quantity(std::size_t variable) const;
  // The variables that are parameters, increasing.
  const std::vector<std::size_t>& parameters() const { return parameters_; }

  // The rate at which each variable changes with a parameter. It is solved for once, then kept.
  const SparseVector& rates(std::size_t parameter);
  // Table (8) for these parameters, with the others fixed. Takes the kept rates with it.
  FaceTable take_table(const std::vector<std::size_t>& parameters, const Control& control);

 private:
  std::optional<std::size_t> coordinate(std::size_t variable) const;

  const LinearProgram& program_;
  const OptimalTable& table_;
  Side side_;
  std::vector<std::size_t> parameters_;
  std::map<std::size_t, SparseVector> rates_;
};

// The bounds that the model gives a variable of table (4), less `origin`.
Range model_bounds(const LinearProgram& program, std::size_t variable, const Rational& origin);

}  // namespace optface
