#include "optface/polyhedron/sampler.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <utility>

#include "optface/polyhedron/ranges.hpp"
#include "optface/polyhedron/redundancy.hpp"

namespace optface {
namespace {

constexpr double kGridDigits = 6;  // below a column's radius

[[noreturn]] void refuse_thin_set() {
  throw std::runtime_error(
      "cannot centre or sample the set: it is too thin for the floating point that steers there");
}

// The slack of each bound, in columns that are measured in these units. The constant comes last.
std::vector<RoundedRow> rounded_slacks(const Polyhedron& polytope,
                                       const std::vector<Rational>& units, const Control& control) {
  std::vector<RoundedRow> rows;
  const auto add_bounds = [&](const Range& bounds, SparseVector form) {
    control.check();
    for (Term& term : form) term.value *= units[term.index];
    for (const bool upper : {false, true}) {
      if (!bounds.end(upper)) continue;
      SparseVector slack = form;
      if (!bounds.end(upper)->is_zero()) slack.push_back({units.size(), -*bounds.end(upper)});
      if (upper) negate(slack);
      rows.push_back(RoundedRow::of(slack));
    }
  };
  for (const Col c : polytope.columns()) add_bounds(polytope[c].bounds, {{c.index, 1}});
  for (const BasicVariable& x : polytope.basic) add_bounds(x.bounds, x.rates);
  return rows;
}

// By column, a power of ten near the shortest step that uses up some positive slack. It brings
// numbers of any size within the range of doubles.
std::vector<long> column_exponents(const Polyhedron& polytope) {
  std::vector<std::optional<long>> least(polytope.nonbasic.size());
  const auto meet = [&](const Range& bounds, std::size_t c, const Rational& rate) {
    const std::optional<Rational>& room =
        bounds.end((rate.sign() > 0) == polytope.nonbasic[c].is_at(false));
    if (!room || room->is_zero()) return;
    const long length = magnitude(*room) - magnitude(rate);
    least[c] = std::min(least[c].value_or(length), length);
  };
  for (const Col c : polytope.columns()) meet(polytope[c].bounds, c.index, 1);
  for (const BasicVariable& x : polytope.basic) {
    for (const auto& [c, rate] : x.rates) meet(x.bounds, c, rate);
  }
  std::vector<long> exponents;
  exponents.reserve(least.size());
  for (const std::optional<long>& bits : least) {
    exponents.push_back(std::lround(std::log10(2.0) * static_cast<double>(bits.value_or(0))));
  }
  return exponents;
}

}  // namespace

// Columns that belong to redundant bounds can lie askew to a thin polytope. Facets seldom do.
Sampler::Sampler(Polyhedron polytope, const SimplexOptions& options, Control& control)
    : control_(control) {
  if (find_centre(polytope)) return;
  drop_redundant_bounds(polytope, options, control);
  if (!find_centre(polytope)) refuse_thin_set();
}

bool Sampler::find_centre(const Polyhedron& polytope) {
  const std::size_t d = polytope.nonbasic.size();
  std::vector<Rational> units;
  units.reserve(d);
  for (const long exponent : column_exponents(polytope)) units.push_back(power_of_ten(exponent));
  walk_.emplace(rounded_slacks(polytope, units, control_), d, control_);
  if (!walk_->has_centre()) return false;

  steps_.clear();
  for (std::size_t c = 0; c < d; ++c) {
    const double exponent = std::floor(std::log10(walk_->radii()[c]) - kGridDigits);
    if (!std::isfinite(exponent)) return false;
    steps_.push_back(std::pow(10.0, exponent));
    units[c] *= power_of_ten(std::lround(exponent));
  }
  slacks_ = rounded_slacks(polytope, units, control_);
  coordinates_.clear();
  for (auto& [i, form] : coordinate_forms(polytope)) {
    control_.check();
    for (Term& term : form) term.value *= units[term.index];
    coordinates_.emplace_back(i, over_one_denominator(form));
  }

  // The centre needs fewer digits than a sample.
  std::optional<GridPoint> centre = on_grid(walk_->centre(), 1e4);
  if (!centre) centre = on_grid(walk_->centre(), 1);
  if (centre) centre_ = std::move(*centre);
  return centre.has_value();
}

std::optional<Sampler::GridPoint> Sampler::on_grid(const std::vector<double>& u,
                                                   double unit) const {
  GridPoint point(u.size() + 1, 1);
  double largest = 1;
  for (std::size_t c = 0; c < u.size(); ++c) {
    point[c] = std::round(u[c] / steps_[c] / unit) * unit;
    if (!(std::abs(point[c]) < 0x1p62)) return std::nullopt;
    largest = std::max(largest, std::abs(point[c]));
  }
  const auto holds = [&](const RoundedRow& row) { return row.proven_sign(point, largest) > 0; };
  if (!std::ranges::all_of(slacks_, holds)) return std::nullopt;
  return point;
}

SparseVector Sampler::coordinates_at(const GridPoint& point) const {
  SparseVector x;
  for (const auto& [i, form] : coordinates_) {
    control_.check();
    Integer sum;
    for (const auto& [c, rate] : form.terms) sum.add_product(rate, static_cast<long>(point[c]));
    if (!sum.is_zero()) x.push_back({i, Rational(std::move(sum), form.denominator)});
  }
  return x;
}

// A point within a grid step of the boundary may fail, which is rare.
SparseVector Sampler::sample(std::mt19937_64& random) {
  constexpr int kMostFailures = 20;
  for (int failures = 0; failures < kMostFailures; ++failures) {
    if (const auto point = on_grid(walk_->next(random), 1)) return coordinates_at(*point);
  }
  refuse_thin_set();
}

}  // namespace optface
