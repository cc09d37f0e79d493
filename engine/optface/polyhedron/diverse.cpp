#include "optface/polyhedron/diverse.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "optface/lp/hint/billiard_walk.hpp"
#include "optface/polyhedron/programs.hpp"
#include "optface/polyhedron/ranges.hpp"

namespace optface {
namespace {

// The sum of the slacks of the variables that have only one bound, by column and without its
// constant. If there are no lines, it grows along every ray.
SparseVector total_slack(const Polyhedron& polyhedron) {
  LinearCombination sum;
  const auto add = [&](const Range& bounds, const SparseVector& form) {
    if (bounds.lower.has_value() != bounds.upper.has_value()) sum.add(bounds.lower ? 1 : -1, form);
  };
  for (const Col c : polyhedron.columns()) add(polyhedron[c].bounds, {{c.index, 1}});
  for (const BasicVariable& x : polyhedron.basic) add(x.bounds, x.rates);
  return sum.take();
}

double squared_distance(const std::vector<double>& a, const std::vector<double>& b) {
  return sum_of(a.size(), [&](std::size_t k) { return (a[k] - b[k]) * (a[k] - b[k]); });
}

}  // namespace

std::optional<SparseVector> find_any_ray(const Polyhedron& polyhedron,
                                         const SimplexOptions& options, Control& control) {
  const Polyhedron reduced = reduce_for_programs(polyhedron, options, control);
  const SparseVector form = total_slack(reduced);
  if (form.empty()) return std::nullopt;
  const LinearProgram constraints = constraints_of(reduced);
  Maximizer maximizer(constraints, options, control);
  if (maximizer.maximize(form)) return std::nullopt;
  SparseVector ray = maximizer.ray();
  std::erase_if(ray, [&](const Term& term) { return term.index >= reduced.nonbasic.size(); });
  return reduced.direction_of(ray);
}

DiverseVertices::DiverseVertices(const Polyhedron& polyhedron,
                                 const std::vector<std::size_t>& coordinates,
                                 const SimplexOptions& options, Control& control)
    : control_(control),
      polyhedron_(reduce_for_programs(polyhedron, options, control)),
      constraints_(constraints_of(polyhedron_)),
      maximizer_(constraints_, options, control),
      total_slack_(total_slack(polyhedron_)) {
  std::map<std::size_t, SparseVector> forms = coordinate_forms(polyhedron_);
  for (const std::size_t i : coordinates) {
    const Rational* x = find_entry(polyhedron_.origin, i);
    origin_.push_back(x != nullptr ? *x : 0);
    forms_.push_back(std::move(forms[i]));
  }
}

// Exact differences keep a small set that is far from zero distinct. The limit keeps squares
// finite.
DiverseVertices::Vector DiverseVertices::offset_of(const Point& vertex) const {
  Vector offset(vertex.size());
  for (std::size_t k = 0; k < vertex.size(); ++k) {
    offset[k] = std::clamp(estimate_of(vertex[k] - (*first_)[k]), -1e100, 1e100);
  }
  return offset;
}

void DiverseVertices::offer(Point vertex) {
  control_.check();
  const auto [place, is_new] = known_.insert(std::move(vertex));
  if (!is_new) return;
  if (first_ == nullptr) first_ = &*place;
  Candidate candidate{&*place, offset_of(*place), HUGE_VAL};
  for (const Vector& x : chosen_) {
    candidate.distance = std::min(candidate.distance, squared_distance(x, candidate.offset));
  }
  candidates_.push_back(std::move(candidate));
}

// Offers the vertex that is farthest in this direction, and returns its offset. The direction is
// tilted against each ray that it meets.
std::optional<DiverseVertices::Vector> DiverseVertices::search(const Vector& direction) {
  constexpr double kResolution = 1 << 20;
  control_.statistics.hint_iterations.add();
  double largest = 0;
  for (const double x : direction) largest = std::max(largest, std::abs(x));
  LinearCombination sum;
  for (std::size_t k = 0; k < forms_.size() && largest > 0; ++k) {
    const long weight = std::lround(direction[k] / largest * kResolution);
    if (weight != 0) sum.add(weight, forms_[k]);
  }
  SparseVector objective = sum.take();
  while (!maximizer_.maximize_at_basis(objective)) {
    const SparseVector& ray = maximizer_.ray();
    const Rational least_tilt = dot(objective, ray) / dot(total_slack_, ray);
    add_multiple(objective, -power_of_two(magnitude(least_tilt) + 1), total_slack_);
  }
  if (!maximizer_.is_at_vertex()) return std::nullopt;
  Point vertex = origin_;
  for (std::size_t k = 0; k < forms_.size(); ++k) vertex[k] += maximizer_.value_of(forms_[k]);
  offer(vertex);
  return offset_of(vertex);
}

// Each chosen vertex repels x, the nearest most. A little noise breaks ties.
DiverseVertices::Vector DiverseVertices::away_from_chosen(const Vector& x,
                                                          const Vector& noise) const {
  constexpr double kLeastDistance = 1e-200;
  double nearest = HUGE_VAL;
  for (const Vector& y : chosen_) nearest = std::min(nearest, squared_distance(x, y));
  if (nearest < kLeastDistance || chosen_.empty()) return {};
  Vector direction(x.size());
  for (const Vector& y : chosen_) {
    const double weight = std::pow(nearest / squared_distance(x, y), 3);
    add_scaled(direction, weight, x.data());
    add_scaled(direction, -weight, y.data());
  }
  add_scaled(direction, std::sqrt(nearest / static_cast<double>(x.size())) / 20, noise.data());
  return direction;
}

void DiverseVertices::search_round() {
  Vector noise(forms_.size());
  for (double& x : noise) x = random_normal(random_);
  for (int side = 0; side < 2; ++side) {
    for (double& x : noise) x = -x;
    const std::optional<Vector> found = search(noise);
    if (!found) continue;
    if (const Vector away = away_from_chosen(*found, noise); !away.empty()) search(away);
  }
}

const DiverseVertices::Point* DiverseVertices::next() {
  constexpr int kMostRounds = 8;
  has_given_up_ |= polyhedron_.nonbasic.empty();
  for (int round = 0; !has_given_up_ && (round == 0 || candidates_.empty()); ++round) {
    search_round();
    has_given_up_ = round == kMostRounds && candidates_.empty();
  }
  if (candidates_.empty()) return nullptr;

  control_.check();
  std::swap(*std::ranges::max_element(candidates_, {}, &Candidate::distance), candidates_.back());
  const Point* vertex = candidates_.back().exact;
  chosen_.push_back(std::move(candidates_.back().offset));
  candidates_.pop_back();
  for (Candidate& other : candidates_) {
    other.distance = std::min(other.distance, squared_distance(other.offset, chosen_.back()));
  }
  return vertex;
}

}  // namespace optface
