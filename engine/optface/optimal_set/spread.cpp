#include "optface/optimal_set/spread.hpp"

#include <deque>
#include <stdexcept>
#include <utility>

#include "optface/optimal_set/first_vertices.hpp"
#include "optface/optimal_set/model_coordinates.hpp"
#include "optface/optimal_set/table_eight.hpp"
#include "optface/polyhedron/diverse.hpp"
#include "optface/polyhedron/sampler.hpp"

namespace optface {
namespace {

class SpreadFinder {
 public:
  SpreadFinder(OptimalSet& set, const TableSide& side, const TangentCone& cone,
               const SimplexOptions& options, Control& control)
      : spread_(set.spread),
        summary_(*set.summary),
        side_(side),
        cone_(cone),
        options_(options),
        control_(control),
        pointed_(in_model_coordinates(side, summary_, control)) {
    for (const SparseVector& line : summary_.lines) {
      pointed_.nonbasic[*summary_.place_of(line.front().index)].bounds = {0, 0};
    }
  }

  void require_bounded(const std::string& purpose) const {
    const std::optional<SparseVector> ray =
        summary_.lines.empty() ? find_any_ray(pointed_, options_, control_) : summary_.lines[0];
    if (!ray) return;
    const auto& [i, rate] = ray->front();
    const LinearProgram& program = side_.program();
    throw std::invalid_argument("cannot " + purpose + " an unbounded set: " +
                                (side_.side() == Side::primal
                                     ? '\'' + program.columns[i].name
                                     : "the price of '" + program.rows[i].name) +
                                (rate.sign() > 0 ? "' can grow" : "' can fall") + " without end");
  }

  // If linear programs find too few, the search for first vertices, which misses none, adds more.
  void find_diverse(std::uint64_t count) {
    control_.set_phase("finding diverse vertices");
    std::vector<Spread::Point>& found = spread_.diverse.emplace();
    if (summary_.dimension == 0) return found.resize(1);
    DiverseVertices search(pointed_, summary_.varying, options_, control_);
    const auto take = [&] {
      while (found.size() < count) {
        const Spread::Point* vertex = search.next();
        if (vertex == nullptr) return;
        found.push_back(*vertex);
      }
    };
    take();
    if (found.size() == count) return;
    VertexTable table(side_, cone_.hull(control_), summary_, control_);
    std::optional<FirstVertices> first;
    find_first_vertices(table, {count, true, Method::automatic, options_}, first, control_);
    for (const SparseVector& offset : first->offsets) {
      Spread::Point vertex = varying_part(first->origin);
      add_offset(vertex, offset);
      search.offer(std::move(vertex));
    }
    take();
  }

  // A uniform point of a product is a uniform point of each factor, and likewise for the centre.
  void find_inner_points(const SpreadRequest& request) {
    control_.set_phase("finding the centre");
    Factors product = factors_at_any_vertex(side_, cone_.hull(control_), summary_, control_);
    const Spread::Point vertex = varying_part(product.base);
    std::deque<Sampler> samplers;
    for (Polyhedron& factor : product.factors) {
      samplers.emplace_back(std::move(factor), options_, control_);
    }
    if (request.centre) {
      Spread::Point centre = vertex;
      for (const Sampler& sampler : samplers) add_offset(centre, sampler.centre());
      spread_.centre = std::move(centre);
    }
    if (request.sample == 0) return;

    control_.set_phase("sampling");
    std::mt19937_64 random(spread_.seed = request.seed);
    for (auto& samples = spread_.samples.emplace(); samples.size() < request.sample;) {
      control_.check();
      Spread::Point point = vertex;
      for (Sampler& sampler : samplers) add_offset(point, sampler.sample(random));
      samples.push_back(std::move(point));
    }
  }

 private:
  Spread::Point varying_part(const std::vector<Rational>& x) const {
    Spread::Point point;
    point.reserve(summary_.varying.size());
    for (const std::size_t i : summary_.varying) point.push_back(x[i]);
    return point;
  }

  void add_offset(Spread::Point& point, const SparseVector& offset) const {
    for (const auto& [i, change] : offset) point[*summary_.place_of(i)] += change;
  }

  Spread& spread_;
  const Summary& summary_;
  const TableSide& side_;
  const TangentCone& cone_;
  const SimplexOptions& options_;
  Control& control_;
  Polyhedron pointed_;  // the part of the set that is zero at the pivots of its lines
};

}  // namespace

void find_spread(OptimalSet& set, const TableSide& side, const TangentCone& cone,
                 const SpreadRequest& request, const SimplexOptions& options, Control& control) {
  SpreadFinder finder(set, side, cone, options, control);
  if (request.sample > 0 || request.centre) {
    finder.require_bounded(request.sample > 0 ? "sample" : "centre");
    finder.find_inner_points(request);
  }
  if (request.diverse > 0) finder.find_diverse(request.diverse);
  set.spread.complete = true;
}

}  // namespace optface
