#include "optface/linear_algebra/echelon.hpp"

#include <absl/container/flat_hash_map.h>

#include <algorithm>
#include <functional>
#include <map>
#include <utility>

namespace optface {
namespace {

// Invariant: the row of each pivot is 1 there and zero at every other pivot.
class Echelon {
 public:
  explicit Echelon(const Control& control) : control_(control) {}

  std::map<std::size_t, SparseVector>& rows() { return rows_; }

  // `choose` returns the term of the reduced row to pivot on.
  template <class Choose>
  void add(const SparseVector& row, Choose choose) {
    control_.check();
    SparseVector rest = reduced(row);
    if (rest.empty()) return;
    const Term pivot = choose(rest);
    for (Term& term : rest) term.value /= pivot.value;
    for (SparseVector* other : std::exchange(holders_[pivot.index], {})) {
      const Rational* entry = find_entry(*other, pivot.index);
      if (entry == nullptr) continue;
      control_.check();
      note_new_entries(*other, rest, pivot.index);
      add_multiple(*other, -*entry, rest);
    }
    holders_.erase(pivot.index);
    SparseVector& added = rows_[pivot.index];
    note_new_entries(added, rest, pivot.index);
    added = std::move(rest);
  }

 private:
  // Before a multiple of `addend` is added to `row`.
  void note_new_entries(SparseVector& row, const SparseVector& addend, std::size_t pivot) {
    for (const Term& term : addend) {
      if (term.index != pivot && find_entry(row, term.index) == nullptr) {
        holders_[term.index].push_back(&row);
      }
    }
  }

  SparseVector reduced(const SparseVector& row) const {
    absl::flat_hash_map<std::size_t, Rational> sum;
    for (const Term& term : row) {
      const auto known = rows_.find(term.index);
      if (known == rows_.end()) {
        sum[term.index] += term.value;
        continue;
      }
      control_.check();
      const Rational factor = -term.value;
      for (const auto& [index, value] : known->second) {
        if (index != term.index) sum[index].add_product(factor, value);
      }
    }
    SparseVector rest;
    for (auto& [index, value] : sum) {
      if (!value.is_zero()) rest.push_back({index, std::move(value)});
    }
    sort_terms(rest);
    return rest;
  }

  const Control& control_;
  std::map<std::size_t, SparseVector> rows_;  // by pivot
  // By index that is no pivot: the rows that have or had an entry there.
  absl::flat_hash_map<std::size_t, std::vector<SparseVector*>> holders_;
};

}  // namespace

ReducedBasis reduced_echelon_form(const std::vector<SparseVector>& rows, const Control& control,
                                  std::size_t first) {
  const auto leading = [&](const SparseVector& rest) {
    const auto term = std::ranges::lower_bound(rest, first, {}, &Term::index);
    return term != rest.end() ? *term : rest.front();
  };
  // With the latest rows first, a new pivot is seldom an entry of an earlier row.
  std::vector<const SparseVector*> order;
  for (const SparseVector& row : rows) {
    if (!row.empty()) order.push_back(&row);
  }
  std::ranges::stable_sort(order, std::greater(), [](const SparseVector* row) {
    return std::pair(row->front().index, row->back().index);
  });
  Echelon echelon(control);
  for (const SparseVector* row : order) echelon.add(*row, leading);
  ReducedBasis basis;
  for (auto& [pivot, row] : echelon.rows()) basis.push_back({pivot, std::move(row)});
  return basis;
}

// Short equations go first, and each is solved for its rarest unknown, to keep the rows sparse.
ReducedBasis null_space(std::vector<const SparseVector*> equations,
                        const std::vector<std::size_t>& unknowns, const Control& control) {
  if (unknowns.empty()) return {};
  std::ranges::stable_sort(equations, {}, [](const SparseVector* x) { return x->size(); });
  std::vector<std::size_t> uses(unknowns.back() + 1);
  for (const SparseVector* equation : equations) {
    for (const Term& term : *equation) ++uses[term.index];
  }
  const auto rarest = [&](const SparseVector& rest) {
    return *std::min_element(rest.begin(), rest.end(), [&](const Term& a, const Term& b) {
      return uses[a.index] < uses[b.index];
    });
  };
  Echelon echelon(control);
  for (const SparseVector* equation : equations) {
    echelon.add(*equation, rarest);
    if (echelon.rows().size() == unknowns.size()) return {};
  }

  std::vector<SparseVector> solutions(uses.size());
  for (auto& [pivot, row] : echelon.rows()) {
    for (Term& term : row) solutions[term.index].push_back({pivot, -std::move(term.value)});
  }
  ReducedBasis basis;
  for (const std::size_t own : unknowns) {
    if (echelon.rows().contains(own)) continue;
    add_multiple(solutions[own], 1, {{own, 1}});
    basis.push_back({own, std::move(solutions[own])});
  }
  return basis;
}

void reduce_modulo(SparseVector& x, const ReducedBasis& basis) {
  if (basis.empty()) return;
  LinearCombination sum;
  sum.add(1, x);
  for (const Term& term : x) {
    const auto member = std::ranges::lower_bound(basis, term.index, {}, &BasisVector::pivot);
    if (member != basis.end() && member->pivot == term.index) sum.add(-term.value, member->entries);
  }
  x = sum.take();
}

}  // namespace optface
