// Which set `solve` describes, if not the optimal set itself: --within and --then, as plain data.
#pragma once

#include <gmpxx.h>

#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "optface/model/linear_program.hpp"

namespace optface {

// How much worse than the optimum the objective may be.
struct Gap {
  mpq_class amount;         // not negative
  bool is_percent = false;  // of the optimal value's magnitude
  std::string text{};       // as it was given
};

// A linear function of the columns, or the sum of their absolute values.
struct Objective {
  bool is_min_abs = false;
  Sense sense = Sense::minimize;
  std::map<std::size_t, mpq_class> costs{};  // by column
  mpq_class constant{};
  std::string text{};  // as it was given
};

// First the gap, and then each objective over the set so far.
struct Stages {
  std::optional<Gap> within{};
  std::vector<Objective> then{};

  bool any() const { return within || !then.empty(); }
};

}  // namespace optface
