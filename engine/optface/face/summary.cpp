#include "optface/face/summary.hpp"

#include <algorithm>
#include <utility>

namespace optface {
namespace {

// By variable: the rate of change on the way into the relative interior.
using Velocities = std::vector<Rational>;

void set_form_velocities(const FaceTable& table, Velocities& velocity, const Control& control) {
  for (const Form& form : table.forms) {
    control.check();
    for (const Term& term : form.rates) {
      velocity[form.variable].add_product(term.value,
                                          velocity[table.parameters[term.index].variable]);
    }
  }
}

// A bound that is still tight in the relative interior is tight on the whole set. Each such
// equation removes one parameter, or has become 0 = 0. Short equations go first, and each is
// solved for its shortest column, to keep the table sparse.
void eliminate_implied_equations(FaceTable& table, const Velocities& velocity,
                                 const Control& control) {
  std::vector<std::size_t> equations;
  std::vector<std::size_t> heights(table.parameters.size());
  for (std::size_t r = 0; r < table.forms.size(); ++r) {
    const Form& form = table.forms[r];
    if (form.is_tight() && velocity[form.variable].is_zero()) equations.push_back(r);
    for (const Term& term : form.rates) ++heights[term.index];
  }

  std::vector<bool> eliminated(table.parameters.size());
  while (!equations.empty()) {
    const auto shortest =
        std::min_element(equations.begin(), equations.end(), [&](std::size_t a, std::size_t b) {
          return table.forms[a].rates.size() < table.forms[b].rates.size();
        });
    const std::size_t r = *shortest;
    equations.erase(shortest);
    const SparseVector& rates = table.forms[r].rates;
    if (rates.empty()) continue;
    const std::size_t c =
        std::min_element(rates.begin(), rates.end(), [&](const Term& a, const Term& b) {
          return heights[a.index] < heights[b.index];
        })->index;
    for (const Term& term : rates) {
      if (term.index != c) heights[term.index] += heights[c];  // at most
    }
    control.check();
    table.eliminate(r, c, control);
    eliminated[c] = true;
  }
  table.prune(eliminated);
}

// A short number between a quarter and all of a positive `length`, and not equal to it.
Rational part_of(const Rational& length) {
  if (length.numerator().is_word() && length.denominator().is_word()) return length / 2;
  return power_of_two(magnitude(length) - 1);
}

void step_inward(const FaceTable& table, const Velocities& velocity, std::vector<Rational>& point) {
  std::vector<const Quantity*> moving;
  for (const Quantity& parameter : table.parameters) moving.push_back(&parameter);
  for (const Form& form : table.forms) moving.push_back(&form);

  std::optional<Rational> longest;
  for (const Quantity* quantity : moving) {
    const Rational& rate = velocity[quantity->variable];
    if (rate.is_zero() || !quantity->bound(rate.sign() > 0)) continue;
    Rational length = *quantity->bound(rate.sign() > 0) / rate;
    if (!longest || length < *longest) longest = std::move(length);
  }
  const Rational step = longest ? part_of(*longest) : 1;
  for (const Quantity* quantity : moving) {
    if (!quantity->coordinate) continue;
    point[*quantity->coordinate].add_product(step, velocity[quantity->variable]);
  }
}

// Makes the first coordinate that line c moves its parameter, and takes that coordinate to zero.
void normalize_line(FaceTable& table, std::size_t c, const std::vector<Rational>& base,
                    const Control& control) {
  std::optional<std::size_t> first = table.parameters[c].coordinate;
  std::optional<std::size_t> row;
  for (const Term& term : table.column(c)) {
    const std::optional<std::size_t>& coordinate = table.forms[term.index].coordinate;
    if (coordinate && (!first || *coordinate < *first)) {
      first = coordinate;
      row = term.index;
    }
  }
  if (row) table.exchange(*row, c, control);
  table.move(c, -(base[*first] + table.parameters[c].offset));
}

// Takes the table to a vertex, makes that the base, and moves its lines to `lines`.
void split_off_lines(FaceTable& table, std::vector<Rational>& base,
                     std::vector<SparseVector>& lines, const Control& control) {
  const std::vector<std::size_t> columns = move_to_vertex(table, control);
  for (const std::size_t c : columns) normalize_line(table, c, base, control);
  table.rebase(base);

  std::vector<bool> is_line(table.parameters.size());
  for (const std::size_t c : columns) {
    is_line[c] = true;
    SparseVector& line = lines.emplace_back(1, Term{*table.parameters[c].coordinate, 1});
    for (Term& term : table.column(c)) {
      const std::optional<std::size_t>& coordinate = table.forms[term.index].coordinate;
      if (coordinate) line.push_back({*coordinate, std::move(term.value)});
    }
    sort_terms(line);
  }
  table.prune(is_line);
}

}  // namespace

std::vector<FaceTable> summarize(TableSide& side, const SparseVector& inward, OptimalSet& set,
                                 const Control& control) {
  Velocities velocity(side.variable_count());
  for (const Term& term : inward) velocity[term.index] = term.value;
  // A parameter that stays at its bound is fixed on the whole set: its rates are never needed.
  std::vector<std::size_t> parameters = side.parameters();
  std::erase_if(parameters, [&](std::size_t v) {
    return velocity[v].is_zero() && side.quantity(v).is_tight();
  });
  FaceTable whole = side.take_table(parameters, control);
  set_form_velocities(whole, velocity, control);

  std::vector<Rational> base = side.point();
  Summary summary{.dimension = 0, .varying = {}, .interior = base, .lines = {}};
  std::vector<FaceTable> factors;
  for (FaceTable& table : split(std::move(whole), Coupling::any_form)) {
    eliminate_implied_equations(table, velocity, control);
    summary.dimension += table.parameters.size();
    for (const std::size_t i : table.moving_coordinates()) summary.varying.push_back(i);
    step_inward(table, velocity, summary.interior);
    split_off_lines(table, base, summary.lines, control);
    for (FaceTable& factor : split(std::move(table), Coupling::bounded_form)) {
      factors.push_back(std::move(factor));
    }
  }
  std::sort(summary.varying.begin(), summary.varying.end());
  std::sort(summary.lines.begin(), summary.lines.end(),
            [](const SparseVector& a, const SparseVector& b) { return a[0].index < b[0].index; });
  set.base = std::move(base);
  set.summary = std::move(summary);
  return factors;
}

}  // namespace optface
