#include "optface/lp/hint/facet_guide.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <span>
#include <utility>

#include "optface/lp/hint/float_kernels.hpp"

namespace optface {
namespace {

// The least-squares fit of a target by nonnegative multiples of vectors that come one at a time. It
// keeps the Cholesky factor L of their inner products, and L^-1 times theirs with the target.
class NonnegativeFit {
 public:
  const std::vector<std::size_t>& members() const { return members_; }
  const std::vector<double>& weights() const { return weights_; }

  // Takes the new vector's products with the members and then itself, and that with the target.
  // Members that the best fit does not need leave. Returns false if it depends on the members.
  bool add(std::size_t member, std::vector<double> products, double with_target) {
    constexpr double kLeastNovelty = 1e-14;
    const std::size_t n = members_.size();
    for (std::size_t k = 0; k < n; ++k) {
      products[k] -= dense_dot(std::span(products).first(k), factor_[k].data());
      products[k] /= factor_[k][k];
      with_target -= products[k] * target_[k];
    }
    const double rest = products[n] - dense_dot(std::span(products).first(n), products.data());
    if (!(rest > kLeastNovelty * products[n])) return false;
    products[n] = std::sqrt(rest);
    target_.push_back(with_target / products[n]);
    factor_.push_back(std::move(products));
    members_.push_back(member);
    weights_.push_back(0);
    while (const std::optional<std::size_t> leaving = approach_best_fit()) remove(*leaving);
    return true;
  }

  // The weights of the best fit, with any signs, of a vector that has these products with them.
  std::vector<double> weights_for(std::vector<double> products) const {
    for (std::size_t k = 0; k < products.size(); ++k) {
      products[k] -= dense_dot(std::span(products).first(k), factor_[k].data());
      products[k] /= factor_[k][k];
    }
    return solve_transposed(std::move(products));
  }

 private:
  std::vector<double> solve_transposed(std::vector<double> x) const {
    for (std::size_t k = x.size(); k-- > 0;) {
      x[k] /= factor_[k][k];
      add_scaled(std::span(x).first(k), -x[k], factor_[k].data());
    }
    return x;
  }

  // Returns the member whose weight reaches zero on the way, if one does.
  std::optional<std::size_t> approach_best_fit() {
    const std::vector<double> best = solve_transposed(target_);
    std::optional<std::size_t> leaving;
    double step = 1;
    for (std::size_t k = 0; k < best.size(); ++k) {
      if (best[k] >= 0 || weights_[k] >= step * (weights_[k] - best[k])) continue;
      step = weights_[k] / (weights_[k] - best[k]);
      leaving = k;
    }
    for (std::size_t k = 0; k < best.size(); ++k) weights_[k] += step * (best[k] - weights_[k]);
    return leaving;
  }

  // Rotations make the factor triangular again.
  void remove(std::size_t place) {
    const auto at = static_cast<std::ptrdiff_t>(place);
    members_.erase(members_.begin() + at);
    weights_.erase(weights_.begin() + at);
    factor_.erase(factor_.begin() + at);
    for (std::size_t k = place; k < factor_.size(); ++k) {
      const double length = std::hypot(factor_[k][k], factor_[k][k + 1]);
      const double cosine = factor_[k][k] / length;
      const double sine = factor_[k][k + 1] / length;
      const auto rotate = [&](std::vector<double>& x) {
        const double first = cosine * x[k] + sine * x[k + 1];
        x[k + 1] = cosine * x[k + 1] - sine * x[k];
        x[k] = first;
      };
      for (std::size_t r = k; r < factor_.size(); ++r) rotate(factor_[r]);
      rotate(target_);
      factor_[k].pop_back();
    }
    target_.pop_back();
  }

