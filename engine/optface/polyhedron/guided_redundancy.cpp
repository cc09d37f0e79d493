#include "optface/polyhedron/guided_redundancy.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "optface/lp/hint/facet_guide.hpp"

namespace optface {
namespace {

// The polyhedron as a cone in z = (z_0, u), with u_c negated where its tight bound is the upper.
// Row k says z_k >= 0, for each k; the other bounds follow.
class BoundCone {
 public:
  BoundCone(Polyhedron& polyhedron, const Polyhedron* sparse, Control& control)
      : control_(control) {
    statements_.emplace_back(polyhedron, control);
    if (sparse != nullptr) statements_.emplace_back(*sparse, control);
    add({}, {{0, 1}});
    std::vector<bool> falls;
    for (Variable& x : polyhedron.nonbasic) {
      falls.push_back(x.is_at(true));
      add({&x, falls.back()}, {{falls.size(), 1}});
    }
    width_ = rounded_.size();
    const auto add_bound = [&](Variable& x, bool upper, const SparseVector& rates) {
      if (!x.bounds.end(upper)) return;
      control.check();
      SparseVector row;
      if (!x.is_at(upper)) row.push_back({0, abs(*x.bounds.end(upper))});
      for (const auto& [c, rate] : rates) row.push_back({c + 1, falls[c] == upper ? rate : -rate});
      add({&x, upper}, row);
    };
    for (const Col c : polyhedron.columns())
      add_bound(polyhedron[c], !falls[c.index], {{c.index, 1}});
    for (BasicVariable& x : polyhedron.basic) {
      for (const bool upper : {false, true}) add_bound(x, upper, x.rates);
    }
  }

  // The columns' tight bounds come last, so that a copy of one is dropped in its place.
  void settle(BoundSet& facets) {
    FacetGuide guide(rounded_, width_, control_);
    for (std::size_t i = rounded_.size(); --i > 0;) {
      const auto [owner, upper] = bounds_[i];
      if (facets.contains({owner->id, upper})) continue;
      const bool is_plain = follows_from_signs(i, guide);
      const FacetGuide::Advice advice = is_plain ? FacetGuide::Advice() : guide.advise(i);
      if (!advice.point.empty()) {
        if (is_violated_alone(i, advice.point, guide)) facets.emplace(owner->id, upper);
      } else if (is_plain || exceeds_sum(i, advice) || is_implied(i, advice.support)) {
        guide.drop(i);
        owner->bounds.end(upper).reset();
      }
    }
  }

 private:
  struct Bound {
    Variable* owner = nullptr;
    bool upper = false;

    BoundName name() const { return {owner->id, upper}; }
  };

  void add(Bound bound, const SparseVector& row) {
    rounded_.push_back(RoundedRow::of(row));
    bounds_.push_back(bound);
    is_positive_.push_back(
        std::ranges::all_of(row, [](const Term& t) { return t.value.sign() > 0; }));
  }

  // Whether the row is a positive sum of coordinates that other rows keep nonnegative.
  bool follows_from_signs(std::size_t i, const FacetGuide& guide) const {
    return is_positive_[i] && std::ranges::all_of(rounded_[i].indices, [&](std::size_t k) {
             return k != i && !guide.is_dropped(k);
           });
  }

  bool is_violated_alone(std::size_t i, const std::vector<double>& z,
                         const FacetGuide& guide) const {
    double largest = 0;
    for (const double entry : z) {
      if (!(std::abs(entry) < 0x1p500)) return false;
      largest = std::max(largest, std::abs(entry));
    }
    for (std::size_t j = 0; j < rounded_.size(); ++j) {
      if (guide.is_dropped(j)) continue;
      if (rounded_[j].proven_sign(z, largest) != (j == i ? -1 : 1)) return false;
    }
    return true;
  }

  // Whether the row exceeds the advised sum in every coordinate. The rows that keep the coordinates
  // nonnegative come last, so none of them has been dropped.
  bool exceeds_sum(std::size_t i, const FacetGuide::Advice& advice) const {
    if (i < width_ || advice.weights.empty()) return false;
    std::vector<double> factors{1};
    double largest = 1;
    for (const double weight : advice.weights) {
      if (std::isnan(weight) || weight < 0 || weight >= 0x1p500) return false;
      factors.push_back(-weight);
      largest = std::max(largest, weight);
    }
    std::vector<double> matrix(width_ * factors.size());  // by coordinate
    for (std::size_t k = 0; k < factors.size(); ++k) {
      const RoundedRow& row = rounded_[k == 0 ? i : advice.support[k - 1]];
      for (std::size_t t = 0; t < row.indices.size(); ++t) {
        matrix[row.indices[t] * factors.size() + k] = row.values[t];
      }
    }
    RoundedRow column{std::vector<std::uint32_t>(factors.size()), {}};
    std::iota(column.indices.begin(), column.indices.end(), 0);
    for (auto first = matrix.begin(); first != matrix.end(); first += std::ssize(factors)) {
      column.values.assign(first, first + std::ssize(factors));
      if (column.proven_sign(factors, largest) <= 0) return false;
    }
    return true;
  }

  // Proves it on whichever statement of the polyhedron is the cheaper.
  bool is_implied(std::size_t i, const std::vector<std::size_t>& support) const {
    if (support.empty()) return false;
    std::vector<BoundName> given;
    for (const std::size_t j : support) {
      if (j > 0) given.push_back(bounds_[j].name());
    }
    const Implications& cheapest = *std::ranges::min_element(
        statements_, {}, [&](const Implications& statement) { return statement.cost(given); });
    return cheapest.prove(given, bounds_[i].name(), given.size() < support.size());
  }

  Control& control_;
  std::size_t width_;
  std::vector<Implications> statements_;
  std::vector<Bound> bounds_;  // by row, as are the next two
  std::vector<bool> is_positive_;
  std::vector<RoundedRow> rounded_;
};

}  // namespace

void settle_bounds_by_advice(Polyhedron& polyhedron, const Polyhedron* sparse, BoundSet& facets,
                             Control& control) {
  BoundCone(polyhedron, sparse, control).settle(facets);
}

}  // namespace optface
