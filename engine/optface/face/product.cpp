#include "optface/face/product.hpp"

#include <algorithm>
#include <cmath>
#include <memory>
#include <utility>

#include "optface/exact/vector.hpp"
#include "optface/face/extremes.hpp"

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

// The ranges of one set. A coordinate that several factors move has the sum of their ranges.
class RangeSums {
 public:
  RangeSums(OptimalSet& set, const std::vector<FaceTable>& factors) : set_(set) {
    for (const FaceTable& factor : factors) {
      for (const std::size_t i : factor.moving_coordinates()) {
        ++open_.try_emplace(i, Sum{{set.base[i], set.base[i]}, 0}).first->second.missing_terms;
      }
    }
    for (const SparseVector& line : set.summary->lines) {
      for (const Term& term : line) finish(term.index, {});
    }
  }

  bool wants(std::size_t coordinate) const { return open_.contains(coordinate); }

  void add(std::size_t coordinate, const Range& offsets) {
    Sum& sum = open_.at(coordinate);
    add_end(sum.range.lower, offsets.lower);
    add_end(sum.range.upper, offsets.upper);
    if (--sum.missing_terms == 0) finish(coordinate, sum.range);
  }

 private:
  struct Sum {
    Range range;
    std::size_t missing_terms;
  };

  static void add_end(std::optional<Rational>& sum, const std::optional<Rational>& end) {
    sum = sum && end ? std::optional(*sum + *end) : std::nullopt;
  }

  void finish(std::size_t coordinate, const Range& range) {
    const std::vector<std::size_t>& varying = set_.summary->varying;
    const auto place = std::lower_bound(varying.begin(), varying.end(), coordinate);
    (*set_.ranges)[place - varying.begin()] = range;
    open_.erase(coordinate);
  }

  OptimalSet& set_;
  std::map<std::size_t, Sum> open_;
};

// The table without the coordinates whose ranges are known.
FaceTable for_ranges(FaceTable table, const RangeSums& sums) {
  const auto hide = [&](Quantity& quantity) {
    if (quantity.coordinate && !sums.wants(*quantity.coordinate)) quantity.coordinate.reset();
  };
  std::for_each(table.parameters.begin(), table.parameters.end(), hide);
  std::for_each(table.forms.begin(), table.forms.end(), hide);
  table.prune(std::vector<bool>(table.parameters.size()));
  return table;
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

class BlockFiller final : public RowSink {
 public:
  explicit BlockFiller(Block& block) : block_(block) {}
  void add(RowKind kind, IntegerView row) override {
    (kind == RowKind::vertex ? block_.vertices : block_.rays).add(row);
  }

 private:
  Block& block_;
};

// The base first, then the vertices that move the first parameters only.
bool precedes(IntegerView a, IntegerView b) {
  return std::lexicographical_compare(a.rbegin(), a.rend(), b.rbegin(), b.rend());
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

void ProductWork::add(OptimalSet& set, bool ranges, const TableSide& side,
                      std::vector<NullVector> hull) {
  if (ranges) set.ranges.emplace(set.summary->varying.size());
  if (!ranges && set.detail == Detail::summary) return;
  const double cost =
      std::log1p(static_cast<double>(hull.size() * hull.size() * set.summary->varying.size()));
  jobs_.emplace(cost, [this, &set, &side, hull = std::move(hull)] {
    control_.set_phase("forming table (8)");
    Factors factors = find_factors(side, hull, control_);
    set.base = std::move(factors.base);
    if (set.ranges) queue_ranges(set, factors.tables);
    if (set.detail == Detail::generators) queue_blocks(set, std::move(factors.tables));
  });
}

void ProductWork::queue_ranges(OptimalSet& set, const std::vector<FaceTable>& factors) {
  const auto sums = std::make_shared<RangeSums>(set, factors);
  for (const FaceTable& factor : factors) {
    control_.check();
    auto job = [this, sums, table = for_ranges(factor, *sums)]() mutable {
      control_.set_phase("finding ranges");
      find_ranges(
          std::move(table), [&](std::size_t i, const Range& range) { sums->add(i, range); },
          control_);
    };
    jobs_.emplace(log_cost_of_programs(factor), std::move(job));
  }
}

void ProductWork::queue_blocks(OptimalSet& set, std::vector<FaceTable> factors) {
  set.blocks.emplace();
  for (FaceTable& table : factors) {
    const auto factor = unrefined_.insert(unrefined_.end(), {&set, std::move(table)});
    jobs_.emplace(log_cost_of_programs(factor->table), [this, factor] { refine(factor); });
  }
}

void ProductWork::run() {
  while (!jobs_.empty()) {
    control_.check();
    jobs_.extract(jobs_.begin()).mapped()();
  }
}

void ProductWork::refine(std::list<Factor>::iterator factor) {
  control_.set_phase("dropping redundant rows");
  OptimalSet* set = factor->set;
  FaceTable table = factor->table;  // a stop must leave the factor whole
  drop_redundant_bounds(table, control_);
  unrefined_.erase(factor);
  table.rebase(set->base);
  for (FaceTable& part : split(std::move(table), Coupling::bounded_form)) {
    Block& block = blocks_.emplace_back(PlacedBlock{set, to_block(std::move(part))}).block;
    jobs_.emplace(log_cost_of_enumeration(block), [this, &block] { enumerate(block); });
  }
}

void ProductWork::enumerate(Block& block) {
  BlockFiller filler(block);
  control_.set_phase("enumerating a block");
  find_generators(block_system(block), method_, filler, control_);
  block.vertices.sort(precedes, control_);
  block.rays.sort(precedes, control_);
  block.complete = true;
}

void ProductWork::publish() {
  jobs_.clear();
  for (Factor& factor : unrefined_) {
    blocks_.push_back({factor.set, to_block(std::move(factor.table))});
  }
  unrefined_.clear();
  blocks_.sort([](const PlacedBlock& a, const PlacedBlock& b) {
    return a.block.coordinates < b.block.coordinates;
  });
  for (PlacedBlock& placed : blocks_) placed.set->blocks->push_back(std::move(placed.block));
  blocks_.clear();
}

}  // namespace optface
