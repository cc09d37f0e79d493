// The stages of a certificate of `solve --within` or `--then`. The certificate states the gap and
// the objectives. Each later program is derived here, from the model and proved optima alone.
#pragma once

#include <optional>
#include <string>

#include "checker/records.hpp"

namespace optface::checker {

struct ProvedStages {
  std::vector<mpq_class> values;   // the model's optimum, and those of the later objectives
  std::optional<mpq_class> bound;  // on the model's objective
  std::string text;                // what was asked and found, a line for each stage
  // Its feasible set is the set so far. It has no costs, unless the last objective is `open`: its
  // optimum is not proved.
  LinearProgram last;
  bool is_open = false;
};

// Reads the records that follow "stages". Throws Rejected.
ProvedStages check_stages(Records& records, const LinearProgram& model);

}  // namespace optface::checker
