// What the stages of model/stages.hpp came to.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "optface/exact/sparse_vector.hpp"
#include "optface/model/stages.hpp"

namespace optface {

struct SolvedStages {
  struct Optimum {
    Rational value;
    // For a certificate: an optimal point, and shadow prices by row of that stage's program.
    SparseVector point{};
    SparseVector prices{};
  };

  Stages asked;
  std::optional<Rational> bound{};  // on the model's objective, if a gap was asked for
  // The model's own, and then one for each later objective, up to the first that is unbounded.
  std::vector<Optimum> optima{};
  // The model's columns and rows with tighter bounds, and perhaps one more row for the gap. It has
  // no costs, and its feasible set is the answer. Or else it is the program that is unbounded.
  LinearProgram last{};

  std::span<const Optimum> later_optima() const { return std::span(optima).subspan(1); }
};

}  // namespace optface
