// How far a polyhedron reaches in a direction that involves few of its coordinates.
//
// Each answer takes a linear program on each factor that moves those coordinates, from where the
// last one ended.
#pragma once

#include <deque>
#include <map>
#include <optional>
#include <vector>

#include "optface/lp/maximizer.hpp"
#include "optface/polyhedron/polyhedron.hpp"

namespace optface {

// A point at which c.z is greatest, or a ray along which it grows. It need not be extreme.
struct Support {
  std::vector<Rational> vector;
  bool is_ray = false;
};

class SupportFinder {
 public:
  // Requires a polyhedron that is not empty. `options` and `control` must outlive this.
  SupportFinder(Polyhedron polyhedron, const SimplexOptions& options, Control& control);

  // By factor, the coordinates that it moves, increasing.
  std::vector<std::vector<std::size_t>> coordinates_by_factor() const;

  // Both c and the answer are by axis.
  Support find(const std::vector<std::size_t>& axes, const std::vector<Rational>& c);

 private:
  struct Factor {
    Polyhedron polyhedron;
    std::vector<std::size_t> coordinates;
    // Once it is needed:
    LinearProgram constraints{};
    std::map<std::size_t, SparseVector> forms{};  // by coordinate
    std::optional<Maximizer> maximizer{};
  };

  void prepare(Factor& factor);

  SparseVector origin_;
  std::deque<Factor> factors_;
  const SimplexOptions& options_;
  Control& control_;
};

}  // namespace optface
