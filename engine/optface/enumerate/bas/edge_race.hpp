// Several edge finders as one. Nothing known predicts which is fastest on a cone, so it is
// measured.
//
// Vertices with equally many tight rows share a favourite. Whenever its total work has doubled,
// each rival tries the present vertex with a part of that work, and one that finishes in less than
// the favourite's usual time takes its place. The trials cost at most half of the favourite's work
// for each rival, and next to nothing once there are many vertices.
#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "optface/enumerate/bas/edges/edge_finder.hpp"

namespace optface {

class EdgeRace final : public EdgeFinder {
 public:
  // The first to enter is the first favourite.
  void enter(std::unique_ptr<EdgeFinder> finder) { finders_.push_back(std::move(finder)); }

  bool find_edges(const Tableau& table, std::span<const Row> tight, const VisitEdge& visit,
                  const WorkMeter& meter) override;

 private:
  struct Record {
    std::size_t favourite = 0;
    std::uint64_t work = 0;
    std::uint64_t vertices = 0;
    std::uint64_t next_trial = 1 << 16;
  };

  std::vector<std::unique_ptr<EdgeFinder>> finders_;
  std::vector<Record> records_;  // by the number of tight rows
};

}  // namespace optface
