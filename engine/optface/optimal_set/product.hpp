// From the summaries to finished blocks and ranges.
//
// A factor may split further once its redundant bounds are gone. When every bound is a facet and
// the parameters are among them, the components of the table are those of the matroid of facet
// normals, so no change of coordinates gives a finer product.
//
// All work for both sides waits in one queue, cheapest first by a rough estimate, so that a
// hopeless block delays nothing that could be finished. Jobs run side by side, and the answer does
// not depend on their order: each writes its own block or ranges, and adds to the base.
#pragma once

#include <atomic>
#include <cstddef>
#include <list>
#include <mutex>
#include <vector>

#include "optface/enumerate/convert.hpp"
#include "optface/lp/simplex.hpp"
#include "optface/model/solution.hpp"
#include "optface/optimal_set/factors.hpp"
#include "optface/runtime/parallel/job_queue.hpp"

namespace optface {

// Table (8) of a block as integer rows (b, a), the rows u >= 0 first.
System block_system(const Block& block);

class ProductWork {
 public:
  // `start` is for the linear programs that find ranges.
  ProductWork(Method method, VertexNeed need, SimplexOptions start, Control& control)
      : method_(method), need_(need), start_(std::move(start)), control_(control), jobs_(control) {}

  // The set must have its summary, and outlive this. `side` must last until run() ends.
  void ask_for_blocks(OptimalSet& set, const TableSide& side, std::vector<NullVector> hull);
  // Likewise; the set's ranges must have their size.
  void ask_for_ranges(OptimalSet& set, const TableSide& side);

  // Throws Stopped. Whether or not it does, publish() must follow.
  void run() { jobs_.run(); }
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

  void find_blocks(OptimalSet& set, const TableSide& side, const std::vector<NullVector>& hull);
  void refine(std::list<Factor>::iterator factor);
  void enumerate(Block& block);

  Method method_;
  VertexNeed need_;
  SimplexOptions start_;
  Control& control_;
  JobQueue jobs_;
  std::atomic<std::size_t> held_bytes_ = 0;  // in lists of vertices that could be cut
  std::mutex table_mutex_;  // both sides read one table (4), which serves one thread at a time
  std::mutex mutex_;        // for these two lists, and the sets' bases
  std::list<Factor> unrefined_;
  std::list<PlacedBlock> blocks_;
};

}  // namespace optface
