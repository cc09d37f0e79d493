#include "optface/enumerate/estimate/estimate.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

#include "optface/enumerate/bas/tables.hpp"
#include "optface/enumerate/convert.hpp"
#include "optface/enumerate/estimate/sampling.hpp"
#include "optface/enumerate/homogeneous.hpp"
#include "optface/enumerate/hull/hull_method.hpp"
#include "optface/enumerate/product.hpp"
#include "optface/enumerate/row_counter.hpp"
#include "optface/lp/hint/policy.hpp"
#include "optface/model/balanced_product.hpp"
#include "optface/polyhedron/affine_hull.hpp"
#include "optface/polyhedron/cut_orthant.hpp"
#include "optface/polyhedron/product_form.hpp"
#include "optface/polyhedron/redundancy.hpp"
#include "optface/polyhedron/vertex.hpp"

namespace optface {
namespace {

constexpr double kShareOfRealRun = 0.35;

// One kind of generator, of one factor or of several.
struct Tally {
  Integer at_least;
  bool is_exact = false;
  std::optional<LogEstimate> sampled{};

  LogEstimate estimate() const {
    const double least = fmpz_dlog(std::max(at_least, Integer(1)).raw());
    if (is_exact) return {least};
    if (!sampled) return LogEstimate::at_least(least);
    // If more have been seen than the samples suggest, the interval keeps its room above.
    return {std::max(sampled->value, least), sampled->below, sampled->above};
  }
};

Tally times(const Tally& a, const Tally& b) {
  return {a.at_least * b.at_least, a.is_exact && b.is_exact,
          product_of(a.estimate(), b.estimate())};
}

Tally plus(const Tally& a, const Tally& b) {
  if (a.at_least.is_zero() && a.is_exact) return b;
  if (b.at_least.is_zero() && b.is_exact) return a;
  Tally sum{a.at_least + b.at_least, a.is_exact && b.is_exact};
  if (!a.at_least.is_zero() && !b.at_least.is_zero())
    sum.sampled = sum_of(a.estimate(), b.estimate());
  return sum;
}

// exp(x) to three digits.
Integer rounded_exp(double x, double (*round)(double)) {
  const double zeros = std::max(0.0, std::floor(x / std::numbers::ln10) - 2);
  Integer power = 10;
  fmpz_pow_ui(power.raw(), power.raw(), static_cast<ulong>(zeros));
  return power * Integer(std::lround(round(std::exp(x - zeros * std::numbers::ln10))));
}

CountEstimate count_estimate(RowKind kind, const Tally& tally) {
  if (tally.is_exact) return CountEstimate::exactly(kind, tally.at_least);
  CountEstimate count{kind, tally.at_least, false, {tally.at_least}};
  if (!tally.sampled) return count;
  const LogEstimate x = tally.estimate();
  const auto to_count = [&](double log, double (*round)(double)) {
    return std::max(tally.at_least, rounded_exp(log, round));
  };
  count.forecast.low = to_count(x.value - x.below, std::floor);
  if (x.has_upper_bound()) {
    count.forecast.likely = to_count(x.value, std::round);
    count.forecast.high = to_count(x.value + x.above, std::ceil);
  }
  return count;
}

// Pivoting visits each vertex as a walk does, but follows an edge from one end only. Nothing
// here predicts the hull or double description. Where `auto` runs them too, they may end the run at
// any moment.
Forecast<double> search_seconds(const VertexInference& found, Method method, bool tries_hull) {
  constexpr double kCostOfSearch = 0.3;
  constexpr double kSpread = 4;
  constexpr double kMostCostOfRace = 4;
  if (!found.count.has_upper_bound() || !found.seconds_each || method == Method::dd ||
      method == Method::hull)
    return {};
  const double likely = kCostOfSearch * *found.seconds_each * std::exp(found.count.value);
  const double high = likely * kSpread * std::exp(found.count.above);
  if (!std::isfinite(high * kMostCostOfRace)) return {};
  if (method == Method::automatic && (found.is_degenerate || tries_hull))
    return {0, {}, high * kMostCostOfRace};
  return {likely / kSpread / std::exp(found.count.below), likely, high};
}

struct FactorEstimate {
  Tally vertices{1};
  Tally rays;
  Forecast<double> seconds{};
};

FactorEstimate sample_factor(const Polyhedron& factor, Method method, double seconds,
                             std::mt19937_64& random, const TimeBudget& budget) {
  const double end = budget.spent() + seconds;
  std::optional<ProblemV> of_vertices;
  std::optional<ProblemV> of_rays;
  bool tries_hull = false;
  const bool is_set_up = budget.run(seconds, [&](Control& control) {
    const std::size_t dimension = factor.nonbasic.size() - (is_cone(factor) ? 1 : 0);
    tries_hull = starts_with_hull(method, factor.bound_count(), dimension, control);
    Polyhedron table = factor;
    if (!find_vertex(table, without_hint(), control)) return;
    Polyhedron section = table_ten(table);
    if (find_vertex(section, without_hint(), control) && eliminate_equations(section, control)) {
      if (has_few_rows(section)) make_minimal(section, without_hint(), control);
      of_rays = make_problem_v(std::move(section), Chart::affine, control);
    }
    if (!is_cone(factor)) of_vertices = make_problem_v(std::move(table), Chart::affine, control);
  });
  if (!is_set_up) return {};
  FactorEstimate result{{1, true}, {0, true}, {0, 0, 0}};
  const auto sample = [&](const ProblemV& problem, double share, Tally& tally) {
    if (max_bits(problem.table.column(kConstant).entries) == 0 ||
        problem.table.column_count() == 1) {
      tally = {1, true};  // the apex of a cone, or a point
      return;
    }
    const VertexInference found =
        sample_vertices(problem, share * (end - budget.spent()), random, budget);
    tally = {found.seen, false, found.count};
    result.seconds = sum_of(result.seconds, search_seconds(found, method, tries_hull));
  };
  if (of_vertices) sample(*of_vertices, of_rays ? 0.5 : 1, result.vertices);
  if (of_rays) sample(*of_rays, 1, result.rays);
  return result;
}

struct ProductEstimate {
  Tally vertices{1, true};
  Tally rays{0, true};
  Forecast<double> seconds{0, 0, 0};
};

ProductEstimate sample_product(std::vector<Polyhedron> factors, Method method, double real_share,
                               std::uint64_t seed, const TimeBudget& budget) {
  std::ranges::stable_sort(factors, {}, log_cost_of_enumeration);
  std::vector<RowCounter> counters(factors.size());
  std::size_t finished = 0;
  const double start = budget.spent();
  double last_finish = start;
  budget.run(real_share * budget.left(), [&](Control& control) {
    for (; finished < factors.size(); ++finished, last_finish = budget.spent()) {
      const Polyhedron& factor = factors[finished];
      if (method == Method::automatic && factor.is_minimal && is_cut_orthant(factor)) {
        enumerate_cut_orthant(factor, counters[finished], control);
      } else {
        enumerate_by(method, factor, counters[finished], control);
      }
    }
  });
  const double tried = budget.spent() - start;

  ProductEstimate result;
  std::vector<Integer> exact_vertices;
  for (std::size_t k = 0; k < finished; ++k) {
    exact_vertices.push_back(counters[k].counts[RowKind::vertex]);
    result.rays.at_least += counters[k].counts[RowKind::ray];
  }
  result.vertices.at_least = balanced_product(std::move(exact_vertices));
  result.seconds = {last_finish - start, last_finish - start, last_finish - start};
  std::mt19937_64 random(seed);
  for (std::size_t k = finished; k < factors.size(); ++k) {
    const double seconds = budget.left() / static_cast<double>(factors.size() - k);
    FactorEstimate found = sample_factor(factors[k], method, seconds, random, budget);
    const RowCounts& counted = counters[k].counts;
    found.vertices.at_least = std::max(found.vertices.at_least, counted[RowKind::vertex]);
    found.rays.at_least = std::max(found.rays.at_least, counted[RowKind::ray]);
    result.vertices = times(result.vertices, found.vertices);
    result.rays = plus(result.rays, found.rays);
    result.seconds = sum_of(result.seconds, found.seconds);
  }
  if (finished < factors.size()) result.seconds = no_less_than(tried, result.seconds);
  return result;
}

}  // namespace

EnumerationEstimate estimate_product(std::vector<Polyhedron> factors, Method method,
                                     std::uint64_t seed, const TimeBudget& budget) {
  const ProductEstimate found =
      sample_product(std::move(factors), method, kShareOfRealRun, seed, budget);
  return {
      {count_estimate(RowKind::vertex, found.vertices), count_estimate(RowKind::ray, found.rays)},
      found.seconds};
}

EnumerationEstimate estimate_conversion(const Description& description, Method method,
                                        std::uint64_t seed, const TimeBudget& budget) {
  using enum RowKind;
  const bool is_hull = description.representation == Representation::generators;
  const std::vector<RowKind> kinds =
      is_hull ? std::vector{facet, equation} : std::vector{vertex, ray, line};
  RowCounter counter;
  const double start = budget.spent();
  bool is_exact = budget.run(kShareOfRealRun * budget.left(), [&](Control& control) {
    convert(description, method, counter, control);
  });
  const double tried = budget.spent() - start;

  std::vector<Polyhedron> factors;
  std::size_t lines = 0;
  const bool is_split = !is_exact && budget.run(budget.left(), [&](Control& control) {
    std::optional<PointedPart> part = pointed_part(description, control);
    if (!part) return;
    Polyhedron& table = part->polyhedron;
    lines = part->lines.size();
    if (is_hull) return factors.push_back(std::move(table));
    const bool makes_minimal = has_few_rows(table);
    if (!find_vertex(table, without_hint(), control)) return;
    if (makes_minimal) make_minimal(table, without_hint(), control);
    for (Polyhedron& factor : split_product(standard_form(std::move(table)))) {
      factor.origin = {{0, 1}};
      factor.scale_to_integers();
      factors.push_back(std::move(factor));
    }
    if (factors.empty()) counter.counts[vertex] = 1;
    counter.counts[line] = lines;
  });
  is_exact |= is_split && factors.empty();  // a point or nothing, apart from its lines

  EnumerationEstimate result{{}, {tried}};
  if (is_exact || !is_split) {
    for (const RowKind kind : kinds) {
      result.counts.push_back(count_estimate(kind, {counter.counts[kind], is_exact}));
    }
    if (is_exact) result.seconds = {tried, tried, tried};
    return result;
  }
  const double real_share = factors.size() > 1 ? kShareOfRealRun : 0;
  ProductEstimate found = sample_product(std::move(factors), method, real_share, seed, budget);
  const auto add = [&](RowKind kind, Tally tally) {
    tally.at_least = std::max(tally.at_least, counter.counts[kind]);
    result.counts.push_back(count_estimate(kind, tally));
  };
  if (is_hull) {
    // One ray of the cone may be 1 >= 0, which is no facet.
    if (!found.rays.at_least.is_zero()) found.rays.at_least -= 1;
    found.rays.is_exact = false;
    add(facet, found.rays);
  } else {
    add(vertex, found.vertices);
    add(ray, found.rays);
  }
  add(kinds.back(), {lines, true});
  result.seconds = no_less_than(tried, found.seconds);
  return result;
}

}  // namespace optface
