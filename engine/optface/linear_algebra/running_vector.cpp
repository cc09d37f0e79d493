#include "optface/linear_algebra/running_vector.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "optface/exact/vector.hpp"

namespace optface {
namespace {

// Adding halves keeps the denominators of most partial sums short.
Rational balanced_sum(std::span<Rational> parts) {
  if (parts.size() <= 1) return parts.empty() ? Rational() : std::move(parts[0]);
  return balanced_sum(parts.first(parts.size() / 2)) +
         balanced_sum(parts.subspan(parts.size() / 2));
}

}  // namespace

void RunningVector::lower_by(std::size_t i, const Integer& drop, const Integer& rate,
                             const IntegerTerms& terms) {
  if (drop.is_zero()) return;
  const Rational factor(-drop, denominators_.empty() ? rate : rate * denominators_[i]);
  if (denominators_.empty()) {
    add_to_numerators(factor.numerator(), factor.denominator(), terms);
  } else {
    add_separately(factor.numerator(), factor.denominator(), terms);
  }
}

void RunningVector::add(const ScaledVector& vector) {
  if (vector.terms.empty()) return;
  if (denominators_.empty()) {
    const Rational factor(entries_[0], vector.denominator);
    add_to_numerators(factor.numerator(), factor.denominator(), vector.terms);
  } else {
    add_separately(1, vector.denominator, vector.terms);
  }
}

void RunningVector::add(const SparseVector& vector) {
  for (const auto& [i, value] : vector) {
    const Rational sum =
        (*this)[i].is_zero() ? value : Rational((*this)[i], denominator(i)) + value;
    (*this)[i] = sum.numerator();
    denominators_[i] = sum.denominator();
  }
}

Rational RunningVector::dot(const IntegerTerms& form) const {
  std::vector<Rational> parts;
  for (Group& group : group_by_denominator(form)) {
    Integer sum;
    for (const IntegerTerm* term : group.terms) sum.add_product(term->value, (*this)[term->index]);
    parts.emplace_back(std::move(sum), std::move(group.denominator));
  }
  return balanced_sum(parts);
}

void RunningVector::add_to_numerators(const Integer& p, const Integer& q,
                                      const IntegerTerms& terms) {
  if (!q.is_one()) {
    weighted_sum(entries_, std::array{Multiple{&q, {entries_, max_bits(entries_)}}}, Reduce::no);
  }
  for (const auto& [index, value] : terms) (*this)[index].add_product(p, value);
  if (!q.is_one()) make_primitive(entries_);
}

// The first group has the integers. Two others may have equal denominators, which costs only time.
std::vector<RunningVector::Group> RunningVector::group_by_denominator(
    const IntegerTerms& terms) const {
  constexpr std::size_t kSlots = 61;
  std::array<std::size_t, kSlots> recent{};
  std::vector<Group> groups{{1, {}}};
  for (const IntegerTerm& term : terms) {
    const Integer& own = denominator(term.index);
    if (own.is_one() || (*this)[term.index].is_zero()) {
      groups[0].terms.push_back(&term);
      continue;
    }
    std::size_t& k = recent[(own.is_word() ? own.word() : own.big_limbs().back()) % kSlots];
    if (groups[k].denominator != own) {
      k = groups.size();
      groups.push_back({own, {}});
    }
    groups[k].terms.push_back(&term);
  }
  return groups;
}

// Divides the groups' numerators and this denominator by their gcd, and returns the denominator.
Integer RunningVector::reduce(std::span<const Group> groups, Integer denominator) {
  if (denominator.is_one()) return denominator;
  scratch_.clear();
  scratch_.push_back(std::move(denominator));
  for (const Group& group : groups) {
    for (const IntegerTerm* term : group.terms) scratch_.push_back(std::move((*this)[term->index]));
  }
  make_primitive(scratch_);
  auto next = scratch_.begin() + 1;
  for (const Group& group : groups) {
    for (const IntegerTerm* term : group.terms) (*this)[term->index] = std::move(*next++);
  }
  return std::move(scratch_[0]);
}

// The changed entries share their new denominator, which spares a gcd for each, unless that would
// make them much longer. A denominator that they took from an earlier basis is reduced first.
void RunningVector::add_separately(const Integer& p, const Integer& q, const IntegerTerms& terms) {
  std::vector<Group> groups = group_by_denominator(terms);
  int longest = q.bits();
  for (Group& group : groups) {
    group.denominator = reduce({&group, 1}, std::move(group.denominator));
    longest = std::max(longest, group.denominator.bits());
  }
  const int most_bits = longest + longest / 2 + 2 * Integer::kWordBits;
  Integer common = q;
  for (std::size_t k = 0; k < groups.size() && common.bits() <= most_bits; ++k) {
    include_factor(common, groups[k].denominator);
  }
  if (common.bits() <= most_bits) {
    add_to_groups(p, q, groups, std::move(common));
    return;
  }
  for (const Group& group : groups) add_to_groups(p, q, {&group, 1}, lcm(q, group.denominator));
}

// `common` is a multiple of q and of each group's denominator.
void RunningVector::add_to_groups(const Integer& p, const Integer& q, std::span<const Group> groups,
                                  Integer common) {
  const Integer weight = p * exact_quotient(common, q);
  for (const Group& group : groups) {
    const Integer factor = exact_quotient(common, group.denominator);
    for (const IntegerTerm* term : group.terms) {
      Integer& numerator = (*this)[term->index];
      if (!factor.is_one()) numerator *= factor;
      numerator.add_product(weight, term->value);
    }
  }
  common = reduce(groups, std::move(common));
  for (const Group& group : groups) {
    for (const IntegerTerm* term : group.terms) denominators_[term->index] = common;
  }
}

}  // namespace optface
