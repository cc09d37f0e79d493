// From the summaries to formula (11): each optimal set's blocks, with their vertices and rays.
//
// A set takes three kinds of job: one forms table (8) and splits it into factors; one for each
// factor drops its redundant bounds, after which it may split further, into blocks; and one for
// each block enumerates it, unless only the blocks' shapes are wanted. Ranges are jobs too.
//
// All jobs of both sides wait in one queue, cheapest first by a rough estimate, so that a hopeless
// block delays nothing that could be finished. Jobs run side by side, and the answer does not
// depend on their order: each writes its own block or ranges.
#pragma once

#include <atomic>
#include <cstddef>
#include <functional>
#include <list>
#include <mutex>

#include "optface/enumerate/methods.hpp"
#include "optface/optimal_set/table_eight.hpp"
#include "optface/runtime/parallel/job_queue.hpp"

namespace optface {

class BlockJobs {
 public:
  BlockJobs(Method method, VertexNeed need, SimplexOptions simplex, Control& control)
      : method_(method),
        need_(need),
        simplex_(std::move(simplex)),
        control_(control),
        jobs_(control) {}

  // The set must have its summary, and outlive this. `side` must last until run() ends.
  void ask_for_blocks(OptimalSet& set, const TableSide& side, ReducedBasis hull);
  void ask_for_ranges(OptimalSet& set, const TableSide& side);

  // Throws Stopped. Whether or not it does, publish() must follow.
  void run() { jobs_.run(); }
  // Gives each set its blocks, finished or not.
  void publish();

  std::function<void(Side, Polyhedron)>
      on_shape;  // if set, takes each block that is not enumerated

 private:
  struct Factor {
    OptimalSet* set;
    const TableSide* side;
    Polyhedron polyhedron;
  };
  struct PlacedBlock {
    OptimalSet* set;
    std::size_t first_variable;  // orders blocks that move the same coordinates
    Block block;
  };

  void form_table_eight(OptimalSet& set, const TableSide& side, const ReducedBasis& hull);
  void split_into_blocks(std::list<Factor>::iterator factor);
  Block& add_block(OptimalSet& set, Polyhedron& polyhedron);
  void enumerate(const Polyhedron& table, bool is_of_format_1, Block& block);

  Method method_;
  VertexNeed need_;
  SimplexOptions simplex_;
  Control& control_;
  JobQueue jobs_;
  std::atomic<std::size_t> held_bytes_ = 0;  // in lists of vertices that could be cut
  std::mutex table_mutex_;     // both sides read one table (4), which serves one thread at a time
  std::mutex mutex_;           // for these two lists
  std::list<Factor> factors_;  // that are not yet blocks
  std::list<PlacedBlock> blocks_;
};

}  // namespace optface
