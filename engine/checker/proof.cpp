#include "checker/proof.hpp"

#include <algorithm>

namespace optface::checker {
namespace {

// Farkas: the polyhedron is empty if x_0 >= 0 is an implied equation.
void check_empty(Records& records, const Cone& cone) {
  records.expect("implied");
  const Indices rows = read_implied_equations(records, cone);
  require(!rows.empty() && rows.front() == 0, "the multipliers do not use row 0");
}

void check_number(const mpz_class& claimed, const mpz_class& proved, const char* what) {
  if (claimed == proved) return;
  reject("the claimed {} is wrong: the witness gives {}", what, proved.get_str());
}

void check_counts_and_dimension(Records& records, const ProvedSet& set) {
  const Counts& counts = set.counts;
  records.expect("counts");
  check_number(records.integer(), counts.vertices, "number of vertices or facets");
  check_number(records.integer(), counts.rays, "number of rays");
  check_number(records.integer(), counts.lines, "number of lines or equations");
  require(records.word() == (counts.complete ? "complete" : "partial"),
          counts.complete ? "a complete list must be called complete"
                          : "the list is not proved complete: a cover is missing");
  if (!set.dimension) return;
  records.expect("dimension");
  check_number(records.integer(), *set.dimension, "dimension");
}

ProvedSet check_conversion(Records& records, Cone cone) {
  const std::size_t line_count = read_lines(records, cone).size();
  Listing listing(cone, line_count);
  listing.read(records);
  ProvedSet set;
  set.counts = listing.counts();
  if (set.counts.complete) {
    set.dimension =
        cone.of_inequalities ? cone.width - 1 - line_count : listing.dimension() - 1 + line_count;
  }
  check_counts_and_dimension(records, set);
  set.cone = std::move(cone);
  return set;
}

Dense read_point(Records& records, const char* keyword, std::size_t width) {
  records.expect(keyword);
  Dense x = to_dense(records.sparse(width), width);
  require(x[0] > 0, "a point needs a positive denominator at index 0");
  return x;
}

// x_0 times the objective at x, without the constant.
mpq_class cost_of(const LinearProgram& lp, const Dense& x) {
  mpq_class sum = 0;
  for (std::size_t j = 0; j < lp.columns.size(); ++j) sum += lp.columns[j].cost * x[j + 1];
  return sum;
}

void check_unbounded(Records& records, const LinearProgram& lp, const Cone& feasible) {
  Evaluator(feasible).tight_rows(read_point(records, "point", feasible.width), "the point");
  records.expect("ray");
  check_improving_ray(lp, feasible, to_dense(records.sparse(feasible.width), feasible.width));
}

bool satisfies_equations(const Cone& cone, const Dense& x) {
  mpz_class value;
  return std::all_of(cone.rows.begin(), cone.rows.end(), [&](const Cone::Row& row) {
    if (row.is_equation) dot(value, row.form, x);
    return value == 0;
  });
}

std::vector<Sparse> read_directions(Records& records, const Cone& cone) {
  SparseEvaluator evaluator(cone);
  const auto breaks_hull = [&](const Term& value) {  // row 0 is x_0
    return value.index == 0 || cone.rows[value.index].is_equation;
  };
  std::vector<Sparse> directions;
  while (records.accept("direction")) {
    require(directions.size() < cone.width, "there are more directions than coordinates");
    const Sparse values = evaluator.values(directions.emplace_back(records.sparse(cone.width)));
    require(std::ranges::none_of(values, breaks_hull), "a direction leaves the optimal set");
  }
  return directions;
}

// Some point satisfies the equations and no inequality is tight at it. So the set spans all that
// the equations allow, and it is enough that the lines and directions are a basis of that.
void check_hull(ProvedSet& set, const std::vector<Sparse>& directions, std::size_t room) {
  const std::size_t width = set.cone.width;
  RowSet basis;
  for (const Sparse& line : set.lines) basis.push_back(&line);
  for (const Sparse& direction : directions) basis.push_back(&direction);
  require(has_rank_at_least(basis, width, basis.size(), room),
          "the directions are not independent");
  require(has_rank_at_least(set.cone.equations(), width, width - 1 - basis.size(), room),
          "a direction is missing");
  set.dimension = basis.size();
  set.varies.resize(width);
  mark_support(set.lines, set.varies);
  mark_support(directions, set.varies);
}

// Shares the directions out, in order, among the blocks; those left over stay unlisted.
Product read_product(Records& records, const Cone& cone, std::vector<Sparse> directions) {
  Product product;
  auto next = std::make_move_iterator(directions.begin());
  const auto end = std::make_move_iterator(directions.end());
  if (records.accept("blocks")) {
    while (records.has_field()) {
      const std::size_t size = records.index_below(end - next + 1);
      require(size > 0, "a block needs a direction");
      product.blocks.push_back({{next, next + size}, {}, {}});
      next += size;
    }
    product.origin = read_point(records, "origin", cone.width);
    require(satisfies_equations(cone, product.origin), "the origin violates an equation");
  }
  product.unlisted.assign(next, end);
  return product;
}

ProvedSet check_optimal_set(Records& records, Cone cone) {
  ProvedSet set;
  set.cone = std::move(cone);
  set.lines = read_lines(records, set.cone);
  std::vector<Sparse> directions = read_directions(records, set.cone);
  check_hull(set, directions, records.room());
  set.product = read_product(records, set.cone, std::move(directions));
  set.counts = check_product(records, set.cone, set.lines.size(), set.product);
  check_counts_and_dimension(records, set);
  set.ends = check_ends(records, set.cone, set.varies);
  return set;
}

// Prices that lie in the dual cone of x are complementary to x, so both are optimal. If no
// inequality is tight at them, each bound that is tight at x has a price that holds it there.
Proof check_optimal(Records& records, const LinearProgram& lp, const Cone& feasible) {
  const Dense x = read_point(records, "point", feasible.width);
  const Indices tight = Evaluator(feasible).tight_rows(x, "the point");
  Cone dual = dual_optimal_cone(lp, feasible, tight);
  const Dense y = read_point(records, "prices", dual.width);
  require(Evaluator(dual).tight_rows(y, "the vector of prices").size() == dual.equations().size(),
          "the point and the prices are not strictly complementary");

  Proof proof{Claim::optimal, lp.constant + cost_of(lp, x) / x[0], {}, {}};
  records.expect("value");
  if (records.word() != proof.value.get_str()) {
    reject("the claimed value is wrong: the point gives {}", proof.value.get_str());
  }
  if (records.accept("primal")) {
    proof.primal = check_optimal_set(records, primal_optimal_cone(feasible, tight));
  }
  if (records.accept("dual")) proof.dual = check_optimal_set(records, std::move(dual));
  return proof;
}

Proof check_outcome(Records& records, const LinearProgram& lp) {
  const Cone feasible = feasible_cone(lp);
  if (records.accept("infeasible")) {
    check_empty(records, feasible);
    return {Claim::infeasible, 0, {}, {}};
  }
  if (records.accept("unbounded")) {
    check_unbounded(records, lp, feasible);
    return {Claim::unbounded, 0, {}, {}};
  }
  records.expect("optimal");
  return check_optimal(records, lp, feasible);
}

// The rate at which the objective changes with a variable, as a form in (1, y), times `sign`.
Sparse reduced_cost(const LinearProgram& lp, std::size_t variable, int sign) {
  if (variable >= lp.columns.size()) return {{variable - lp.columns.size() + 1, sign}};
  RationalForm form{{0, sign * lp.columns[variable].cost}};
  for (const LinearProgram::Entry& entry : lp.columns[variable].entries) {
    form.emplace_back(entry.row + 1, -sign * entry.value);
  }
  return to_integers(form);
}

}  // namespace

void check_improving_ray(const LinearProgram& lp, const Cone& feasible, const Dense& ray) {
  require(ray[0] == 0, "a ray must be zero at index 0");
  Evaluator(feasible).tight_rows(ray, "the ray");
  require(sgn(cost_of(lp, ray)) == (lp.sense == Sense::minimize ? -1 : 1),
          "the ray does not improve the objective");
}

Cone primal_optimal_cone(Cone feasible, const Indices& tight) {
  for (const std::uint32_t row : tight) feasible.rows[row].is_equation = true;
  return feasible;
}

Cone dual_optimal_cone(const LinearProgram& lp, const Cone& feasible, const Indices& tight) {
  const auto is_at_bound = [&](std::size_t row) {  // the equations stand for infinite bounds
    return !feasible.rows[row].is_equation && std::binary_search(tight.begin(), tight.end(), row);
  };
  Cone cone = whole_space(lp.rows.size());
  for (std::size_t v = 0; v < lp.columns.size() + lp.rows.size(); ++v) {
    const bool at_lower = is_at_bound(2 * v + 1);
    const bool at_upper = is_at_bound(2 * v + 2);
    const int sign = at_lower == (lp.sense == Sense::minimize) ? 1 : -1;
    cone.rows.push_back(
        {at_lower && at_upper ? Sparse() : reduced_cost(lp, v, sign), at_lower == at_upper});
  }
  return cone;
}

Proof check_polyhedron(Records& records, const Description& polyhedron) {
  Cone cone = cone_of(polyhedron);
  const bool lists_nothing = cone.of_inequalities && polyhedron.rows.empty();
  if (records.accept("empty")) {
    require(lists_nothing || !cone.of_inequalities, "a set with a generator is not empty");
    if (!lists_nothing) check_empty(records, cone);
    return {Claim::empty, 0, {}, {}};
  }
  records.expect("conversion");
  require(!lists_nothing, "a set without generators is empty");
  return {Claim::conversion, 0, check_conversion(records, std::move(cone)), {}};
}

Proof check_program(Records& records, const LinearProgram& lp) {
  if (!records.accept("stages")) return check_outcome(records, lp);
  ProvedStages stages = check_stages(records, lp);
  Proof proof = check_outcome(records, stages.last);
  require(!proof.dual, "a program with stages has no dual set");
  proof.value = stages.values.front();
  proof.stages = std::move(stages);
  return proof;
}

}  // namespace optface::checker
