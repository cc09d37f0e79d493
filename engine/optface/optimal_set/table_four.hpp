// Table (4), which is a solved Simplex, read for one side: down its columns for the primal, along
// its rows for the dual.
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
#include <optional>
#include <vector>

#include "optface/lp/simplex.hpp"
#include "optface/model/linear_program.hpp"
#include "optface/model/solution.hpp"
#include "optface/polyhedron/polyhedron.hpp"

namespace optface {

class TableSide {
 public:
  // The program and the table must outlive this.
  TableSide(const LinearProgram& program, const Simplex& table, Side side);

  Side side() const { return side_; }
  std::size_t variable_count() const { return program_.columns.size() + program_.rows.size(); }
  std::size_t coordinate_count() const {
    return side_ == Side::primal ? program_.columns.size() : program_.rows.size();
  }
  const LinearProgram& program() const { return program_; }
  // Where the answer reports this variable, if it does.
  std::optional<std::size_t> coordinate(std::size_t variable) const;
  // The basic variables on the primal side, and the nonbasic ones on the dual.
  bool is_dependent(std::size_t variable) const {
    return table_.is_basic(variable) == (side_ == Side::primal);
  }
  // The variables that are parameters, increasing.
  const std::vector<std::size_t>& parameters() const { return parameters_; }

  // The basic solution of this side: by variable, and by coordinate.
  const Rational& value(std::size_t variable) const;
  std::vector<Rational> point() const;
  // The variable with its bounds on the optimal set, measured from that solution.
  Variable variable(std::size_t v) const;
  bool is_free(std::size_t variable) const;

  // Each of these takes one solve with the basis. Vectors are indexed by variable.
  // The change of the wanted dependent variables that goes with this change of the others.
  ScaledVector dependent_change(const SparseVector& change, Selection wanted = {}) const;
  // The change together with that of every dependent variable.
  SparseVector full_direction(const SparseVector& change) const;
  // A dependent variable's rates in the wanted parameters.
  ScaledVector row(std::size_t variable, Selection wanted) const;
  // Marks at least the dependent variables that these parameters move.
  std::vector<bool> reach(const std::vector<std::size_t>& parameters) const {
    return table_.reach(side_ == Side::dual, parameters);
  }
  // Of all solves so far.
  std::uint64_t work() const { return table_.table_work(); }

  std::vector<bool> mask_of(const std::vector<std::size_t>& variables) const;
  // The terms of a vector by variable that are coordinates, numbered as such.
  SparseVector in_coordinates(const SparseVector& x) const;

 private:
  const LinearProgram& program_;
  const Simplex& table_;
  Side side_;
  std::vector<std::size_t> parameters_;
};

// The bounds that the model gives a variable of table (4), less `origin`.
Range model_bounds(const LinearProgram& program, std::size_t variable, const Rational& origin);

}  // namespace optface
