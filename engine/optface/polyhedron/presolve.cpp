#include "optface/polyhedron/presolve.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <tuple>
#include <utility>

#include "optface/linear_algebra/scaled_vector.hpp"

namespace optface {
namespace {

// A row that is done with is left free and empty.
class ShortRowRemover {
 public:
  explicit ShortRowRemover(Polyhedron& polyhedron)
      : polyhedron_(polyhedron),
        rows_of_(polyhedron.nonbasic.size()),
        is_tied_(rows_of_.size()),
        waiting_(polyhedron.basic.size()) {
    std::iota(waiting_.rbegin(), waiting_.rend(), 0);
    for (const Row r : polyhedron.rows()) {
      for (const Term& term : polyhedron[r].rates) rows_of_[term.index].push_back(r.index);
    }
  }

  void run(const Control& control) {
    while (!waiting_.empty()) {
      control.check();
      BasicVariable& row = polyhedron_.basic[waiting_.back()];
      waiting_.pop_back();
      if (row.rates.size() == 1) {
        BasicVariable x = std::exchange(row, {});
        polyhedron_.nonbasic[x.rates[0].index].bounds.intersect(x.bounds *= 1 / x.rates[0].value);
      } else if (row.rates.size() == 2 && row.bounds.is_fixed()) {
        tie(std::exchange(row, {}));
      }
    }
    add_multiple(polyhedron_.origin, 1, shift_.take());
    polyhedron_.remove_columns(is_tied_);
  }

 private:
  // Puts u_gone = factor u_kept + offset everywhere. The column with fewer entries goes.
  void tie(BasicVariable equation) {
    const auto entries = [&](const Term& term) {
      return rows_of_[term.index].size() + polyhedron_.nonbasic[term.index].direction.size();
    };
    if (entries(equation.rates[0]) > entries(equation.rates[1])) {
      std::swap(equation.rates[0], equation.rates[1]);
    }
    const std::size_t gone = equation.rates[0].index;
    const std::size_t kept = equation.rates[1].index;
    const Rational factor = -equation.rates[1].value / equation.rates[0].value;
    const Rational offset = *equation.bounds.lower / equation.rates[0].value;

    NonbasicVariable column = std::exchange(polyhedron_.nonbasic[gone], {});
    is_tied_[gone] = true;
    polyhedron_.nonbasic[kept].bounds.intersect((column.bounds += -offset) *= 1 / factor);
    add_multiple(polyhedron_.nonbasic[kept].direction, factor, column.direction);
    if (!offset.is_zero()) shift_.add(offset, column.direction);
    for (const std::size_t r : std::exchange(rows_of_[gone], {})) {
      BasicVariable& row = polyhedron_.basic[r];
      if (find_entry(row.rates, gone) == nullptr) continue;
      const Rational rate = take_entry(row.rates, gone);
      if (find_entry(row.rates, kept) == nullptr) rows_of_[kept].push_back(r);
      add_multiple(row.rates, rate, {{kept, factor}});
      row.bounds += -rate * offset;
      waiting_.push_back(r);
    }
  }

  Polyhedron& polyhedron_;
  std::vector<std::vector<std::size_t>> rows_of_;  // by column; some may have lost its entry
  std::vector<bool> is_tied_;
  std::vector<std::size_t> waiting_;  // rows to look at
  LinearCombination shift_;           // of the origin
};

auto key_of_term(const Term& term) {
  return std::tie(term.index, term.value.numerator(), term.value.denominator());
}

void merge_parallel_rows(Polyhedron& polyhedron, const Control& control) {
  std::map<SparseVector, BasicVariable*, FormOrder> first_rows;
  for (BasicVariable& x : polyhedron.basic) {
    control.check();
    if (x.rates.empty()) continue;
    BasicVariable& first = *first_rows.try_emplace(normalized(x.rates), &x).first->second;
    if (&first == &x) continue;
    first.bounds.intersect(x.bounds *= first.rates[0].value / x.rates[0].value);
    x = {};
  }
}

// Whether no values of the columns within their bounds take the row past this bound of its own.
bool is_implied_by_columns(const Polyhedron& polyhedron, const BasicVariable& row, bool upper) {
  for (const auto& [c, rate] : row.rates) {
    if (!polyhedron.nonbasic[c].bounds.end(upper == (rate.sign() > 0))) return false;
  }
  const Rational extreme = evaluate_form(row.rates, [&](std::size_t c) -> const Rational& {
    return *polyhedron.nonbasic[c].bounds.end(upper == (find_entry(row.rates, c)->sign() > 0));
  });
  return upper ? extreme <= *row.bounds.upper : extreme >= *row.bounds.lower;
}

}  // namespace

SparseVector normalized(const SparseVector& form) {
  SparseVector result;
  const Rational& first = form.front().value;
  if (form.size() > 1 && !first.denominator().is_word()) {
    result = form;
    if (first.sign() < 0) negate(result);
  } else {
    add_multiple(result, 1 / first, form);
  }
  return result;
}

// Numerators and denominators are compared apart, which costs no multiplication.
bool FormOrder::operator()(const SparseVector& x, const SparseVector& y) const {
  return std::ranges::lexicographical_compare(x, y, {}, key_of_term, key_of_term);
}

Polyhedron presolve(Polyhedron polyhedron, const Control& control) {
  polyhedron.is_minimal = false;
  ShortRowRemover(polyhedron).run(control);
  merge_parallel_rows(polyhedron, control);
  for (BasicVariable& x : polyhedron.basic) {
    control.check();
    if (x.bounds.is_fixed()) continue;
    for (const bool upper : {false, true}) {
      if (x.bounds.end(upper) && is_implied_by_columns(polyhedron, x, upper)) {
        x.bounds.end(upper).reset();
      }
    }
  }
  polyhedron.drop_idle_rows();
  return polyhedron;
}

}  // namespace optface
