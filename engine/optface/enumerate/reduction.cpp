#include "optface/enumerate/reduction.hpp"

#include <algorithm>
#include <optional>
#include <set>
#include <stdexcept>

#include "optface/enumerate/convert.hpp"
#include "optface/enumerate/hull/hull_facets.hpp"
#include "optface/enumerate/row_lists.hpp"
#include "optface/lp/hint/policy.hpp"
#include "optface/polyhedron/affine_hull.hpp"
#include "optface/polyhedron/lines.hpp"
#include "optface/polyhedron/redundancy.hpp"
#include "optface/polyhedron/vertex.hpp"

namespace optface {
namespace {

using RowNumbers = std::vector<std::size_t>;

struct KeptRows {
  RowNumbers linear;  // perhaps dependent
  RowNumbers others;
};

// Of equal rows the first stays. Requires rows in coprime integers, with lower bounds alone.
void drop_repeated_rows(Polyhedron& polyhedron, const Control& control) {
  const auto term_order = [](const Term& a, const Term& b) {
    return a.index != b.index ? a.index <=> b.index : a.value.numerator() <=> b.value.numerator();
  };
  const auto order = [&](const BasicVariable& x, const BasicVariable& y) {
    const auto rates = std::lexicographical_compare_three_way(
        x.rates.begin(), x.rates.end(), y.rates.begin(), y.rates.end(), term_order);
    return std::is_neq(rates) ? rates : *x.bounds.lower <=> *y.bounds.lower;
  };
  std::vector<BasicVariable*> sorted;
  sorted.reserve(polyhedron.basic.size());
  for (BasicVariable& x : polyhedron.basic) sorted.push_back(&x);
  std::ranges::stable_sort(sorted, [&](const BasicVariable* x, const BasicVariable* y) {
    control.check();
    return std::is_lt(order(*x, *y));
  });
  for (std::size_t k = sorted.size(); k-- > 1;) {
    if (std::is_eq(order(*sorted[k - 1], *sorted[k]))) sorted[k]->bounds = {};
  }
  polyhedron.drop_idle_rows();
}

class RowChooser {
 public:
  RowChooser(const Description& description, Control& control)
      : is_hull_(description.representation == Representation::generators),
        first_id_(description.dimension + 1),
        stated_(polyhedron_of(description)),
        control_(control) {}

  // None if the set is empty.
  std::optional<KeptRows> choose() {
    for (const Variable& x : stated_.basic) {
      if (x.bounds.is_fixed()) kept_.linear.push_back(x.id - first_id_);
    }
    if (is_hull_) {
      // Only rays meet the inequality 1 >= 0, so the search for hidden lines looks at no point.
      stated_.move(Col(0), 1);
      mark_implied_equations(stated_);
      stated_.move(Col(0), -1);
    }
    if (!restate() || (!is_hull_ && !find_table())) return std::nullopt;
    if (!is_hull_ && mark_implied_equations(*table_)) {
      // The input's own coordinates have the shorter numbers, so the equations are solved there.
      const std::set<std::size_t> linear(kept_.linear.begin(), kept_.linear.end());
      for (Variable& x : stated_.basic) {
        if (linear.contains(x.id - first_id_)) x.bounds.upper = x.bounds.lower;
      }
      if (!restate()) throw std::logic_error("implied equations have no solution");
    }
    // The columns are free and each row has one bound, so a bound's place is its row's.
    if (const std::optional<RowNumbers> places = facets_by_hull(stated_, control_)) {
      for (const std::size_t r : *places) kept_.others.push_back(stated_.basic[r].id - first_id_);
    } else {
      if (!table_ && !find_table()) throw std::logic_error("a set has lost its points");
      drop_redundant_rows(*table_, stated_, control_);
      for (std::size_t v = 0; v < table_->variable_count(); ++v) {
        kept_.others.push_back(table_->variable(v).id - first_id_);
      }
    }
    return std::move(kept_);
  }

 private:
  // Leaves no stated equation, line or repeated row. False if the equations have no solution.
  bool restate() {
    table_.reset();
    if (!eliminate_equations(stated_, control_)) return false;
    split_off_lines(stated_, control_);
    stated_.scale_to_integers();
    drop_repeated_rows(stated_, control_);
    return true;
  }

  bool find_table() { return find_vertex(table_.emplace(stated_), without_hint(), control_); }

  // Requires a feasible origin. Returns whether there are any.
  bool mark_implied_equations(Polyhedron& polyhedron) {
    const std::size_t known = kept_.linear.size();
    for (Variable* x : find_implied_equations(polyhedron, {}, control_)) {
      kept_.linear.push_back(x->id - first_id_);
      x->bounds = {0, 0};
    }
    std::sort(kept_.linear.begin() + static_cast<std::ptrdiff_t>(known), kept_.linear.end());
    return kept_.linear.size() > known;
  }

  bool is_hull_;
  std::size_t first_id_;             // that of row 0
  Polyhedron stated_;                // in the input's coordinates
  std::optional<Polyhedron> table_;  // at a vertex
  KeptRows kept_;
  Control& control_;
};

// They are the pivots of the transposed matrix.
RowNumbers first_independent(const Description& description, const RowNumbers& rows,
                             const Control& control) {
  std::vector<SparseVector> columns(description.dimension + 1);
  for (std::size_t k = 0; k < rows.size(); ++k) {
    control.check();
    for (auto& [j, value] : nonzero_terms(primitive_row(description, rows[k]))) {
      columns[j].push_back({k, std::move(value)});
    }
  }
  RowNumbers independent;
  for (const BasisVector& x : reduced_echelon_form(columns, control)) {
    independent.push_back(rows[x.pivot]);
  }
  return independent;
}

}  // namespace

Reduction reduce(const Description& description, Control& control) {
  control.set_phase("dropping redundant rows");
  Reduction result{{description.representation, description.dimension}};
  std::optional<KeptRows> kept;
  if (!result.rows.are_generators() || !description.rows.empty()) {
    kept = RowChooser(description, control).choose();
  }
  if (!kept) return {RowLists::empty_set(description.representation, description.dimension)};

  const auto take = [&](RowNumbers numbers, std::vector<IntegerRow>& list) {
    std::ranges::sort(numbers);
    for (const std::size_t i : numbers) {
      if (i == description.rows.size()) {  // the implied origin
        list.emplace_back(description.dimension + 1)[0] = 1;
      } else {
        list.push_back(primitive_row(description, i));
        result.kept.push_back(i);
      }
    }
  };
  take(first_independent(description, kept->linear, control), result.rows.linear);
  take(std::move(kept->others), result.rows.others);
  std::ranges::sort(result.kept);
  return result;
}

}  // namespace optface
