// Pricing: which of the candidates is to head the next line of the table, a column in the primal
// method or a row in the dual. The best gains most for the length of its line.
//
// Lengths are estimates, in integers. They only rank candidates that are all valid, so their errors
// cost pivots and nothing else.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "optface/lp/basic_solution.hpp"

namespace optface {

// What lengths are measured in: a set of reference variables, and for each variable a power of two
// that brings the matrix's entries near 1.
class ReferenceFrame {
 public:
  // The reference variables are those that can head a line now.
  ReferenceFrame(const BasicSolution& solution, bool heads_are_basic);

  bool contains(std::size_t v) const { return members_[v]; }
  // A line's term for v counts 2^exponent(v) times.
  int exponent(std::size_t v) const { return units_.empty() ? 0 : sign_ * units_[v]; }

 private:
  std::vector<bool> members_;
  std::span<const int> units_;
  int sign_;
};

// Harris's devex estimates, as logarithms of the largest term. They need no solve.
class DevexWeights {
 public:
  DevexWeights(const BasicSolution& solution, bool heads_are_basic);

  int log_length(std::size_t head) const { return weights_[head]; }
  // Follows a pivot on `chosen` and the line that crosses it. False if it is time for new weights.
  bool update(const TableLine& chosen, const TableLine& crossing);

 private:
  ReferenceFrame frame_;
  std::vector<int> weights_;
};

// Projected steepest edge (Forrest and Goldfarb): Euclidean lengths, in fixed point. Each pivot
// takes a third solve, and far fewer pivots are needed.
class SteepestEdgeWeights {
 public:
  SteepestEdgeWeights(const BasicSolution& solution, bool heads_are_basic);

  int log_length(std::size_t head) const { return log_lengths_[head]; }
  // Precedes a pivot on `chosen` and the line that crosses it.
  void update(const TableLine& chosen, const TableLine& crossing, PivotTable& table);

 private:
  void set_square(std::size_t head, const Integer& square);

  ReferenceFrame frame_;
  bool heads_are_basic_;
  std::vector<Integer> squares_;  // of the lengths, with the head's term scaled to 1
  std::vector<int> log_lengths_;
  std::vector<bool> is_crossed_;  // false between updates
};

// Devex, and steepest edge once a search on a sparse table has proved not to be short.
class Pricing {
 public:
  Pricing(BasicSolution& solution, bool heads_are_basic)
      : solution_(solution), heads_are_basic_(heads_are_basic), devex_(solution, heads_are_basic) {}

  // Higher is better.
  int score(std::size_t head, const Integer& gain, const Integer& denominator) const {
    return log_size(gain) - log_size(denominator) -
           (steepest_ ? steepest_->log_length(head) : devex_.log_length(head));
  }
  // Has the solution make this pivot, and follows it.
  void pivot(const TableLine& row, const TableLine& column, Place bound);

 private:
  BasicSolution& solution_;
  bool heads_are_basic_;
  std::size_t pivots_ = 0;
  DevexWeights devex_;
  std::optional<SteepestEdgeWeights> steepest_;
};

}  // namespace optface
