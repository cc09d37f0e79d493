#include "checker/stages.hpp"

#include <algorithm>

namespace optface::checker {
namespace {

using Values = std::vector<mpq_class>;

mpq_class read_fraction(Records& records) {
  const mpz_class numerator = records.integer();
  const mpz_class denominator = records.integer();
  require(denominator > 0, "a denominator must be positive");
  return ratio(numerator, denominator);
}

// A point of `size` coordinates, which are then counted from 0.
Values read_rationals(Records& records, std::size_t size) {
  const Sparse terms = records.sparse(size + 1);
  require(!terms.empty() && terms[0].index == 0 && terms[0].value > 0,
          "a point needs a positive denominator at index 0");
  Values x(size);
  for (auto term = terms.begin() + 1; term != terms.end(); ++term) {
    x[term->index - 1] = ratio(term->value, terms[0].value);
    records.charge(terms[0].value);
  }
  return x;
}

// If a feasible x has each variable at the bound that the sign of its reduced cost names, then x is
// optimal, and so are exactly the feasible points that agree with it where that cost is not zero.
void check_slackness(Interval& bounds, const mpq_class& value, const mpq_class& reduced_cost,
                     Sense sense) {
  require(bounds.lower.value_or(value) <= value && value <= bounds.upper.value_or(value),
          "the point of a stage is not feasible");
  if (reduced_cost == 0) return;
  require(((reduced_cost > 0) == (sense == Sense::minimize) ? bounds.lower : bounds.upper) == value,
          "the point and the prices of a stage are not complementary");
  bounds = {value, value};
}

// For min-abs, takes costs s with |s_j| <= 1 and s_j x_j = |x_j|. The sum of absolute values is at
// least s z at every z, so its minimisers are those of s z at which every |z_j| = s_j z_j.
void linearize(LinearProgram::Column& column, const mpq_class& x, const mpq_class& worth) {
  column.cost = x != 0 ? mpq_class(sgn(x)) : std::clamp(worth, mpq_class(-1), mpq_class(1));
}
void keep_to_sign_of_cost(LinearProgram::Column& column) {
  auto& [lower, upper] = column.bounds;
  if (column.cost != -1 && (!lower || *lower < 0)) lower = 0;
  if (column.cost != 1 && (!upper || *upper > 0)) upper = 0;
}

// Returns the optimal value, and leaves a program without costs whose feasible set is the optimal.
mpq_class check_stage(Records& records, LinearProgram& lp, bool is_min_abs) {
  records.expect("point");
  const Values x = read_rationals(records, lp.columns.size());
  records.expect("prices");
  const Values y = read_rationals(records, lp.rows.size());
  Values activities(y.size());
  mpq_class value = lp.constant;
  for (std::size_t j = 0; j < x.size(); ++j) {
    LinearProgram::Column& column = lp.columns[j];
    mpq_class worth = 0;
    for (const auto& [i, a] : column.entries) {
      activities[i] += a * x[j];
      worth += a * y[i];
    }
    if (is_min_abs) linearize(column, x[j], worth);
    check_slackness(column.bounds, x[j], column.cost - worth, lp.sense);
    if (is_min_abs) keep_to_sign_of_cost(column);
    value += column.cost * x[j];
    column.cost = 0;
  }
  for (std::size_t i = 0; i < y.size(); ++i) {
    check_slackness(lp.rows[i].bounds, activities[i], y[i], lp.sense);
  }
  lp.constant = 0;
  lp.sense = Sense::minimize;
  records.expect("value");
  if (records.word() != value.get_str()) {
    reject("the claimed value is wrong: the point gives {}", value.get_str());
  }
  return value;
}

// With a gap of zero, the set so far stays the optimal set.
void widen(ProvedStages& stages, const LinearProgram& model, const mpq_class& gap) {
  const bool minimizes = model.sense == Sense::minimize;
  stages.bound = stages.values[0] + (minimizes ? 1 : -1) * gap;
  if (gap == 0) return;
  LinearProgram& lp = stages.last;
  lp.columns = model.columns;
  lp.rows = model.rows;
  for (LinearProgram::Column& column : lp.columns) {
    if (column.cost != 0) column.entries.push_back({lp.rows.size(), column.cost});
    column.cost = 0;
  }
  Interval& bounds = lp.rows.emplace_back().bounds;
  (minimizes ? bounds.upper : bounds.lower) = *stages.bound - model.constant;
}

// Sets the objective, and returns it in the model's names.
std::string read_objective(Records& records, std::string_view sense, LinearProgram& lp) {
  require(sense == "min" || sense == "max", "expected min, max or min-abs");
  lp.sense = sense == "min" ? Sense::minimize : Sense::maximize;
  lp.constant = read_fraction(records);
  const Values costs = read_rationals(records, lp.columns.size());
  std::string sum;
  const auto add = [&](const mpq_class& factor, const std::string& name) {
    sum += factor < 0 ? " -" : (sum.empty() ? "" : " +");
    if (abs(factor) != 1 || name.empty()) sum += ' ' + mpq_class(abs(factor)).get_str();
    if (!name.empty()) sum += ' ' + name;
  };
  for (std::size_t j = 0; j < costs.size(); ++j) {
    lp.columns[j].cost = costs[j];
    if (costs[j] != 0) add(costs[j], lp.columns[j].name);
  }
  if (lp.constant != 0 || sum.empty()) add(lp.constant, "");
  return std::string(sense) + sum;
}

}  // namespace

ProvedStages check_stages(Records& records, const LinearProgram& model) {
  ProvedStages stages;
  stages.last = model;
  stages.values.push_back(check_stage(records, stages.last, false));
  if (records.accept("within")) {
    const mpq_class gap = read_fraction(records);
    const std::string_view kind = records.word();
    require(gap >= 0 && (kind == "absolute" || kind == "percent"), "the gap is malformed");
    widen(stages, model, kind == "percent" ? mpq_class(gap * abs(stages.values[0]) / 100) : gap);
    stages.text = fmt::format(
        "within {}{}: the objective is at {} {}\n", gap.get_str(), kind == "percent" ? "%" : "",
        model.sense == Sense::minimize ? "most" : "least", stages.bound->get_str());
  }
  while (!stages.is_open && records.accept("then")) {
    const std::string_view word = records.word();
    const bool is_min_abs = word == "min-abs";
    stages.text += "then " + (is_min_abs ? "min-abs" : read_objective(records, word, stages.last));
    stages.is_open = !is_min_abs && records.is_next("unbounded");
    if (!stages.is_open) stages.values.push_back(check_stage(records, stages.last, is_min_abs));
    stages.text += ": " + (stages.is_open ? "unbounded" : stages.values.back().get_str()) + '\n';
  }
  require(!stages.text.empty(), "expected the record \"within\" or \"then\"");
  return stages;
}

}  // namespace optface::checker
