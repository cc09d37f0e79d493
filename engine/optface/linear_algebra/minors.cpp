#include "optface/linear_algebra/minors.hpp"

#include <algorithm>
#include <map>
#include <stdexcept>

#include "optface/exact/matrix.hpp"
#include "optface/linear_algebra/components.hpp"
#include "optface/linear_algebra/scaled_vector.hpp"

namespace optface {
namespace {

// out = (p x - q y) / divisor, which is exact.
void bareiss_entry(Integer& out, const Integer& p, const Integer& x, const Integer& q,
                   const Integer& y, const Integer& divisor) {
  if (p.is_word() && x.is_word() && q.is_word() && y.is_word() && divisor.is_word()) {
    const __int128 sum = __int128{p.word()} * x.word() - __int128{q.word()} * y.word();
    if (sum >= COEFF_MIN && sum <= COEFF_MAX) {
      const auto word = static_cast<std::int64_t>(sum);
      out = Integer(word == 0 || divisor.is_one() ? word : word / divisor.word());
      return;
    }
  }
  fmpz_mul(out.raw(), p.raw(), x.raw());
  out.subtract_product(q, y);
  out.divide_exactly(divisor);
}

// The columns span a lattice whose index is that gcd, and the Hermite form is a basis of it.
Rational gcd_of_connected_minors(const std::vector<const SparseVector*>& rows) {
  std::map<std::size_t, std::size_t> places;
  for (const SparseVector* row : rows) {
    for (const Term& term : *row) places.emplace(term.index, places.size());
  }
  Matrix columns(places.size(), rows.size());
  Integer denominator = 1;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    ScaledVector row = over_one_denominator(*rows[i]);
    for (auto& [j, value] : row.terms) columns(places[j], i) = std::move(value);
    denominator *= row.denominator;
  }
  Integer index = 1;
  if (places.size() == rows.size()) {
    fmpz_mat_det(index.raw(), columns.raw());
  } else {
    Matrix basis(places.size(), rows.size());
    fmpz_mat_hnf(basis.raw(), columns.raw());
    for (std::size_t i = 0; i < rows.size(); ++i) index *= basis(i, i);
  }
  return {abs(index), denominator};
}

}  // namespace

const Minors::Vector& Minors::after_steps(std::uint32_t vector) {
  constexpr std::size_t kLongestKept = 32;
  const std::size_t width = vectors_[vector].size();
  std::vector<Stage>& stages = stages_[vector];
  stages.resize(width);
  const auto is_known = [&](std::size_t l) {
    return stages[l].stamp == steps_[l].stamp && stages[l].rest.size() == width - l - 1;
  };
  std::size_t l = steps_.size();
  while (l > 0 && !is_known(l - 1)) --l;
  const Vector* x = l == 0 ? &vectors_[vector] : &stages[l - 1].rest;
  const Integer one = 1;
  for (; l < steps_.size(); ++l) {
    const Step& step = steps_[l];
    const Integer& divisor = l == 0 ? one : steps_[l - 1].pivot();
    Stage& stage = stages[l];
    stage.stamp = step.stamp;
    stage.removed = (*x)[step.column];
    stage.rest.resize(width - l - 1);
    if (stage.removed.is_zero() && step.pivot() == divisor) {
      const auto gap = x->begin() + static_cast<std::ptrdiff_t>(step.column);
      std::copy(gap + 1, x->end(), std::copy(x->begin(), gap, stage.rest.begin()));
    } else {
      for (std::size_t k = 0; k < stage.rest.size(); ++k) {
        const std::size_t j = k < step.column ? k : k + 1;
        bareiss_entry(stage.rest[k], step.pivot(), (*x)[j], stage.removed, (*step.row)[j], divisor);
      }
    }
    if (l > 0 && x->size() > kLongestKept) stages[l - 1].rest = Vector();
    x = &stage.rest;
  }
  return *x;
}

const Integer& Minors::load(std::span<const std::uint32_t> sequence) {
  steps_.erase(std::ranges::mismatch(steps_, sequence, {}, &Step::vector).in1, steps_.end());
  for (const std::uint32_t vector : sequence.subspan(steps_.size())) {
    control_.check();
    const Vector& row = after_steps(vector);
    const auto pivot = std::ranges::find_if_not(row, &Integer::is_zero);
    if (pivot == row.end()) throw std::logic_error("the vectors of a minor are dependent");
    steps_.push_back({vector, static_cast<std::size_t>(pivot - row.begin()), &row, ++stamps_});
  }
  return steps_.back().pivot();
}

// The removed entries make a triangular system.
void Minors::solve(std::uint32_t vector, Vector& weights) {
  after_steps(vector);
  weights.resize(steps_.size());
  for (std::size_t l = steps_.size(); l-- > 0;) {
    weights[l] = steps_.back().pivot() * stages_[vector][l].removed;
    for (std::size_t j = l + 1; j < steps_.size(); ++j) {
      weights[l].subtract_product(stages_[steps_[j].vector][l].removed, weights[j]);
    }
    weights[l].divide_exactly(steps_[l].pivot());
  }
}

// Rows that share no column give independent factors.
Rational gcd_of_minors(const std::vector<SparseVector>& rows, const Control& control) {
  Components components(rows.size());
  std::map<std::size_t, std::size_t> first_row;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    for (const Term& term : rows[i])
      components.join(i, first_row.emplace(term.index, i).first->second);
  }
  Rational product = 1;
  for (const std::vector<std::size_t>& group : components.groups()) {
    control.check();
    std::vector<const SparseVector*> connected;
    connected.reserve(group.size());
    for (const std::size_t i : group) connected.push_back(&rows[i]);
    product *= gcd_of_connected_minors(connected);
  }
  return product;
}

}  // namespace optface
