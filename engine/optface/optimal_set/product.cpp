#include "optface/optimal_set/product.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>
#include <utility>

#include "optface/exact/vector.hpp"
#include "optface/optimal_set/block_filler.hpp"
#include "optface/optimal_set/ranges.hpp"
#include "optface/polyhedron/redundancy.hpp"
#include "optface/runtime/checkpoint/checkpoint.hpp"

namespace optface {
namespace {

// Some programs for each bound, of some exchanges for each parameter, each over the whole table.
double log_cost_of_programs(const FaceTable& table) {
  double entries = 1;
  for (const Form& form : table.forms) entries += static_cast<double>(form.rates.size());
  return std::log(static_cast<double>(table.bound_count()) * entries) +
         std::log(static_cast<double>(table.parameters.size()));
}

// The upper bound theorem allows about (facets - d/2 choose d/2) vertices.
double log_cost_of_enumeration(const Block& block) {
  const std::size_t half = block.dimension() / 2;
  const std::size_t rows = block.inequalities.size();
  double cost = std::log(static_cast<double>((rows + 1) * block.dimension()));
  for (std::size_t i = 1; i <= half; ++i) {
    cost += std::log1p(static_cast<double>(rows) / static_cast<double>(i));
  }
  return cost;
}

void add_inequality(Block& block, const Quantity& quantity, bool upper, SparseVector rates) {
  if (!quantity.bound(upper)) return;
  if (upper) negate(rates);
  block.inequalities.push_back(
      {{quantity.variable, upper}, quantity.slack(upper), std::move(rates)});
}

// Requires a table that stands at a vertex, the base.
Block to_block(FaceTable table) {
  Block block;
  block.coordinates = table.moving_coordinates();
  block.directions = table.directions();
  for (std::size_t c = 0; c < table.parameters.size(); ++c) {
    const Quantity& parameter = table.parameters[c];
    const bool upper = parameter.is_at(true);
    block.parameters.push_back({parameter.variable, upper});
    if (upper) negate(block.directions[c]);
    add_inequality(block, parameter, !upper, {{c, upper ? -1 : 1}});
  }
  for (Form& form : table.forms) {
    SparseVector rates = std::move(form.rates);
    for (Term& term : rates) {
      if (block.parameters[term.index].upper) term.value.negate();
    }
    for (const bool upper : {false, true}) add_inequality(block, form, upper, rates);
  }
  return block;
}

}  // namespace

System block_system(const Block& block) {
  const std::size_t d = block.dimension();
  System system{Matrix(d + block.inequalities.size(), d + 1), Matrix(0, d + 1)};
  for (std::size_t j = 0; j < d; ++j) system.inequalities(j, j + 1) = 1;
  for (std::size_t i = 0; i < block.inequalities.size(); ++i) {
    std::vector<Rational> form(d + 1);
    form[0] = block.inequalities[i].constant;
    for (const Term& term : block.inequalities[i].rates) form[term.index + 1] = term.value;
    clear_denominators(form, system.inequalities.row(d + i));
    make_primitive(system.inequalities.row(d + i));
  }
  return system;
}

void ProductWork::ask_for_ranges(OptimalSet& set, const TableSide& side) {
  constexpr double kPassesPerRange = 30;
  for (RangeProblem& problem : range_problems(side, *set.summary, control_)) {
    const auto columns = static_cast<double>(problem.places.size());
    const auto rows = static_cast<double>(problem.constraints.rows.size());
    jobs_.add(std::log(kPassesPerRange * columns * (columns + rows)), "finding ranges",
              [this, &set, problem = std::move(problem)] {
                find_ranges(problem, start_, *set.ranges, control_);
              });
  }
}

void ProductWork::ask_for_blocks(OptimalSet& set, const TableSide& side,
                                 std::vector<NullVector> hull) {
  const double cost =
      std::log1p(static_cast<double>(hull.size() * hull.size() * set.summary->varying.size()));
  jobs_.add(cost, "forming table (8)",
            [this, &set, &side, hull = std::move(hull)] { find_blocks(set, side, hull); });
}

void ProductWork::find_blocks(OptimalSet& set, const TableSide& side,
                              const std::vector<NullVector>& hull) {
  std::unique_lock table_lock(table_mutex_);
  Factors factors = find_factors(side, hull, control_);
  table_lock.unlock();
  const std::lock_guard lock(mutex_);
  set.base = std::move(factors.base);
  set.blocks.emplace();
  for (FaceTable& table : factors.tables) {
    const auto factor = unrefined_.insert(unrefined_.end(), {&set, std::move(table)});
    jobs_.add(log_cost_of_programs(factor->table), "dropping redundant rows",
              [this, factor] { refine(factor); });
  }
}

void ProductWork::refine(std::list<Factor>::iterator factor) {
  OptimalSet* set = factor->set;
  FaceTable table = factor->table;  // a stop must leave the factor whole
  drop_redundant_bounds(table, control_);
  const std::lock_guard lock(mutex_);
  unrefined_.erase(factor);
  table.rebase(set->base);
  for (FaceTable& part : split(std::move(table), Coupling::bounded_form)) {
    Block& block = blocks_.emplace_back(PlacedBlock{set, to_block(std::move(part))}).block;
    jobs_.add(log_cost_of_enumeration(block), "enumerating a block",
              [this, &block] { enumerate(block); });
  }
}

void ProductWork::enumerate(Block& block) {
  BlockFiller filler(block, need_, held_bytes_, control_);
  control_.reserve((block.dimension() + block.inequalities.size()) * block.dimension() *
                   sizeof(Integer));
  find_generators(block_system(block), method_, filler, control_);
  const ResumeOverhead sorting(control_.checkpoint);
  filler.finish();
}

void ProductWork::publish() {
  for (Factor& factor : unrefined_) {
    blocks_.push_back({factor.set, to_block(std::move(factor.table))});
  }
  unrefined_.clear();
  blocks_.sort([](const PlacedBlock& a, const PlacedBlock& b) {
    return std::tie(a.block.coordinates, a.block.parameters[0].variable) <
           std::tie(b.block.coordinates, b.block.parameters[0].variable);
  });
  for (PlacedBlock& placed : blocks_) placed.set->blocks->push_back(std::move(placed.block));
  blocks_.clear();
}

}  // namespace optface
