// Vertices that lie far apart, with no enumeration.
//
// Linear programs give candidates: along a random direction and its opposite, and from each of
// those away from the vertices chosen so far. The next choice is the candidate whose Euclidean
// distance from its nearest chosen vertex is greatest (Gonzalez 1985). Floating point picks the
// directions and compares the distances, and Statistics::hint_iterations counts those steps. Each
// candidate is an exact basic solution.
#pragma once

#include <optional>
#include <random>
#include <set>
#include <vector>

#include "optface/lp/maximizer.hpp"
#include "optface/polyhedron/polyhedron.hpp"

namespace optface {

// By coordinate, a direction in which the polyhedron has no end, if there is one. Requires a
// polyhedron that is not empty and has no lines.
std::optional<SparseVector> find_any_ray(const Polyhedron& polyhedron,
                                         const SimplexOptions& options, Control& control);

class DiverseVertices {
 public:
  using Point = std::vector<Rational>;  // the values of `coordinates`

  // Requires as find_any_ray(). `coordinates` has all that it moves. `control` must outlive this.
  DiverseVertices(const Polyhedron& polyhedron, const std::vector<std::size_t>& coordinates,
                  const SimplexOptions& options, Control& control);

  // Another vertex, or null if the programs find none. They may miss some, and are not tried again.
  const Point* next();
  // Makes a vertex that was found otherwise a candidate.
  void offer(Point vertex);

 private:
  using Vector = std::vector<double>;
  struct Candidate {
    const Point* exact;
    Vector offset;    // from the first candidate
    double distance;  // squared, from the nearest chosen vertex
  };

  Vector offset_of(const Point& vertex) const;
  Vector away_from_chosen(const Vector& x, const Vector& noise) const;
  std::optional<Vector> search(const Vector& direction);
  void search_round();

  Control& control_;
  Polyhedron polyhedron_;
  LinearProgram constraints_;
  Maximizer maximizer_;
  SparseVector total_slack_;
  Point origin_;
  std::vector<SparseVector> forms_;  // by position in `coordinates`
  std::mt19937_64 random_;           // with the same seed in every run
  std::set<Point> known_;
  const Point* first_ = nullptr;
  std::vector<Candidate> candidates_;
  std::vector<Vector> chosen_;
  bool has_given_up_ = false;
};

}  // namespace optface
