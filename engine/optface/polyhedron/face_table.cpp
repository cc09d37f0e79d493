#include "optface/polyhedron/face_table.hpp"

#include <algorithm>
#include <cassert>
#include <utility>

#include "optface/linear_algebra/components.hpp"

namespace optface {
namespace {

bool breaks_tie(const Form& form, const Form& best, TieBreak tie_break) {
  return tie_break == TieBreak::sparsest ? form.rates.size() < best.rates.size()
                                         : form.variable < best.variable;
}

void rebase_quantity(Quantity& quantity, std::vector<Rational>& base) {
  if (quantity.offset.is_zero()) return;
  if (quantity.coordinate) base[*quantity.coordinate] += quantity.offset;
  for (const bool upper : {false, true}) {
    if (quantity.bound(upper)) *quantity.bound(upper) -= quantity.offset;
  }
  quantity.offset = 0;
}

}  // namespace

std::vector<SparseVector> FaceTable::directions() const {
  std::vector<SparseVector> result(parameters.size());
  for (std::size_t c = 0; c < parameters.size(); ++c) {
    if (parameters[c].coordinate) result[c].push_back({*parameters[c].coordinate, 1});
  }
  for (const Form& form : forms) {
    if (!form.coordinate) continue;
    for (const Term& term : form.rates)
      result[term.index].push_back({*form.coordinate, term.value});
  }
  for (SparseVector& direction : result) sort_terms(direction);
  return result;
}

std::vector<std::size_t> FaceTable::moving_coordinates() const {
  std::vector<std::size_t> result;
  for (const Quantity& parameter : parameters) {
    if (parameter.coordinate) result.push_back(*parameter.coordinate);
  }
  for (const Form& form : forms) {
    if (form.coordinate && !form.rates.empty()) result.push_back(*form.coordinate);
  }
  std::sort(result.begin(), result.end());
  return result;
}

std::size_t FaceTable::bound_count() const {
  std::size_t count = 0;
  for (const bool upper : {false, true}) {
    for (const Quantity& parameter : parameters) count += parameter.bound(upper).has_value();
    for (const Form& form : forms) count += form.bound(upper).has_value();
  }
  return count;
}

Step FaceTable::ratio_test(std::size_t c, bool up, TieBreak tie_break) const {
  Step best;
  if (parameters[c].bound(up)) best.length = parameters[c].slack(up);
  for (std::size_t r = 0; r < forms.size(); ++r) {
    const Form& form = forms[r];
    const Rational* rate = form.is_free() ? nullptr : find_entry(form.rates, c);
    if (rate == nullptr) continue;
    const bool rises = (rate->sign() > 0) == up;
    if (!form.bound(rises)) continue;
    if (best.length && best.length->is_zero() && !form.is_at(rises)) continue;
    Rational length = abs(form.slack(rises) / *rate);
    if (!best.length || length < *best.length ||
        (best.row && length == *best.length && breaks_tie(form, forms[*best.row], tie_break))) {
      best = {std::move(length), r};
    }
  }
  return best;
}

void FaceTable::move(std::size_t c, const Rational& change) {
  if (change.is_zero()) return;
  parameters[c].offset += change;
  for (Form& form : forms) {
    if (const Rational* rate = find_entry(form.rates, c)) form.offset.add_product(*rate, change);
  }
}

void FaceTable::exchange(std::size_t r, std::size_t c, const Control& control) {
  SparseVector& solved = forms[r].rates;
  const Rational inverse = 1 / take_entry(solved, c);
  const Rational factor = -inverse;
  for (Term& term : solved) term.value *= factor;
  add_multiple(solved, inverse, {{c, 1}});
  std::swap(static_cast<Quantity&>(forms[r]), parameters[c]);

  for (std::size_t i = 0; i < forms.size(); ++i) {
    if (i == r || find_entry(forms[i].rates, c) == nullptr) continue;
    control.check();
    const Rational rate = take_entry(forms[i].rates, c);
    add_multiple(forms[i].rates, rate, solved);
  }
}

void FaceTable::take(std::size_t c, bool up, const Step& step, const Control& control) {
  move(c, up ? *step.length : -*step.length);
  if (step.row) exchange(*step.row, c, control);
}

void FaceTable::prune(const std::vector<bool>& fixed) {
  std::vector<std::size_t> new_column(parameters.size());
  std::vector<Quantity> kept;
  for (std::size_t c = 0; c < parameters.size(); ++c) {
    new_column[c] = kept.size();
    if (!fixed[c]) kept.push_back(std::move(parameters[c]));
  }
  parameters = std::move(kept);
  for (Form& form : forms) {
    std::erase_if(form.rates, [&](const Term& term) { return fixed[term.index]; });
    for (Term& term : form.rates) term.index = new_column[term.index];
  }
  std::erase_if(forms, [](const Form& form) {
    return form.rates.empty() || (form.is_free() && !form.coordinate);
  });
}

void FaceTable::rebase(std::vector<Rational>& base) {
  for (Quantity& parameter : parameters) rebase_quantity(parameter, base);
  for (Form& form : forms) rebase_quantity(form, base);
}

// An exchange with a bounded form leaves alone the columns in which all bounded forms are zero, so
// one pass is enough. The shorter way is taken, since a step of length zero costs least.
std::vector<std::size_t> move_to_vertex(FaceTable& table, const Control& control) {
  std::vector<std::size_t> lines;
  for (std::size_t c = 0; c < table.parameters.size(); ++c) {
    if (table.parameters[c].is_tight()) continue;
    control.check();
    const Step rise = table.ratio_test(c, true);
    const Step fall = table.ratio_test(c, false);
    if (!rise.length && !fall.length) {
      lines.push_back(c);
    } else if (!fall.length || (rise.length && *rise.length < *fall.length)) {
      table.take(c, true, rise, control);
    } else {
      table.take(c, false, fall, control);
    }
  }
  return lines;
}

std::vector<FaceTable> split(FaceTable table, Coupling coupling) {
  Components components(table.parameters.size());
  for (const Form& form : table.forms) {
    if (coupling == Coupling::bounded_form && form.is_free()) continue;
    for (const Term& term : form.rates) components.join(form.rates.front().index, term.index);
  }

  std::vector<FaceTable> parts;
  std::vector<std::size_t> part_of(table.parameters.size());
  std::vector<std::size_t> new_column(table.parameters.size());
  for (const std::vector<std::size_t>& columns : components.groups()) {
    FaceTable& part = parts.emplace_back();
    for (const std::size_t c : columns) {
      part_of[c] = parts.size() - 1;
      new_column[c] = part.parameters.size();
      part.parameters.push_back(std::move(table.parameters[c]));
    }
  }
  for (Form& form : table.forms) {
    assert(form.offset.is_zero());
    for (Term& term : form.rates) {
      std::vector<Form>& forms = parts[part_of[term.index]].forms;
      if (forms.empty() || forms.back().variable != form.variable) {
        forms.push_back({static_cast<const Quantity&>(form), {}});
      }
      forms.back().rates.push_back({new_column[term.index], std::move(term.value)});
    }
    form.rates = {};
  }
  return parts;
}

}  // namespace optface
