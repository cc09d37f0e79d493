// The edges at a degenerate vertex, by double description or the primal-dual method on its tangent
// cone. The intermediate cones then stay as small as one vertex's neighbourhood.
#pragma once

#include "optface/enumerate/bas/edges/edge_finder.hpp"
#include "optface/runtime/control.hpp"

namespace optface {

template <class Conversion>
class ConversionEdges final : public EdgeFinder {
 public:
  explicit ConversionEdges(Control& control) : control_(control) {}

  bool find_edges(const Tableau& table, std::span<const Row> tight, const VisitEdge& visit,
                  const WorkMeter& meter) override {
    const std::size_t dimension = table.column_count() - 1;
    Matrix rows(dimension + tight.size(), dimension);
    for (const Col c : table.directions()) {
      rows(c.index - 1, c.index - 1) = 1;
      for (std::size_t i = 0; i < tight.size(); ++i) {
        rows(dimension + i, c.index - 1) = table.at(tight[i], c);
      }
    }
    if (!meter(kSetUpWork * rows.rows() * dimension)) return false;

    Conversion cone(rows, control_);
    for (bool finished = false; !finished;) {
      const std::uint64_t before = cone.work_done();
      finished = cone.advance(kSlice);
      if (!meter(cone.work_done() - before)) return false;
    }
    cone.for_each_ray([&](IntegerView ray) {
      weights_.clear();
      for (const Col c : table.directions()) {
        if (!ray[c.index - 1].is_zero()) weights_.push_back({c, &ray[c.index - 1]});
      }
      visit(weights_);
    });
    return true;
  }

 private:
  static constexpr std::uint64_t kSetUpWork = 20;  // for each entry
  static constexpr std::uint64_t kSlice = 20'000;

  Control& control_;
  std::vector<Weight> weights_;
};

}  // namespace optface
