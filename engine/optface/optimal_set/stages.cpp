#include "optface/optimal_set/stages.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "optface/lp/hint/policy.hpp"
#include "optface/optimal_set/face_program.hpp"
#include "optface/optimal_set/saved_basis.hpp"

namespace optface {
namespace {

// Keeps an interval to the values that have this sign or are zero.
void keep_sign(Interval& bounds, int sign) {
  if (sign >= 0 && (!bounds.lower || *bounds.lower < 0)) bounds.lower = 0;
  if (sign <= 0 && (!bounds.upper || *bounds.upper > 0)) bounds.upper = 0;
}

// The program of min-abs. Its first columns are the model's, or their positive parts.
struct SplitProgram {
  SplitProgram(const LinearProgram& whole, const Basis& start, const std::vector<bool>& is_negative)
      : program(whole), basis(start.begin(), start.begin() + std::ssize(whole.columns)) {
    program.sense = Sense::minimize;
    negative_part.resize(whole.columns.size());
    for (std::size_t j = 0; j < whole.columns.size(); ++j) {
      const auto& [lower, upper] = whole.columns[j].bounds;
      const bool can_be_positive = !upper || *upper > 0;
      program.columns[j].cost = can_be_positive ? 1 : -1;
      if (can_be_positive && (!lower || *lower < 0)) split(j, is_negative[j]);
    }
    basis.insert(basis.end(), start.begin() + std::ssize(whole.columns), start.end());
  }

  // The negative part is min(x, 0), so it has the same column.
  void split(std::size_t j, bool is_negative) {
    negative_part[j] = program.columns.size();
    LinearProgram::Column part = program.columns[j];
    part.cost = -1;
    keep_sign(part.bounds, -1);
    keep_sign(program.columns[j].bounds, 1);
    program.columns.push_back(std::move(part));
    basis.push_back(is_negative ? basis[j] : Place::upper);
    if (is_negative || basis[j] == Place::zero) basis[j] = Place::lower;
  }

  LinearProgram program;
  Basis basis;
  std::vector<std::optional<std::size_t>> negative_part;  // by column of the model
};

class StageSolver {
 public:
  StageSolver(SolvedStages& stages, bool witnesses, const SimplexOptions& options, Control& control)
      : stages_(stages),
        program_(stages.last),
        witnesses_(witnesses),
        options_(auxiliary_options(options)),
        control_(control) {}

  SimplexResult solve(const LinearProgram& model, const Simplex& table) {
    program_ = model;
    const Rational optimum = table.objective();
    if (const std::optional<Gap>& gap = stages_.asked.within) {
      Rational slack(gap->amount);
      if (gap->is_percent) slack *= abs(optimum) / 100;
      stages_.bound = model.sense == Sense::minimize ? optimum + slack : optimum - slack;
    }
    if (stages_.bound.value_or(optimum) == optimum) {
      keep_optimal_set(table);
    } else {
      keep_near_optimal_set(table);
    }
    for (const Objective& objective : stages_.asked.then) {
      control_.set_phase("solving for a later objective");
      if (objective.is_min_abs) {
        minimize_absolute_values();
        continue;
      }
      set_costs(objective);
      SimplexResult result = optimize(program_, basis_);
      if (!result.table) return result;
      keep_optimal_set(*result.table);
    }
    options_.basis = std::move(basis_);
    return find_saved_optimal_basis(program_, options_, control_);
  }

 private:
  std::size_t column_count() const { return program_.columns.size(); }

  void set_costs(const Objective& objective) {
    program_.sense = objective.sense;
    program_.constant = objective.constant;
    for (LinearProgram::Column& column : program_.columns) column.cost = 0;
    for (const auto& [j, cost] : objective.costs) program_.columns[j].cost = cost;
  }

