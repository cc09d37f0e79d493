// A gap, later objectives, or both. The objectives are sparse, so that ties remain.
#pragma once

#include "optface/model/stages.hpp"
#include "support/random.hpp"

namespace optface::testing {

inline Stages random_stages(Random& random, std::size_t columns) {
  Stages stages;
  if (random.one_in(2)) {
    const bool is_percent = random.one_in(2);
    stages.within = {mpq_class(random.between(0, 4) * (is_percent ? 25 : 1)) / 2, is_percent};
  }
  for (long count = random.between(stages.within ? 0 : 1, 2); count > 0; --count) {
    Objective& objective = stages.then.emplace_back();
    objective.is_min_abs = random.one_in(2);
    if (objective.is_min_abs) continue;
    objective.sense = random.one_in(2) ? Sense::maximize : Sense::minimize;
    objective.constant = mpq_class(random.between(-2, 2)) / 3;
    for (std::size_t j = 0; j < columns; ++j) {
      const long cost = random.between(-2, 2);
      if (cost != 0 && random.one_in(2)) objective.costs[j] = mpq_class(cost) / 2;
    }
  }
  return stages;
}

}  // namespace optface::testing
