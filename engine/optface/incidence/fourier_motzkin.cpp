#include "optface/incidence/fourier_motzkin.hpp"

#include <algorithm>
#include <array>

#include "optface/enumerate/reduction.hpp"
#include "optface/enumerate/row_lists.hpp"
#include "optface/exact/vector.hpp"
#include "optface/incidence/incidence.hpp"
#include "optface/incidence/pulling.hpp"

namespace optface {
namespace {

// Sets `out` to the sum of a positive multiple of x and a multiple of y that is zero at `column`.
void cancel_entry(IntegerSpan out, IntegerView x, IntegerView y, std::size_t column) {
  const Integer factor = y[column].sign() > 0 ? -x[column] : x[column];
  combine(out, abs(y[column]), {x, max_bits(x)}, factor, {y, max_bits(y)});
}

// The generators on each inequality. Adds 1 >= 0 if it is a facet of the cone over the set.
PointSets generators_on_rows(RowLists& system, const RowLists& generators, Control& control) {
  const cones::Cone cone = cones::cone_of(
      description_of({system.representation, system.dimension, {}, system.others}, control));
  const std::size_t rank = system.dimension - system.linear.size() - generators.linear.size();
  const std::size_t rows = system.others.size();
  Incidence incidence(cone);
  control.reserve(generators.others.size() * cone.rows.size() / 8);
  PointSets sets(generators.others.size(), rows + 1);
  for (std::size_t g = 0; g < generators.others.size(); ++g) {
    control.check();
    incidence.add(generators.others[g], rank);
    for (const std::uint32_t i : incidence.tight_rows(g)) sets.insert(i == 0 ? rows : i - 1, g);
  }
  PointSets facets(generators.others.size());
  bool is_facet = true;
  for (std::size_t i = 0; i < rows; ++i) {
    facets.push_back(sets[i]);
    is_facet = is_facet && !is_subset(sets[rows].data(), sets[i].data(), sets.words());
  }
  if (is_facet) {
    facets.push_back(sets[rows]);
    system.others.emplace_back(system.dimension + 1)[0] = 1;
  }
  return facets;
}

}  // namespace

FourierMotzkin::FourierMotzkin(RowLists system, std::size_t kept, Control& control)
    : system_(std::move(system)), kept_(kept), control_(control) {
  simplify();
}

void FourierMotzkin::step() {
  combine_all_pairs(cheapest_step());
  simplify();
}

// A reduction may find equations, and may leave a step that adds no row.
void FourierMotzkin::simplify() {
  for (;;) {
    while (!is_finished()) {
      if (substitute_an_equation()) continue;
      const Step step = cheapest_step();
      if (step.rows > system_.others.size()) break;
      combine_all_pairs(step);
    }
    if (std::exchange(is_reduced_, true)) return;
    system_ = reduce(description_of(system_, control_), control_).rows;
    if (system_.is_empty_set()) system_ = RowLists::empty_set(system_.representation, kept_);
  }
}

bool FourierMotzkin::substitute_an_equation() {
  std::vector<IntegerRow>& equations = system_.linear;
  for (std::size_t column = system_.dimension; column > kept_; --column) {
    const auto lacks = [&](const IntegerRow& row) { return row[column].is_zero(); };
    const auto found = std::ranges::find_if_not(equations, lacks);
    if (found == equations.end()) continue;
    const IntegerRow equation = std::move(*found);
    equations.erase(found);
    for (std::vector<IntegerRow>* list : {&equations, &system_.others}) {
      for (IntegerRow& row : *list) {
        control_.check();
        if (!lacks(row)) cancel_entry(row, row, equation, column);
      }
    }
    drop_column(column);
    return true;
  }
  return false;
}

FourierMotzkin::Step FourierMotzkin::cheapest_step() const {
  Step best{0, SIZE_MAX};
  for (std::size_t column = system_.dimension; column > kept_; --column) {
    control_.check();
    std::array<std::size_t, 3> by_sign{};
    for (const IntegerRow& row : system_.others) ++by_sign[row[column].sign() + 1];
    const std::size_t rows = by_sign[1] + by_sign[0] * by_sign[2];
    if (rows < best.rows) best = {column, rows};
  }
  return best;
}

// Requires that no equation has the column.
void FourierMotzkin::combine_all_pairs(Step step) {
  control_.reserve(step.rows * (sizeof(IntegerRow) + (system_.dimension + 1) * sizeof(Integer)));
  std::array<std::vector<IntegerRow>, 3> by_sign;
  for (IntegerRow& row : system_.others) {
    by_sign[row[step.column].sign() + 1].push_back(std::move(row));
  }
  system_.others = std::move(by_sign[1]);
  for (const IntegerRow& x : by_sign[0]) {
    for (const IntegerRow& y : by_sign[2]) {
      control_.check();
      cancel_entry(system_.others.emplace_back(x.size()), x, y, step.column);
    }
  }
  drop_column(step.column);
  is_reduced_ = false;
}

void FourierMotzkin::drop_column(std::size_t column) {
  for (std::vector<IntegerRow>* list : {&system_.linear, &system_.others}) {
    for (IntegerRow& row : *list) row.erase(row.begin() + static_cast<std::ptrdiff_t>(column));
  }
  --system_.dimension;
}

// The generators project to generators, though no longer all extreme. So the ridges of a facet are
// still its maximal meets with the others.
bool FourierMotzkin::finish_by_incidence(const RowLists& generators, double budget) {
  const std::size_t count = generators.others.size();
  std::vector<IntegerRow>& rows = system_.others;
  const auto cost_of_step = [&] {
    const std::size_t words = count / 64 + 1;
    return static_cast<double>(rows.size() * words) * static_cast<double>(rows.size());
  };
  if (cost_of_step() > budget) return false;
  normalise_constraints(system_, control_);  // so that 1 >= 0 has one form
  PointSets sets = generators_on_rows(system_, generators, control_);
  control_.set_phase("eliminating");
  PointSets ridges(count);
  std::vector<PointSets::Meet> meets;
  while (!is_finished() && (budget -= cost_of_step()) >= 0) {
    const std::size_t column = cheapest_step().column;
    const std::size_t spent = system_.linear.size() + generators.linear.size() + 1;
    const std::size_t least_on_ridge = system_.dimension - std::min(system_.dimension, spent);
    std::vector<IntegerRow> next_rows;
    PointSets next_sets(count);
    for (std::size_t i = 0; i < rows.size(); ++i) {
      control_.check();
      if (rows[i][column].is_zero()) {
        next_rows.push_back(rows[i]);
        next_sets.push_back(sets[i]);
      }
      if (rows[i][column].sign() <= 0) continue;
      sets.find_meets(sets[i], least_on_ridge, PointSets::size_of(sets[i]), meets);
      sets.keep_maximal(sets[i], meets, ridges);
      for (std::size_t k = 0; k < meets.size(); ++k) {
        const IntegerRow& other = rows[meets[k].set];
        if (other[column].sign() >= 0) continue;
        cancel_entry(next_rows.emplace_back(other.size()), rows[i], other, column);
        next_sets.push_back(ridges[k]);
      }
    }
    rows = std::move(next_rows);
    sets = std::move(next_sets);
    drop_column(column);
  }
  std::erase_if(rows,
                [](const IntegerRow& row) { return max_bits(IntegerView(row).subspan(1)) == 0; });
  return is_finished();
}

}  // namespace optface