  // A few exact pivots from the last basis often suffice. If not, the search starts afresh.
  SimplexResult optimize(const LinearProgram& program, const Basis& start) {
    constexpr std::uint64_t kWarmWork = 30'000'000;
    SimplexOptions options = options_;
    options.basis = start;
    if (wants_hint(program, options_)) {
      Simplex warm(program, options, control_);
      std::uint64_t budget = kWarmWork;
      options.basis.reset();
      if (warm.solve_within(budget) != Outcome::unknown) options.basis = warm.basis();
    }
    SimplexResult result = find_saved_optimal_basis(program, options, control_);
    if (result.status == Outcome::infeasible) throw std::logic_error("a stage has no point");
    return result;
  }

  // `first_row` is the variable of row 0 in the table.
  SolvedStages::Optimum& record(const Simplex& table, std::size_t first_row) {
    is_negative_.resize(column_count());
    for (std::size_t j = 0; j < column_count(); ++j) is_negative_[j] = table.estimate(j) < 0;
    stages_.optima.push_back({table.objective()});
    SolvedStages::Optimum& optimum = stages_.optima.back();
    if (!witnesses_) return optimum;
    optimum.point = table.first_values(column_count());
    for (std::size_t i = 0; i < program_.rows.size(); ++i) {
      if (table.has_zero_reduced_cost(first_row + i)) continue;
      optimum.prices.push_back({i, table.reduced_cost(first_row + i)});
    }
    return optimum;
  }

  void keep_optimal_set(const Simplex& table) {
    record(table, column_count());
    program_ = face_program(program_, table, control_);
    basis_ = table.basis();
  }

  void keep_near_optimal_set(const Simplex& table) {
    record(table, column_count());
    LinearProgram::Constraint row{"within", {}};
    while (std::ranges::count(program_.rows, row.name, &LinearProgram::Constraint::name) > 0) {
      row.name += '_';
    }
    (program_.sense == Sense::minimize ? row.bounds.upper : row.bounds.lower) =
        stages_.bound.value().to_mpq() - program_.constant;
    for (LinearProgram::Column& column : program_.columns) {
      if (column.cost != 0) column.entries.push_back({program_.rows.size(), column.cost});
    }
    program_.rows.push_back(std::move(row));
    basis_ = table.basis();
    basis_.push_back(Place::basic);
    set_costs({});
  }

  void minimize_absolute_values() {
    const SplitProgram split(program_, basis_, is_negative_);
    const SimplexResult result = optimize(split.program, split.basis);
    const Simplex& table = *result.table;
    const std::size_t first_row = split.program.columns.size();
    SparseVector& point = record(table, first_row).point;
    point.clear();
    basis_.clear();
    for (std::size_t j = 0; j < column_count(); ++j) {
      const std::optional<std::size_t>& q = split.negative_part[j];
      const Rational x = q ? table.value(j) + table.value(*q) : table.value(j);
      if (witnesses_ && !x.is_zero()) point.push_back({j, x});
      // The column's worth at the shadow prices. Where x is zero, a worth of 1 or -1 lets it move.
      const Rational worth = Rational(split.program.columns[j].cost) - table.reduced_cost(j);
      const int sign = x.is_zero() && abs(worth) == 1 ? worth.sign() : x.sign();
      Interval& bounds = program_.columns[j].bounds;
      if (worth == sign) {
        keep_sign(bounds, sign);
      } else {
        bounds.lower = bounds.upper = x.to_mpq();
      }
      const Place at_bound = bounds.lower == x.to_mpq() ? Place::lower : Place::upper;
      basis_.push_back(table.is_basic(j) || (q && table.is_basic(*q)) ? Place::basic : at_bound);
    }
    program_.rows = face_program(split.program, table, control_).rows;
    basis_.insert(basis_.end(), table.basis().end() - std::ssize(program_.rows),
                  table.basis().end());
  }

  SolvedStages& stages_;
  LinearProgram& program_;  // between stages it has no costs
  Basis basis_;
  std::vector<bool> is_negative_;  // by column, at that basis; it only chooses a start
  bool witnesses_;
  SimplexOptions options_;
  Control& control_;
};

}  // namespace

SimplexResult solve_stages(const LinearProgram& model, const Simplex& table, SolvedStages& stages,
                           bool witnesses, const SimplexOptions& options, Control& control) {
  return StageSolver(stages, witnesses, options, control).solve(model, table);
}

}  // namespace optface
