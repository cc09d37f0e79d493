#include "optface/enumerate/primal_dual/ray_finder.hpp"

#include <algorithm>
#include <numeric>
#include <stdexcept>

namespace optface {

RayFinder::RayFinder(const VectorList& rows, WorkAccount& work, Control& control)
    : work_(&work),
      rows_(rows.size()),
      first_directions_(rows.length(), control),
      cost_(rows.length()),
      objectives_(1),
      directions_(VectorList::units(rows.length(), control)) {
  // Neighbours in a sorted list are alike; a stride near the golden section keeps them apart.
  std::size_t stride = rows.size() * 5 / 8 + 1;
  while (std::gcd(stride, rows.size()) != 1) ++stride;
  for (std::size_t i = 0; i < rows.size(); ++i) rows_[i].assign(rows[i * stride % rows.size()]);

  std::vector<std::size_t> free(rows.length());
  std::iota(free.begin(), free.end(), 0);
  for (const LinearForm& row : rows_) {
    control.check();
    const auto k =
        std::ranges::find_if(free, [&](std::size_t l) { return row.sign(directions_[l]) != 0; });
    work_->spend(free.size() * row.work(0));
    if (k == free.end()) continue;
    if (row.sign(directions_[*k]) < 0) directions_.negate(*k);
    exchange(row, *k);
    free.erase(k);
    objectives_.push_back(row);
    for (std::size_t j = 0; j < cost_.size(); ++j) cost_[j] += row.coefficients()[j];
  }
  if (!free.empty()) throw std::invalid_argument("the cone is not pointed");
  objectives_[0].assign({cost_, max_bits(cost_)});
  first_directions_ = directions_;
}

RayFinder::State RayFinder::start(BoundedView h, int sign) {
  directions_ = first_directions_;
  work_->spend(directions_.size() * directions_.length());
  LinearForm form;
  form.assign(h);
  point_ = directions_.size();
  const std::optional<std::size_t> k = ratio_test(form, sign);
  if (!k) return State::none;
  point_ = *k;
  exchange(form, point_);
  return State::searching;
}

RayFinder::State RayFinder::step() {
  const std::optional<std::size_t> row = violated_row();
  if (!row) return State::found;
  const std::optional<std::size_t> k = ratio_test(rows_[*row], 1);
  if (!k) return State::none;
  exchange(rows_[*row], *k);
  return State::searching;
}

// The most violated of the next rows in turn. It looks at enough to balance the cost of a pivot.
std::optional<std::size_t> RayFinder::violated_row() {
  const std::size_t enough = 4 * directions_.size();
  const BoundedView point = ray();
  std::optional<std::size_t> worst;
  Integer least;
  for (std::size_t seen = 0; seen < rows_.size() && (seen < enough || !worst); ++seen) {
    next_row_ = next_row_ + 1 < rows_.size() ? next_row_ + 1 : 0;
    work_->spend(rows_[next_row_].work(point.bits));
    if (Integer value = rows_[next_row_](point); value < least) {
      least = std::move(value);
      worst = next_row_;
    }
  }
  return worst;
}

// Among the directions on which the form has this sign, the one that is cheapest for each unit.
std::optional<std::size_t> RayFinder::ratio_test(const LinearForm& form, int sign) {
  std::optional<std::size_t> best;
  for (std::size_t k = 0; k < directions_.size(); ++k) {
    work_->spend(form.work(directions_[k].bits));
    if (k == point_ || form.sign(directions_[k]) != sign) continue;
    if (!best || has_lower_ratio(form, k, *best)) best = k;
  }
  return best;
}

bool RayFinder::has_lower_ratio(const LinearForm& form, std::size_t k, std::size_t l) {
  const BoundedView x = directions_[k];
  const BoundedView y = directions_[l];
  const Integer form_x = abs(form(x));
  const Integer form_y = abs(form(y));
  for (const LinearForm& objective : objectives_) {
    work_->spend(20 + 4 * objective.work(x.bits));
    const auto order = objective(x) * form_y <=> objective(y) * form_x;
    if (std::is_neq(order)) return std::is_lt(order);
  }
  return false;
}

void RayFinder::exchange(const LinearForm& form, std::size_t k) {
  work_->spend(directions_.project_along(directions_[k], form));
}

}  // namespace optface
