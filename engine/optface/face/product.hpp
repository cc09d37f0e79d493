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

namespace optface {

// Table (8) of a block as integer rows (b, a), the rows u >= 0 first.
System block_system(const Block& block);

class ProductWork {
 public:
  ProductWork(Method method, Control& control) : method_(method), control_(control) {}

  // Queues what `set.detail` and `ranges` ask for beyond the summary, which `set` must have. The
  // set must outlive this, and `side` must last until run() ends.
  void add(OptimalSet& set, bool ranges, const TableSide& side, std::vector<NullVector> hull);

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

  void queue_ranges(OptimalSet& set, const std::vector<FaceTable>& factors);
  void queue_blocks(OptimalSet& set, std::vector<FaceTable> factors);
  void refine(std::list<Factor>::iterator factor);
  void enumerate(Block& block);

  Method method_;
  Control& control_;
  std::multimap<double, std::function<void()>> jobs_;  // by the logarithm of their estimated cost
  std::list<Factor> unrefined_;
  std::list<PlacedBlock> blocks_;
};

}  // namespace optface
