// From the summaries to finished blocks and ranges.
//
// A factor may split further once its redundant bounds are gone. When every bound is a facet and
// the parameters are among them, the components of the table are those of the matroid of facet
// normals, so no change of coordinates gives a finer product.
//
// All work for both sides waits in one queue, cheapest first by a rough estimate, so that a
// hopeless block delays nothing that could be finished.
#pragma once

#include <cstddef>
#include <functional>
#include <list>
#include <map>
#include <vector>

#include "optface/enumerate/convert.hpp"
#include "optface/face/factors.hpp"
#include "optface/model/solution.hpp"
#include "optface/simplex/simplex.hpp"

namespace optface {

// Table (8) of a block as integer rows (b, a), the rows u >= 0 first.
System block_system(const Block& block);

class ProductWork {
 public:
  // `start` is for the linear programs that find ranges.
  ProductWork(Method method, SimplexOptions start, Control& control)
      : method_(method), start_(std::move(start)), control_(control) {}

  // The set must have its summary, and outlive this. `side` must last until run() ends.
  void ask_for_blocks(OptimalSet& set, const TableSide& side, std::vector<NullVector> hull);
  // Likewise; the set's ranges must have their size.
  void ask_for_ranges(OptimalSet& set, const TableSide& side);

  // Throws Stopped. Whether or not it does, publish() must follow.
  void run();
  // Gives each set its blocks, finished or not.
  void publish();

 private:
  struct Factor {
    OptimalSet* set;
    FaceTable table;
  };
  struct PlacedBlock {
    OptimalSet* set;
    Block block;
  };

  void refine(std::list<Factor>::iterator factor);
  void enumerate(Block& block);

  Method method_;
  SimplexOptions start_;
  Control& control_;
  std::multimap<double, std::function<void()>> jobs_;  // by the logarithm of their estimated cost
  std::list<Factor> unrefined_;
  std::list<PlacedBlock> blocks_;
};

}  // namespace optface