  std::vector<std::size_t> members_;
  std::vector<double> weights_;
  std::vector<std::vector<double>> factor_;
  std::vector<double> target_;
};

}  // namespace

FacetGuide::FacetGuide(const std::vector<RoundedRow>& rows, std::size_t dimension, Control& control)
    : rows_(rows),
      dimension_(dimension),
      control_(control),
      centre_(rows, dimension, Vector(rows.size(), 1), 1, control),
      normals_(rows.size()),
      is_dropped_(rows.size()),
      is_busy_(rows.size()),
      was_met_(rows.size()),
      all_(rows.size()) {
  std::iota(all_.begin(), all_.end(), 0);
  constexpr std::size_t kShort = 32;
  if (dimension > kShort) return;
  control.reserve(rows.size() * dimension * sizeof(double));
  columns_.assign(dimension, Vector(rows.size()));
  for (std::size_t j = 0; j < rows.size(); ++j) {
    for (std::size_t k = 0; k < rows[j].indices.size(); ++k) {
      columns_[rows[j].indices[k]][j] = rows[j].values[k] / centre_.slack(j);
    }
  }
}

const FacetGuide::Vector& FacetGuide::normal(std::size_t row) {
  Vector& w = normals_[row];
  if (!w.empty()) return w;
  ++normal_count_;
  w.resize(dimension_);
  rows_[row].add_to(w, 1 / centre_.slack(row));
  centre_.solve_lower(w);
  centre_.solve_upper(w);
  return w;
}

void FacetGuide::drop(std::size_t row) {
  is_dropped_[row] = true;
  normal_count_ -= normals_[row].empty() ? 0 : 1;
  normals_[row] = Vector();
}

// The row whose slack falls fastest along -w, if any is faster than `least_rate`. The next fastest
// are kept, since one of them is likely to do for the next direction.
std::optional<std::size_t> FacetGuide::first_met(const Vector& w, double least_rate) {
  const std::ptrdiff_t kept = std::max<std::ptrdiff_t>(48, std::ssize(met_) / 40);
  std::vector<std::pair<double, std::size_t>> fast;
  bool has_all_rates = false;
  for (const std::vector<std::size_t>* list : {&shortlist_, &met_, &all_}) {
    // Vector instructions find the rates of all rows as fast as a loop finds those of an eighth.
    if (!has_all_rates && !columns_.empty() && 8 * list->size() >= rows_.size()) {
      rates_.assign(rows_.size(), 0);
      for (std::size_t k = 0; k < dimension_; ++k) add_scaled(rates_, w[k], columns_[k].data());
      has_all_rates = true;
    }
    for (const std::size_t j : *list) {
      if (has_all_rates && !(rates_[j] > least_rate)) continue;
      if (is_busy_[j] || is_dropped_[j] || (list == &all_ && was_met_[j])) continue;
      const double r = has_all_rates ? rates_[j] : rate(j, w);
      if (r > least_rate) fast.emplace_back(-r, j);
    }
    if (fast.empty()) continue;
    const auto end = fast.begin() + std::min(std::ssize(fast), kept);
    std::nth_element(fast.begin(), end - 1, fast.end());
    std::iter_swap(fast.begin(), std::min_element(fast.begin(), end));
    shortlist_.clear();
    for (auto next = fast.begin(); next != end; ++next) shortlist_.push_back(next->second);
    const std::size_t first = shortlist_.front();
    if (!was_met_[first]) met_.push_back(first);
    was_met_[first] = true;
    return first;
  }
  return std::nullopt;
}

FacetGuide::Advice FacetGuide::advise(std::size_t row) {
  constexpr std::size_t kMostCachedEntries = 1 << 24;
  constexpr double kNoResidual = 1e-12;
  constexpr double kLead = 0.9;  // no other slack may fall faster than this part of the row's own
  if (normal_count_ * dimension_ > kMostCachedEntries) {
    normals_ = std::vector<Vector>(rows_.size());
    normal_count_ = 0;
  }
  const double whole = rate(row, normal(row));
  NonnegativeFit fit;
  Advice advice;
  shortlist_.clear();
  for (std::size_t steps = 0; steps < 4 * dimension_ + 20; ++steps) {
    control_.check();
    control_.statistics.hint_iterations.add();
    Vector residual = normal(row);
    for (std::size_t k = 0; k < fit.members().size(); ++k) {
      add_scaled(residual, -fit.weights()[k], normal(fit.members()[k]).data());
    }
    const double own = rate(row, residual);
    if (!(own > kNoResidual * whole)) break;

    const auto mark = [&](bool busy) {
      is_busy_[row] = busy;
      for (const std::size_t j : fit.members()) is_busy_[j] = busy;
    };
    mark(true);
    const std::optional<std::size_t> met = first_met(residual, kLead * own);
    mark(false);
    if (!met) {
      advice.point = centre_.point();
      add_scaled(advice.point, -2 / ((1 + kLead) * own), residual.data());
      break;
    }
    Vector products;
    for (const std::size_t j : fit.members()) products.push_back(rate(j, normal(*met)));
    products.push_back(rate(*met, normal(*met)));
    if (!fit.add(*met, std::move(products), rate(row, normal(*met)))) break;
    if (fit.members().empty() || fit.members().back() != *met) break;
  }
  if (!advice.point.empty()) return advice;
  advice.support = fit.members();
  if (advice.support.size() < dimension_) return advice;

  // The support is a basis. Leave over a little of each coordinate, measured at the centre.
  constexpr double kMargin = 1e-8;
  Vector margin = centre_.point();
  for (double& x : margin) x = kMargin / x;
  Vector products;
  for (const std::size_t j : advice.support)
    products.push_back(dense_dot(margin, normal(j).data()));
  advice.weights = fit.weights_for(std::move(products));
  for (std::size_t k = 0; k < dimension_; ++k) {
    advice.weights[k] = (fit.weights()[k] - advice.weights[k]) * centre_.slack(row) /
                        centre_.slack(advice.support[k]);
  }
  return advice;
}

}  // namespace optface
