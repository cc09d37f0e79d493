// Fourier and Motzkin's elimination of the last coordinates of a system of inequalities.
//
// An equation removes a coordinate by substitution. Otherwise each row in which it is positive is
// added to each in which it is negative. Such a sum is a facet exactly when its two rows meet in a
// ridge. If the generators are known, their incidences show the ridges. If not, all sums are made,
// and then reduced.
#pragma once

#include "optface/model/row_lists.hpp"
#include "optface/runtime/control.hpp"

namespace optface {

class FourierMotzkin {
 public:
  // Takes the steps that add no row, and reduces the system.
  FourierMotzkin(RowLists system, std::size_t kept, Control& control);

  // Has the same projection on the first `kept` coordinates, and no redundant row.
  const RowLists& system() const { return system_; }
  bool is_finished() const { return system_.dimension == kept_; }

  // The others require that it is not finished.
  // How many rows step() will have to reduce.
  std::size_t next_rows() const { return cheapest_step().rows; }
  void step();
  // Takes all steps, given the generators of system(). Stops between two of them, and returns
  // false, rather than do more than about this many word operations.
  bool finish_by_incidence(const RowLists& generators, double budget);

 private:
  struct Step {
    std::size_t column;
    std::size_t rows;  // afterwards
  };

  void simplify();
  bool substitute_an_equation();
  Step cheapest_step() const;
  void combine_all_pairs(Step step);
  void drop_column(std::size_t column);

  RowLists system_;
  std::size_t kept_;
  Control& control_;
  bool is_reduced_ = false;
};

}  // namespace optface
