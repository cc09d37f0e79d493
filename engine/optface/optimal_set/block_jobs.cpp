#include "optface/optimal_set/block_jobs.hpp"

#include <algorithm>
#include <cmath>
#include <memory>
#include <tuple>
#include <utility>

#include "optface/enumerate/homogeneous.hpp"
#include "optface/enumerate/hull/hull_facets.hpp"
#include "optface/optimal_set/block_filler.hpp"
#include "optface/optimal_set/checkpoint_format_1.hpp"
#include "optface/optimal_set/model_coordinates.hpp"
#include "optface/optimal_set/sparse_factor.hpp"
#include "optface/polyhedron/cut_orthant.hpp"
#include "optface/polyhedron/product_form.hpp"
#include "optface/polyhedron/ranges.hpp"
#include "optface/polyhedron/redundancy.hpp"
#include "optface/runtime/checkpoint/checkpoint.hpp"

namespace optface {
namespace {

double log_of(std::size_t n) { return std::log1p(static_cast<double>(n)); }

}  // namespace

void BlockJobs::ask_for_ranges(OptimalSet& set, const TableSide& side) {
  constexpr std::size_t kPassesPerRange = 30;
  const std::vector<std::size_t>& varying = set.summary->varying;
  set.ranges.emplace(varying.size());
  const auto report = [&](std::size_t coordinate, Range range) {
    (*set.ranges)[std::ranges::lower_bound(varying, coordinate) - varying.begin()] =
        std::move(range);
  };
  const auto is_on_line = std::make_shared<std::vector<bool>>(side.coordinate_count());
  for (const SparseVector& line : set.summary->lines) {
    for (const Term& term : line) (*is_on_line)[term.index] = true;
  }
  const auto wanted = std::make_shared<std::vector<bool>>(side.coordinate_count());
  for (const std::size_t k : set.shown_places()) (*wanted)[varying[k]] = true;
  for (Polyhedron& factor : split_product(in_model_coordinates(side, *set.summary, control_))) {
    const std::size_t columns = factor.nonbasic.size();
    const double cost = log_of(kPassesPerRange * columns * (columns + factor.basic.size()));
    jobs_.add(
        cost, "finding ranges", [this, wanted, is_on_line, report, factor = std::move(factor)] {
          find_ranges(factor,
                      {.report = report, .wanted = wanted.get(), .is_on_line = is_on_line.get()},
                      simplex_, control_);
        });
  }
}

void BlockJobs::ask_for_blocks(OptimalSet& set, const TableSide& side, ReducedBasis hull) {
  const double cost = log_of(hull.size() * hull.size() * set.summary->varying.size());
  jobs_.add(cost, "forming table (8)",
            [this, &set, &side, hull = std::move(hull)] { form_table_eight(set, side, hull); });
}

void BlockJobs::form_table_eight(OptimalSet& set, const TableSide& side, const ReducedBasis& hull) {
  std::unique_lock table_lock(table_mutex_);
  const bool enumerates = set.detail == Detail::generators;
  Factors found = enumerates ? find_factors(side, hull, *set.summary, control_)
                             : factors_at_any_vertex(side, hull, *set.summary, control_);
  table_lock.unlock();
  const std::lock_guard lock(mutex_);
  if (enumerates) {
    set.base = std::move(found.base);
    set.blocks.emplace();
  } else {
    set.shapes.emplace();
  }
  for (Polyhedron& polyhedron : found.factors) {
    // A program for each bound, of some pivots for each column, each over the whole table.
    const double cost = log_of(polyhedron.bound_count() * polyhedron.nonbasic.size()) +
                        log_of(polyhedron.rate_count());
    const auto factor = factors_.insert(factors_.end(), {&set, &side, std::move(polyhedron)});
    jobs_.add(cost, "dropping redundant rows", [this, factor] { split_into_blocks(factor); });
  }
}

void BlockJobs::split_into_blocks(std::list<Factor>::iterator factor) {
  OptimalSet& set = *factor->set;
  Polyhedron minimal = factor->polyhedron;  // a stop must leave the factor whole
  const auto sparse_form = [&] {
    return on_model_matrix(factor->polyhedron, *factor->side, control_);
  };
  if (!drop_redundant_bounds_by_hull(minimal, control_)) {
    drop_redundant_bounds(minimal, sparse_form, simplex_, control_);
  }
  // None, unless an old checkpoint is being resumed.
  std::vector<Polyhedron> old_tables = blocks_of_format_1(factor->polyhedron, minimal, control_);
  std::vector<Polyhedron> parts = split_product(std::move(minimal));
  const std::lock_guard lock(mutex_);
  factors_.erase(factor);
  for (std::size_t k = 0; k < parts.size(); ++k) {
    Block& block = add_block(set, parts[k]);
    if (set.shapes && !on_shape) continue;
    parts[k].scale_to_integers();
    if (set.shapes) {
      on_shape(set.side, std::move(parts[k]));
      continue;
    }
    const double cost = log_cost_of_enumeration(parts[k]);
    jobs_.add(cost, "enumerating a block",
              [this, &block, is_old = !old_tables.empty(),
               table = std::move(old_tables.empty() ? parts[k] : old_tables[k])] {
                enumerate(table, is_old, block);
              });
  }
}

// The block takes over the map to the model's coordinates, and keeps its generators as rows
// (x_0, u) of the table.
Block& BlockJobs::add_block(OptimalSet& set, Polyhedron& polyhedron) {
  polyhedron = standard_form(std::move(polyhedron));
  Block block;
  if (polyhedron.is_minimal) block.facets = polyhedron.bound_count();
  for (const auto& [i, form] : coordinate_forms(polyhedron)) block.coordinates.push_back(i);
  for (NonbasicVariable& x : polyhedron.nonbasic)
    block.directions.push_back(std::move(x.direction));
  use_own_coordinates(polyhedron);
  blocks_.push_back({&set, polyhedron.nonbasic[0].id, std::move(block)});
  return blocks_.back().block;
}

void BlockJobs::enumerate(const Polyhedron& table, bool is_of_format_1, Block& block) {
  BlockFiller filler(block, need_, held_bytes_, control_);
  if (method_ == Method::automatic && !is_of_format_1 && is_cut_orthant(table)) {
    block.has_short_rows = true;
    enumerate_cut_orthant(table, filler, control_);
    return filler.finish();
  }
  control_.reserve(table.bound_count() * block.dimension() * sizeof(Integer));
  if (is_of_format_1) {
    enumerate_as_format_1(method_, table, filler, control_);
  } else {
    enumerate_by(method_, table, filler, control_);
  }
  const ResumeOverhead sorting(control_.checkpoint);
  filler.finish();
}

void BlockJobs::publish() {
  for (Factor& factor : std::exchange(factors_, {})) add_block(*factor.set, factor.polyhedron);
  blocks_.sort([](const PlacedBlock& a, const PlacedBlock& b) {
    return std::tie(a.block.coordinates, a.first_variable) <
           std::tie(b.block.coordinates, b.first_variable);
  });
  for (PlacedBlock& placed : std::exchange(blocks_, {})) {
    Block& block = placed.block;
    if (placed.set->shapes) {
      placed.set->shapes->push_back(
          {block.dimension(), block.facets, std::move(block.coordinates)});
    } else {
      placed.set->blocks->push_back(std::move(block));
    }
  }
}

}  // namespace optface
