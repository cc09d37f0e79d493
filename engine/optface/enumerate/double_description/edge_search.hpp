// Finds the edges of a pointed cone that cross a hyperplane, from the patterns of its rays alone.
//
// The search goes through the sources in *rounds*. In each, threads claim *runs* of consecutive
// sources until the round's work is spent, or a little longer if one is still busy. The edges are
// then put in the order of their sources, so they do not depend on which thread found them.
#pragma once

#include "optface/enumerate/double_description/adjacency.hpp"

namespace optface {

class EdgeSearch {
 public:
  explicit EdgeSearch(Control& control)
      : control_(&control), cut_(control), target_tree_(control), other_tree_(control) {}

  // Requires rays on both sides. Copies what it needs, and returns the work done. It leaves out the
  // edges at the `crossed` rays, which must lie on one side, in increasing order.
  std::uint64_t start(const Patterns& patterns, const Sides& sides, std::size_t dimension,
                      std::span<const RayIndex> crossed = {});
  bool finished() const { return next_source_ == cut_.sources_end(); }
  // Finds the edges at one source or more, with about this much work, and returns the work done.
  // Both include `work_per_edge` for what the caller will do with each.
  std::uint64_t advance(std::uint64_t work, std::uint64_t work_per_edge);
  // Those of the last call of advance.
  std::span<const CrossingEdge> edges() const { return edges_; }
  // The edges found so far, or left out, are all those at these rays. Valid until the next start.
  std::span<const RayIndex> crossed() const {
    return cut_.rays().first(next_source_).subspan(cut_.targets_end());
  }

 private:
  using Label = Cut::Label;

  struct Run {
    Label first;
    Label last;
    bool needs_other_tree;  // for the source `last`
    std::size_t worker;
    std::size_t first_edge;  // among those of the worker
    std::size_t last_edge;
    std::uint64_t work;
  };
  struct Worker {
    AdjacencyTest adjacency;
    std::vector<Run> runs;
  };
  struct Round;

  void sample_demand();
  std::uint64_t run_round(std::uint64_t work, std::uint64_t work_per_edge);
  void take_runs(Round& round, std::size_t worker);
  std::uint64_t collect_runs(std::size_t workers);

  Control* control_;
  InstructionSet instructions_ = InstructionSet::portable;  // those of the patterns
  Cut cut_;
  Label next_source_ = 0;
  std::uint64_t work_per_source_ = 100;  // in the last round

  std::vector<std::uint8_t> demand_;  // by bit, among some of the sources; empty if they are few
  PatternTree target_tree_;
  PatternTree other_tree_;  // of all but the targets; built when it is first needed
  bool has_other_tree_ = false;

  std::vector<Worker> workers_;
  Buffer<CrossingEdge> edges_;
};

}  // namespace optface
