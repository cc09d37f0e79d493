// A Model, and its edits.
#include <fmt/format.h>

#include <map>

#include "library/access.hpp"
#include "optface/io/read/words.hpp"

namespace optface::v1 {
namespace {

using Names = std::unordered_map<std::string, std::size_t>;
using Entry = engine::LinearProgram::Entry;

void check_new_name(const std::string& name, const Names& taken, const char* what) {
  if (name.empty() || !is_printable(name)) {
    throw std::invalid_argument(
        fmt::format("the name of {} {} is empty, is not UTF-8, or holds a control character", what,
                    taken.size()));
  }
  if (taken.contains(name)) {
    throw std::invalid_argument(fmt::format("two {}s are named '{}'", what, name));
  }
}

std::size_t find_name(const std::string& name, const Names& names, const char* what) {
  const auto found = names.find(name);
  if (found == names.end()) throw std::out_of_range(fmt::format("no {} is named '{}'", what, name));
  return found->second;
}

// Programs that have no infinity write their type's largest number for it.
bool stands_for_infinity(const mpq_class& bound) {
  static const std::array<mpq_class, 3> kLargest = {
      Number(std::numeric_limits<double>::max()).value(),
      Number(std::numeric_limits<float>::max()).value(),
      Number(double{std::numeric_limits<float>::max()}).value()};
  return !bound.get_num().fits_slong_p() &&
         std::ranges::find(kLargest, mpq_class(abs(bound))) != kLargest.end();
}

engine::Interval interval_of(const Number& lower, const Number& upper) {
  const bool is_fixed = lower.is_finite() && upper.is_finite() && lower.value() == upper.value();
  const auto end = [&](const Number& bound, int side) -> std::optional<mpq_class> {
    const bool is_outward = bound.sign() == side;
    if (bound.is_finite()) {
      if (is_outward && !is_fixed && stands_for_infinity(bound.value())) return std::nullopt;
      return bound.value();
    }
    if (is_outward) return std::nullopt;
    throw std::invalid_argument(side < 0 ? "a lower bound cannot be +infinity"
                                         : "an upper bound cannot be -infinity");
  };
  return {end(lower, -1), end(upper, +1)};
}

// The nonzero coefficients, by variable.
std::map<std::size_t, mpq_class> add_up(const std::vector<Term>& terms, std::size_t variables) {
  std::map<std::size_t, mpq_class> sums;
  for (const Term& term : terms) {
    sums[checked_index(term.variable, variables, "variable")] += term.coefficient.value();
  }
  std::erase_if(sums, [](const auto& sum) { return sgn(sum.second) == 0; });
  return sums;
}

void set_objective(engine::LinearProgram& program, engine::Sense sense,
                   const std::vector<Term>& terms, const Number& constant) {
  const auto costs = add_up(terms, program.columns.size());
  program.constant = constant.value();
  program.sense = sense;
  for (auto& column : program.columns) column.cost = 0;
  for (const auto& [j, cost] : costs) program.columns[j].cost = cost;
}

// The column's entry in this row, or where it belongs.
template <class Column>
auto entry_place(Column& column, std::size_t row) {
  return std::ranges::lower_bound(column.entries, row, {}, &Entry::row);
}

void set_entry(engine::LinearProgram::Column& column, std::size_t row, const mpq_class& value) {
  const auto place = entry_place(column, row);
  if (place == column.entries.end() || place->row != row) {
    if (sgn(value) != 0) column.entries.insert(place, {row, value});
  } else if (sgn(value) == 0) {
    column.entries.erase(place);
  } else {
    place->value = value;
  }
}

std::vector<bool> mask_of(const std::vector<std::size_t>& indices, std::size_t count,
                          const char* what) {
  std::vector<bool> mask(count);
  for (const std::size_t i : indices) mask[checked_index(i, count, what)] = true;
  return mask;
}

// Erases the items at `first + i` for which mask[i] holds.
template <class Item>
void erase_marked(std::vector<Item>& items, const std::vector<bool>& mask, std::size_t first = 0) {
  std::size_t kept = 0;
  for (std::size_t k = 0; k < items.size(); ++k) {
    if (k >= first && k - first < mask.size() && mask[k - first]) continue;
    if (kept != k) items[kept] = std::move(items[k]);
    ++kept;
  }
  items.resize(kept);
}

template <class Item>
std::shared_ptr<Names> numbers_by_name(const std::vector<Item>& items, const Poll& poll = {}) {
  auto names = std::make_shared<Names>(items.size());
  for (const Item& item : items) {
    if (poll) poll(0);
    names->emplace(item.name, names->size());
  }
  return names;
}

// Gives each of `items` the place of its namesake among `solved`.
template <class Item>
void match_places(const std::vector<Item>& solved, const Place* solved_places,
                  const std::vector<Item>& items, const Names& names, Place* places) {
  for (std::size_t k = 0; k < solved.size(); ++k) {
    if (k < items.size() && items[k].name == solved[k].name) {
      places[k] = solved_places[k];
    } else if (const auto found = names.find(solved[k].name); found != names.end()) {
      places[found->second] = solved_places[k];
    }
  }
}

void take_start(Model& model, const engine::LinearProgram& solved, const Basis& basis) {
  if (basis.empty()) return;
  auto& state = Access::state(model);
  const engine::LinearProgram& program = *state.program;
  Basis start = slack_basis(program);
  match_places(solved.columns, basis.data(), program.columns, *state.variables, start.data());
  match_places(solved.rows, basis.data() + solved.columns.size(), program.rows, *state.constraints,
               start.data() + program.columns.size());
  state.start = std::move(start);
}

}  // namespace

Model model_of(engine::LinearProgram program, std::string file, const Poll& poll) {
  Model model;
  auto& state = Access::state(model);
  state.variables = numbers_by_name(program.columns, poll);
  state.constraints = numbers_by_name(program.rows, poll);
  *state.program = std::move(program);
  state.file = std::move(file);
  return model;
}

Model::Model() : state_(std::make_unique<State>()) {}
Model::Model(const Model& other) : state_(std::make_unique<State>(*other.state_)) {}
Model& Model::operator=(const Model& other) { return *this = Model(other); }
Model::Model(Model&& other) noexcept = default;
Model& Model::operator=(Model&& other) noexcept = default;
Model::~Model() = default;

void Model::mark_relaxed() { state_->program_to_change().is_relaxed = true; }

std::size_t Model::add_variable(const std::string& name, const Number& lower, const Number& upper) {
  check_new_name(name, *state_->variables, "variable");
  const std::size_t j = variable_count();
  state_->program_to_change().columns.push_back({name, interval_of(lower, upper), 0, {}});
  to_change(state_->variables).emplace(name, j);
  if (Basis& start = state_->start; !start.empty()) {
    start.insert(start.begin() + static_cast<std::ptrdiff_t>(j), Place::lower);
  }
  return j;
}

std::size_t Model::add_constraint(const std::string& name, const std::vector<Term>& terms,
                                  const Number& lower, const Number& upper) {
  check_new_name(name, *state_->constraints, "constraint");
  const auto coefficients = add_up(terms, variable_count());
  const std::size_t i = constraint_count();
  state_->program_to_change().rows.push_back({name, interval_of(lower, upper)});
  to_change(state_->constraints).emplace(name, i);
  if (!state_->start.empty()) state_->start.push_back(Place::basic);
  for (const auto& [j, value] : coefficients) {
    state_->program_to_change().columns[j].entries.push_back({i, value});
  }
  return i;
}

void Model::minimize(const std::vector<Term>& terms, const Number& constant) {
  set_objective(state_->program_to_change(), engine::Sense::minimize, terms, constant);
}

void Model::maximize(const std::vector<Term>& terms, const Number& constant) {
  set_objective(state_->program_to_change(), engine::Sense::maximize, terms, constant);
}

void Model::set_variable_bounds(std::size_t variable, const Number& lower, const Number& upper) {
  checked_index(variable, variable_count(), "variable");
  state_->program_to_change().columns[variable].bounds = interval_of(lower, upper);
}

void Model::set_constraint_bounds(std::size_t constraint, const Number& lower,
                                  const Number& upper) {
  checked_index(constraint, constraint_count(), "constraint");
  state_->program_to_change().rows[constraint].bounds = interval_of(lower, upper);
}

void Model::set_cost(std::size_t variable, const Number& cost) {
  checked_index(variable, variable_count(), "variable");
  state_->program_to_change().columns[variable].cost = cost.value();
}

void Model::set_coefficient(std::size_t constraint, std::size_t variable,
                            const Number& coefficient) {
  checked_index(constraint, constraint_count(), "constraint");
  checked_index(variable, variable_count(), "variable");
  set_entry(state_->program_to_change().columns[variable], constraint, coefficient.value());
}

void Model::set_terms(std::size_t constraint, const std::vector<Term>& terms) {
  checked_index(constraint, constraint_count(), "constraint");
  const auto coefficients = add_up(terms, variable_count());
  auto& columns = state_->program_to_change().columns;
  const mpq_class zero;
  for (auto& column : columns) set_entry(column, constraint, zero);
  for (const auto& [j, value] : coefficients) set_entry(columns[j], constraint, value);
}

void Model::remove_variables(const std::vector<std::size_t>& variables) {
  const std::vector<bool> gone = mask_of(variables, variable_count(), "variable");
  if (variables.empty()) return;
  auto& columns = state_->program_to_change().columns;
  erase_marked(columns, gone);
  erase_marked(state_->start, gone);
  state_->variables = numbers_by_name(columns);
}

void Model::remove_constraints(const std::vector<std::size_t>& constraints) {
  const std::vector<bool> gone = mask_of(constraints, constraint_count(), "constraint");
  if (constraints.empty()) return;
  std::vector<std::size_t> numbers(gone.size());
  for (std::size_t i = 1; i < gone.size(); ++i) numbers[i] = numbers[i - 1] + (gone[i - 1] ? 0 : 1);
  engine::LinearProgram& program = state_->program_to_change();
  for (auto& column : program.columns) {
    std::erase_if(column.entries, [&](const Entry& entry) { return gone[entry.row]; });
    for (Entry& entry : column.entries) entry.row = numbers[entry.row];
  }
  erase_marked(program.rows, gone);
  erase_marked(state_->start, gone, variable_count());
  state_->constraints = numbers_by_name(program.rows);
}

void Model::start_from(const Solution& solution) {
  take_start(*this, *Access::state(solution).program, Access::state(solution).basis);
}

void Model::start_from(const Model& other) {
  take_start(*this, *other.state_->program, other.state_->start);
}

std::size_t Model::variable_count() const { return state_->program->columns.size(); }

std::size_t Model::constraint_count() const { return state_->program->rows.size(); }

std::string Model::variable_name(std::size_t variable) const {
  return state_->program->columns[checked_index(variable, variable_count(), "variable")].name;
}

std::string Model::constraint_name(std::size_t constraint) const {
  return state_->program->rows[checked_index(constraint, constraint_count(), "constraint")].name;
}

std::size_t Model::variable(const std::string& name) const {
  return find_name(name, *state_->variables, "variable");
}

std::size_t Model::constraint(const std::string& name) const {
  return find_name(name, *state_->constraints, "constraint");
}

Range Model::variable_bounds(std::size_t variable) const {
  checked_index(variable, variable_count(), "variable");
  const auto& [lower, upper] = state_->program->columns[variable].bounds;
  return {lower, upper};
}

Range Model::constraint_bounds(std::size_t constraint) const {
  checked_index(constraint, constraint_count(), "constraint");
  const auto& [lower, upper] = state_->program->rows[constraint].bounds;
  return {lower, upper};
}

mpq_class Model::cost(std::size_t variable) const {
  return state_->program->columns[checked_index(variable, variable_count(), "variable")].cost;
}

std::vector<Term> Model::terms(std::size_t constraint) const {
  checked_index(constraint, constraint_count(), "constraint");
  std::vector<Term> terms;
  for (std::size_t j = 0; j < variable_count(); ++j) {
    const auto& column = state_->program->columns[j];
    const auto place = entry_place(column, constraint);
    if (place != column.entries.end() && place->row == constraint)
      terms.push_back({j, place->value});
  }
  return terms;
}

}  // namespace optface::v1
