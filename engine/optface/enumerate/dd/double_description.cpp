#include "optface/enumerate/dd/double_description.hpp"

#include <algorithm>

#include "optface/enumerate/dd/insertion_order.hpp"

namespace optface {
namespace {

// The most work between two looks at the control, in a search for edges.
constexpr std::uint64_t kSearchSlice = 50'000;

}  // namespace

DoubleDescription::DoubleDescription(const Matrix& rows, Control& control,
                                     InstructionSet instructions)
    : control_(&control),
      rows_(rows, control),
      lines_(VectorList::units(rows.columns(), control)),
      rays_(rows.columns(), control),
      patterns_(control, instructions),
      search_(control, instructions) {
  waiting_ = insertion_order(rows_, control);
  std::reverse(waiting_.begin(), waiting_.end());
  work_.spend(500 + 20 * rows.rows() * rows.columns());
}

void DoubleDescription::add_row(IntegerView row) {
  rows_.append(row);
  waiting_.insert(waiting_.begin(), rows_.size() - 1);
}

bool DoubleDescription::advance(std::uint64_t work) {
  work_.grant(work);
  while (!finished()) {
    control_->check();
    if (work_.left() == 0) return false;
    if (!crossing_) begin_insertion();
    if (!search_.finished()) add_crossing_rays(std::min(work_.left(), kSearchSlice));
    if (crossing_ && search_.finished()) end_insertion();
  }
  work_.forfeit_rest();
  return true;
}

void DoubleDescription::begin_insertion() {
  row_.assign(rows_[waiting_.back()]);
  work_.spend(20 + rows_.length());
  if (turn_line_into_ray()) return waiting_.pop_back();
  work_.spend(rays_.find_sides(row_, sides_));
  if (sides_.negative.empty()) return waiting_.pop_back();
  if (sides_.positive.empty()) {  // only a face remains
    remove_negative_rays();
    patterns_.drop_common_bits();
    waiting_.pop_back();
    dimension_ = patterns_.cone_dimension();
    work_.spend(patterns_.size() * dimension_ * dimension_ / 2);
    return;
  }
  drop_redundant_rows();
  work_.spend(search_.start(patterns_, sides_, dimension_));
  crossing_ = {rays_.size(), rays_.size(), {}};
}

bool DoubleDescription::turn_line_into_ray() {
  std::size_t chosen = 0;
  Integer least;
  for (std::size_t i = 0; i < lines_.size(); ++i) {
    Integer value = abs(row_(lines_[i]));
    work_.spend(row_.work(lines_[i].bits));
    if (value.is_zero() || (!least.is_zero() && value >= least)) continue;
    least = std::move(value);
    chosen = i;
  }
  if (least.is_zero()) return false;

  if (row_.sign(lines_[chosen]) < 0) lines_.negate(chosen);
  const std::size_t ray = rays_.size();
  work_.spend(rays_.project_along(lines_[chosen], row_));
  work_.spend(lines_.project_along(lines_[chosen], row_));
  patterns_.reserve(ray + 1, patterns_.bits() + 1);
  rays_.append(lines_[chosen]);
  lines_.remove(chosen);

  const std::size_t bit = patterns_.add_bit();
  for (std::size_t i = 0; i < ray; ++i) set_bit(patterns_[i], bit);
  PatternWord* const pattern = patterns_.append();
  for (std::size_t earlier = 0; earlier < bit; ++earlier) set_bit(pattern, earlier);
  ++dimension_;
  control_->statistics.intermediate_rays.add();
  control_->statistics.peak_rays.raise_to(rays_.size());
  return true;
}

void DoubleDescription::add_crossing_rays(std::uint64_t work) {
  work_.spend(search_.advance(work));
  for (const auto [positive, negative] : search_.edges()) {
    work_.spend(rays_.append_crossing(row_, positive, negative));
    PatternWord* const pattern = patterns_.append();
    for (std::size_t w = 0; w < patterns_.words(); ++w) {
      pattern[w] = patterns_[positive][w] & patterns_[negative][w];
    }
  }
  crossing_ = {crossing_->old_rays, rays_.size(), search_.crossed()};
  control_->statistics.intermediate_rays.add(search_.edges().size());
  control_->statistics.peak_rays.raise_to(rays_.size());
}

void DoubleDescription::end_insertion() {
  const std::size_t bit = patterns_.add_bit();
  for (const RayIndex ray : sides_.zero) set_bit(patterns_[ray], bit);
  for (std::size_t i = crossing_->old_rays; i < rays_.size(); ++i) set_bit(patterns_[i], bit);
  remove_negative_rays();
  crossing_.reset();
  waiting_.pop_back();
}

void DoubleDescription::remove_negative_rays() {
  for (std::size_t i = sides_.negative.size(); i-- > 0;) {  // so that none moves before its turn
    rays_.remove(sides_.negative[i]);
    patterns_.remove(sides_.negative[i]);
  }
  work_.spend(sides_.negative.size() * (4 + rays_.length() / 2));
}

// Bits of redundant rows weaken the count and hide simple rays. Finding them takes a pass over
// all incidences, so it waits until several times that work has been done.
void DoubleDescription::drop_redundant_rows() {
  const std::size_t bits_per_ray = std::max(dimension_, patterns_.bits() / 8);
  const std::uint64_t cost = 200 + patterns_.size() * bits_per_ray * (patterns_.words() + 3) / 4;
  if (work_.spent() - work_at_last_drop_ < 8 * cost) return;
  patterns_.drop_redundant_bits();
  work_.spend(cost);
  work_at_last_drop_ = work_.spent();
}

}  // namespace optface
