#include "optface/optimal_set/near_tie.hpp"

#include <algorithm>
#include <cmath>

namespace optface {
namespace {

// Models with eight-digit data have shares down to 2e-10. A program with no optimum has a single
// sum to judge, and not thousands.
constexpr double kNearShare = 1e-10;
constexpr double kNearShareOfNoOptimum = 1e-8;

double size_of(const mpq_class& x) { return std::abs(x.get_d()); }

// By variable: the size of the sum that gives its value, and of the one that gives its reduced
// cost. A row's activity and a column's reduced cost are sums as they stand. A basic column's value
// comes from the tight rows that it is in, and a row's price from its basic columns; of those the
// smallest sum counts, in the variable's own units.
struct TermSizes {
  std::vector<double> value;
  std::vector<double> reduced_cost;
};

TermSizes term_sizes(const LinearProgram& program, const Simplex& table,
                     const std::vector<double>& x, const std::vector<double>& d,
                     const Control& control) {
  const std::size_t n = program.columns.size();
  TermSizes sizes{std::vector<double>(x.size()), std::vector<double>(x.size())};
  const auto lower_to = [](double& least, double size) {
    if (least == 0 || size < least) least = size;
  };
  for (std::size_t j = 0; j < n; ++j) {
    control.check();
    const LinearProgram::Column& column = program.columns[j];
    double& terms = sizes.reduced_cost[j];
    terms = size_of(column.cost);
    for (const auto& [i, a] : column.entries) {
      if (x[j] == 0 && d[n + i] == 0) continue;
      const double size = size_of(a);
      sizes.value[n + i] += size * std::abs(x[j]);
      terms += size * std::abs(d[n + i]);
    }
  }
  for (std::size_t j = 0; j < n; ++j) {
    if (!table.is_basic(j)) continue;
    control.check();
    for (const auto& [i, a] : program.columns[j].entries) {
      if (table.is_basic(n + i) || (x[j] == 0 && d[n + i] == 0)) continue;
      const double size = size_of(a);
      lower_to(sizes.value[j], sizes.value[n + i] / size);
      lower_to(sizes.reduced_cost[n + i], sizes.reduced_cost[j] / size);
    }
  }
  return sizes;
}

}  // namespace

std::optional<NearTie> find_near_tie(const LinearProgram& program, const Simplex& table,
                                     const Control& control) {
  const std::size_t n = program.columns.size();
  std::vector<double> x(n + program.rows.size());
  std::vector<double> d(x.size());
  for (std::size_t v = 0; v < x.size(); ++v) {
    control.check();
    x[v] = table.estimate(v);
    if (!table.has_zero_reduced_cost(v)) d[v] = table.estimate_reduced_cost(v);
  }
  const TermSizes sizes = term_sizes(program, table, x, d, control);

  std::optional<NearTie> closest;
  const auto is_near = [](double amount, double size) {
    return std::isfinite(size) && std::abs(amount) < kNearShare * size;
  };
  const auto offer = [&](NearTie::Kind kind, std::size_t v, const Rational& amount, double size) {
    const double share = size_of(amount.to_mpq()) / size;
    if (!closest || share < closest->share) closest = {kind, v, abs(amount), share};
  };
  for (std::size_t v = 0; v < x.size(); ++v) {
    const Interval& bounds = v < n ? program.columns[v].bounds : program.rows[v - n].bounds;
    if (!table.has_zero_reduced_cost(v) && is_near(d[v], sizes.reduced_cost[v]) &&
        !bounds.is_fixed()) {
      offer(NearTie::Kind::reduced_cost, v, table.reduced_cost(v), sizes.reduced_cost[v]);
    }
    if (!table.is_basic(v) || sizes.value[v] == 0) continue;
    for (const bool upper : {false, true}) {
      const std::optional<mpq_class>& bound = upper ? bounds.upper : bounds.lower;
      if (!bound || !is_near(x[v] - bound->get_d(), sizes.value[v])) continue;
      if (upper ? table.is_at_upper(v) : table.is_at_lower(v)) continue;
      offer(NearTie::Kind::slack, v, table.value(v) - Rational(*bound), sizes.value[v]);
    }
  }
  return closest;
}

std::optional<NearTie> find_near_tie(const LinearProgram& program, const Solution& solution) {
  std::optional<NearTie> tie;
  if (const std::optional<Conflict>& conflict = solution.conflict) {
    const Conflict::Member& first = conflict->members.front();
    tie = {NearTie::Kind::conflict, first.index + (first.is_row ? program.columns.size() : 0),
           conflict->shortfall, size_of(conflict->relative_shortfall.to_mpq())};
  } else if (const SparseVector& ray = solution.unboundedness.ray; !ray.empty()) {
    Rational gain;
    Rational terms;
    for (const auto& [j, step] : ray) {
      const Rational term = step * Rational(program.columns[j].cost);
      gain += term;
      terms += abs(term);
    }
    tie = {NearTie::Kind::ray, ray.front().index, abs(gain), size_of((gain / terms).to_mpq())};
  }
  return tie && tie->share < kNearShareOfNoOptimum ? tie : std::nullopt;
}

}  // namespace optface
