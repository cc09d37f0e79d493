#include "optface/enumerate/bas/steps.hpp"

#include <algorithm>

#include "optface/exact/ratios.hpp"

namespace optface {
namespace {

const Integer kUnitWeight = 1;

std::uint64_t step_work(const Tableau& table) { return 100 + table.row_count(); }

}  // namespace

SimplexSteps::SimplexSteps(const ProblemV& problem, EdgeMethod edges, bool wants_coordinates,
                           SearchHost& host, Control& control)
    : table_(problem.table),
      is_projective_(problem.chart == Chart::projective),
      wants_coordinates_(wants_coordinates),
      host_(host),
      control_(control),
      edge_finder_(edges, host.counts, control),
      steps_(table_.column_count(), Step(table_.variable_count())),
      nonbasic_(table_.variable_count()),
      vertex_(table_.column_count()),
      sum_(table_.row_count()),
      blocking_(table_.row_count()),
      direction_(table_.column_count()),
      neighbour_(table_.column_count()) {
  for (const Col c : table_.columns()) units_.push_back({c, &kUnitWeight});
}

void SimplexSteps::move_to(const VariableSet& zeros) {
  control_.check();
  ++host_.counts.bases;
  host_.counts.pivots += optface::move_to(table_, zeros);
  const Work exchange = exchange_work(table_);
  host_.counts.work.plain += exchange.plain + step_work(table_) * table_.column_count();
  host_.counts.work.length += exchange.length;
  assign_nonbasic(nonbasic_, table_);
  tight_.clear();
  zeros.for_each([&](Var v) {
    if (table_.is_basic(v)) tight_.push_back(table_.row_of(v));
  });
  steps_taken_ = 0;
  vertex_bits_.reset();
}

Step& SimplexSteps::along_column(Col c) {
  Step& step = steps_[c.index];
  step.weights = {&units_[c.index], 1};
  step.direction = table_.column(c);
  step.end.zeros.assign(nonbasic_.key());
  step.end.zeros.erase(table_.variable(c));
  step.end.degenerate = false;
  return step;
}

Step& SimplexSteps::along_sum(std::span<const Weight> weights) {
  Step& step = steps_[kConstant.index];
  step.end.zeros.assign(nonbasic_.key());
  multiples_.clear();
  for (const Weight& weight : weights) {
    step.end.zeros.erase(table_.variable(weight.column));
    multiples_.push_back({weight.value, table_.column(weight.column)});
  }
  step.weights = weights;
  step.direction = {sum_, weighted_sum(sum_, multiples_, Reduce::no)};
  std::size_t still_tight = 0;
  for (const Row r : tight_) {
    const bool zero = sum_[r.index].is_zero();
    step.end.zeros.insert_if(table_.variable(r), zero);
    still_tight += static_cast<std::size_t>(zero);
  }
  step.end.degenerate = still_tight >= weights.size();
  return step;
}

bool SimplexSteps::for_each_edge(const std::function<bool(Step&)>& visit) {
  bool go_on = true;
  const auto visit_sum = [&](std::span<const Weight> weights) {
    go_on = go_on && visit(along_sum(weights));
  };
  const auto meter = [&](std::uint64_t work) {
    host_.counts.work.degenerate += work;
    return go_on = go_on && host_.may_continue();
  };
  edge_finder_.find_edges({table_, tight_}, visit_sum, meter);
  const std::uint64_t plain_steps = std::min<std::uint64_t>(steps_taken_, table_.column_count());
  host_.counts.work.degenerate += 2 * step_work(table_) * (steps_taken_ - plain_steps);
  return go_on;
}

bool SimplexSteps::find_far_end(Step& step) {
  ++steps_taken_;
  ++host_.counts.steps;
  const BoundedView constants = table_.column(kConstant);
  // The row that blocked this column at the last vertex is a good first guess.
  const std::size_t guess = step.blocking.value_or(Row(0)).index;
  std::size_t count = least_ratios(constants, step.direction, blocking_.data(), guess);
  step.blocking = count > 0 ? std::optional(Row(blocking_[0])) : std::nullopt;
  if (!step.blocking) {
    if (!is_projective_) return false;
    // The direction itself is the next ray of the cone.
    step.end.zeros.insert(table_.variable(kConstant));
    for (const Row r : table_.rows()) {
      if (step.direction.entries[r.index].is_zero() && !constants.entries[r.index].is_zero()) {
        blocking_[count++] = r.index;
      }
    }
  }
  for (std::size_t i = 0; i < count; ++i) step.end.zeros.insert(table_.variable(Row(blocking_[i])));
  step.end.degenerate |= count > (step.blocking ? 1U : 0U);
  return true;
}

IntegerView SimplexSteps::coordinates(const Step& step) {
  if (!wants_coordinates_) return {};
  const int heading_bits = read_coordinates(direction_, step.direction.entries, step.weights);
  if (!step.blocking) return direction_;
  if (!vertex_bits_) {
    vertex_bits_ =
        read_coordinates(vertex_, table_.column(kConstant).entries, {&units_[kConstant.index], 1});
  }
  combine(neighbour_, -step.direction.entries[step.blocking->index], {vertex_, *vertex_bits_},
          table_.at(*step.blocking, kConstant), {direction_, heading_bits});
  return neighbour_;
}

// The coordinates of a weighted sum of columns whose rows are known. Returns their bound.
int SimplexSteps::read_coordinates(IntegerSpan out, IntegerView rows,
                                   std::span<const Weight> weights) const {
  const Integer zero;
  for (std::size_t i = 0; i < out.size(); ++i) {
    out[i] = table_.is_basic(Var(i)) ? rows[table_.row_of(Var(i)).index] : zero;
  }
  for (const Weight& weight : weights) {
    const Var v = table_.variable(weight.column);
    if (v.index < out.size()) out[v.index].add_product(*weight.value, table_.scale(weight.column));
  }
  return max_bits(out);
}

}  // namespace optface
