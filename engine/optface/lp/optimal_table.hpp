// Table (4) of the paper: an optimal basis of a linear program, read a row or a column at a time.
//
// With n columns and m rows there are n + m variables: variable j < n is x_j, and variable n + i
// is the activity (A x)_i of row i, with that row's bounds. Exactly m of them are basic.
//
// Entries are computed on demand, so one table serves one thread at a time, and may throw Stopped.
// On large models, bringing entries to lowest terms costs more than finding them: ask for no more
// than is needed, and prefer the predicates to the values.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <vector>

#include "optface/exact/rational.hpp"
#include "optface/linear_algebra/scaled_vector.hpp"
#include "optface/model/basis.hpp"
#include "optface/model/linear_program.hpp"
#include "optface/runtime/control.hpp"

namespace optface {

class OptimalTable {
 public:
  virtual ~OptimalTable() = default;

  virtual Rational objective() const = 0;
  virtual const Basis& basis() const = 0;
  bool is_basic(std::size_t variable) const { return basis()[variable] == Place::basic; }

  // A nonbasic variable is at one of its bounds, or at zero if it is free.
  virtual const Rational& value(std::size_t variable) const = 0;
  virtual bool is_at_lower(std::size_t variable) const = 0;
  virtual bool is_at_upper(std::size_t variable) const = 0;

  // The rate at which the objective, in the model's own sense, changes with a nonbasic variable;
  // zero for a basic one. For variable n + i this is the shadow price y_i.
  virtual const Rational& reduced_cost(std::size_t variable) const = 0;
  virtual bool has_zero_cost(std::size_t variable) const = 0;

  // The change in the basic variables that goes with this change in the nonbasic ones.
  virtual ScaledVector combine_columns(const ScaledVector& change, Selection wanted = {}) const = 0;
  // This linear form in the basic variables, written in the nonbasic ones.
  virtual ScaledVector combine_rows(const ScaledVector& form, Selection wanted = {}) const = 0;

  // The rate at which each basic variable changes with this nonbasic one, indexed by variable.
  SparseVector column(std::size_t nonbasic, Selection wanted = {}) const {
    return in_lowest_terms(combine_columns(ScaledVector::unit(nonbasic), wanted));
  }
  // The rate at which this basic variable changes with each nonbasic one, indexed by variable.
  SparseVector row(std::size_t basic, Selection wanted = {}) const {
    return in_lowest_terms(combine_rows(ScaledVector::unit(basic), wanted));
  }
};

}  // namespace optface
