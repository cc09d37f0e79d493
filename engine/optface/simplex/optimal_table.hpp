// Table (4) of the paper: an optimal basis of a linear program, read a row or a column at a time.
//
// With n columns and m rows there are n + m variables: variable j < n is x_j, and variable n + i
// is the activity (A x)_i of row i, with that row's bounds. Exactly m of them are basic.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <vector>

#include "optface/exact/rational.hpp"
#include "optface/exact/sparse_vector.hpp"
#include "optface/model/control.hpp"
#include "optface/model/linear_program.hpp"

namespace optface {

class OptimalTable {
 public:
  virtual ~OptimalTable() = default;

  virtual Rational objective() const = 0;
  virtual bool is_basic(std::size_t variable) const = 0;
  // A nonbasic variable is at one of its bounds, or at zero if it is free.
  virtual const Rational& value(std::size_t variable) const = 0;
  // The rate at which the objective, in the model's own sense, changes with a nonbasic variable;
  // zero for a basic one. For variable n + i this is the shadow price y_i.
  virtual const Rational& reduced_cost(std::size_t variable) const = 0;

  // The rate at which each basic variable changes with this nonbasic one, indexed by variable.
  virtual SparseVector column(std::size_t nonbasic) const = 0;
  // The rate at which this basic variable changes with each nonbasic one, indexed by variable.
  virtual SparseVector row(std::size_t basic) const = 0;
};

}  // namespace optface
