#include "optface/enumerate/double_description.hpp"

#include <limits>

#include "optface/enumerate/insertion_order.hpp"

namespace optface {
namespace {

// The most work between two looks at the control, in a search for edges.
constexpr std::uint64_t kSearchSlice = 50'000;

}  // namespace

DoubleDescription::DoubleDescription(const Matrix& rows, Control& control,
                                     InstructionSet instructions)
    : control_(&control),
      rows_(rows.columns(), control),
      lines_(rows.columns(), control),
      rays_(rows.columns(), control),
      patterns_(control, instructions),
      search_(control, instructions) {
  for (std::size_t i = 0; i < rows.rows(); ++i) rows_.append(rows.row(i));
  waiting_ = insertion_order(rows_, control);
  std::reverse(waiting_.begin(), waiting_.end());
  std::vector<Integer> unit(rows.columns());
  for (Integer& entry : unit) {
    entry = 1;
    lines_.append(unit);
    entry = 0;
  }
}

void DoubleDescription::add_row(IntegerView row) {
  waiting_.insert(waiting_.begin(), rows_.size());
  rows_.append(row);
}

bool DoubleDescription::advance(std::uint64_t work) {
  // A step that overran the last grant is paid for out of this one.
  granted_ += std::min(work, std::numeric_limits<std::uint64_t>::max() - granted_);
  while (!search_.finished() || !waiting_.empty()) {
    control_->check();
    if (work_ >= granted_) return false;
    if (search_.finished()) {
      begin_insertion();
    } else {
      add_crossing_rays(std::min(granted_ - work_, kSearchSlice));
      if (search_.finished()) end_insertion();
    }
  }
  granted_ = std::min(granted_, work_);
  return true;
}

void DoubleDescription::finish() { advance(std::numeric_limits<std::uint64_t>::max()); }

std::size_t DoubleDescription::take_next_row() {
  const std::size_t row = waiting_.back();
  waiting_.pop_back();
  return row;
}

void DoubleDescription::begin_insertion() {
  row_.assign(rows_[take_next_row()]);
  work_ += 20 + rows_.length();
  if (turn_line_into_ray()) return;
  find_sides();
  if (sides_.negative.empty()) return;
  if (sides_.positive.empty()) {  // only a face remains
    remove_negative_rays();
    patterns_.drop_common_bits();
    dimension_ = patterns_.cone_dimension();
    work_ += patterns_.size() * dimension_ * dimension_ / 2;
    return;
  }
  drop_redundant_rows();
  work_ += search_.start(patterns_, sides_, dimension_);
  row_bit_ = patterns_.add_bit();
  if (search_.finished()) end_insertion();
}

bool DoubleDescription::turn_line_into_ray() {
  std::size_t chosen = 0;
  Integer least;
  for (std::size_t i = 0; i < lines_.size(); ++i) {
    Integer value = abs(row_(lines_[i]));
    work_ += row_.work(lines_[i].bits);
    if (value.is_zero() || (!least.is_zero() && value >= least)) continue;
    least = std::move(value);
    chosen = i;
  }
  if (least.is_zero()) return false;

  if (row_.sign(lines_[chosen]) < 0) lines_.negate(chosen);
  const std::size_t ray = rays_.size();
  project_along(rays_, lines_[chosen], least);
  rays_.append(lines_[chosen].entries);
  lines_.remove(chosen);
  project_along(lines_, rays_[ray], least);

  const std::size_t bit = patterns_.add_bit();
  for (std::size_t i = 0; i < ray; ++i) set_bit(patterns_[i], bit);
  PatternWord* const pattern = patterns_.append();
  for (std::size_t earlier = 0; earlier < bit; ++earlier) set_bit(pattern, earlier);
  ++dimension_;
  control_->statistics.intermediate_rays.add();
  control_->statistics.peak_rays.raise_to(rays_.size());
  return true;
}

// Moves each vector along the line, on which the row has this value, until the row is zero on it.
void DoubleDescription::project_along(VectorList& vectors, BoundedView line, const Integer& value) {
  for (std::size_t i = 0; i < vectors.size(); ++i) {
    work_ += row_.work(vectors[i].bits);
    if (row_.sign(vectors[i]) == 0) continue;
    control_->check();
    vectors.combine_into(i, value, -row_(vectors[i]), line);
    work_ += combination_work(vectors.length(), vectors[i].bits);
  }
}

void DoubleDescription::find_sides() {
  const std::array sides{&sides_.negative, &sides_.zero, &sides_.positive};
  for (auto* side : sides) {
    side->clear();
    make_room(*side, rays_.size(), *control_);
  }
  for (RayIndex ray = 0; ray < rays_.size(); ++ray) {
    if (ray % 256 == 0) control_->check();
    sides[row_.sign(rays_[ray]) + 1]->push_back(ray);
  }
  if (!rays_.empty()) work_ += rays_.size() * row_.work(rays_[rays_.size() - 1].bits);
}

void DoubleDescription::add_crossing_rays(std::uint64_t work) {
  work_ += search_.advance(work);
  if (rays_.size() + search_.edges().size() > std::numeric_limits<RayIndex>::max()) {
    control_->stop(StopReason::memory_limit);
  }
  for (const auto [positive, negative] : search_.edges()) {
    control_->check();
    const BoundedView x = rays_[positive];
    const BoundedView y = rays_[negative];
    rays_.append(-row_(y), x, row_(x), y);
    work_ += 2 * row_.work(x.bits) + combination_work(rays_.length(), x.bits);
    PatternWord* const pattern = patterns_.append();
    for (std::size_t w = 0; w < patterns_.words(); ++w) {
      pattern[w] = patterns_[positive][w] & patterns_[negative][w];
    }
    set_bit(pattern, row_bit_);
  }
  control_->statistics.intermediate_rays.add(search_.edges().size());
  control_->statistics.peak_rays.raise_to(rays_.size());
}

void DoubleDescription::end_insertion() {
  for (const RayIndex ray : sides_.zero) set_bit(patterns_[ray], row_bit_);
  remove_negative_rays();
}

void DoubleDescription::remove_negative_rays() {
  for (auto ray = sides_.negative.rbegin(); ray != sides_.negative.rend(); ++ray) {
    rays_.remove(*ray);
    patterns_.remove(*ray);
  }
  work_ += sides_.negative.size() * (4 + rays_.length() / 2);
}

// Bits of redundant rows weaken the count and hide simple rays. Finding them takes a pass over
// all incidences, so it waits until several times that work has been done.
void DoubleDescription::drop_redundant_rows() {
  const std::size_t bits_per_ray = std::max(dimension_, patterns_.bits() / 8);
  const std::uint64_t cost = 200 + patterns_.size() * bits_per_ray * (patterns_.words() + 3) / 4;
  if (work_ - work_at_last_drop_ < 8 * cost) return;
  patterns_.drop_redundant_bits();
  work_ += cost;
  work_at_last_drop_ = work_;
}

}  // namespace optface
