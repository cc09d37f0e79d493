#include "optface/exact/sparse_vector.hpp"

#include <algorithm>
#include <utility>

namespace optface {
namespace {

// The first term at or after this index.
template <class Terms>
auto first_from(Terms& x, std::size_t index) {
  return std::partition_point(x.begin(), x.end(), [=](const Term& t) { return t.index < index; });
}

}  // namespace

const Rational* find_entry(const SparseVector& x, std::size_t index) {
  const auto term = first_from(x, index);
  return term != x.end() && term->index == index ? &term->value : nullptr;
}

Rational take_entry(SparseVector& x, std::size_t index) {
  const auto term = first_from(x, index);
  if (term == x.end() || term->index != index) return {};
  Rational value = std::move(term->value);
  x.erase(term);
  return value;
}

void sort_terms(SparseVector& x) {
  std::sort(x.begin(), x.end(), [](const Term& a, const Term& b) { return a.index < b.index; });
}

void negate(SparseVector& x) {
  for (Term& term : x) term.value.negate();
}

void add_multiple(SparseVector& x, const Rational& factor, const SparseVector& y) {
  if (factor.is_zero() || y.empty()) return;
  SparseVector sum;
  sum.reserve(x.size() + y.size());
  auto next = x.begin();
  for (const Term& term : y) {
    while (next != x.end() && next->index < term.index) sum.push_back(std::move(*next++));
    if (next == x.end() || next->index > term.index) {
      sum.push_back({term.index, factor * term.value});
      continue;
    }
    next->value.add_product(factor, term.value);
    if (!next->value.is_zero()) sum.push_back(std::move(*next));
    ++next;
  }
  std::move(next, x.end(), std::back_inserter(sum));
  x = std::move(sum);
}

void add_to(std::vector<Rational>& x, const Rational& factor, const SparseVector& y) {
  for (const Term& term : y) x[term.index].add_product(factor, term.value);
}

Rational dot(const SparseVector& x, const SparseVector& y) {
  Rational sum;
  for (const Term& term : x) {
    if (const Rational* entry = find_entry(y, term.index)) sum.add_product(term.value, *entry);
  }
  return sum;
}

void LinearCombination::add(const Rational& factor, const SparseVector& x) {
  if (factor.is_zero()) return;
  for (const Term& term : x) terms_.push_back({term.index, factor * term.value});
}

SparseVector LinearCombination::take() {
  sort_terms(terms_);
  SparseVector sum;
  for (Term& term : std::exchange(terms_, {})) {
    if (sum.empty() || sum.back().index != term.index) {
      sum.push_back(std::move(term));
      continue;
    }
    sum.back().value += term.value;
    if (sum.back().value.is_zero()) sum.pop_back();
  }
  return sum;
}

}  // namespace optface
