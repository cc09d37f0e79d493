#include "optface/enumerate/double_description/double_description.hpp"

#include <algorithm>
#include <utility>

#include "optface/enumerate/double_description/insertion_order.hpp"

namespace optface {
namespace {

// The most work for each thread in a search for edges, before their rays are made. A stop loses it.
constexpr std::uint64_t kRound = 1'000'000;
constexpr std::uint64_t kRaysWorthReporting = 1000;

}  // namespace

DoubleDescription::DoubleDescription(const Matrix& rows, Control& control,
                                     InstructionSet instructions)
    : control_(&control),
      rows_(rows, control),
      lines_(VectorList::units(rows.columns(), control)),
      rays_(rows.columns(), control),
      patterns_(control, instructions),
      search_(control) {
  waiting_ = insertion_order(rows_, control);
  std::reverse(waiting_.begin(), waiting_.end());
  work_.spend(500 + 20 * rows.rows() * rows.columns());
}

void DoubleDescription::add_row(IntegerView row) {
  end_minors();  // the new row's minors may lack the factor that all others share
  rows_.append(row);
  waiting_.insert(waiting_.begin(), rows_.size() - 1);
}

bool DoubleDescription::advance(std::uint64_t work) {
  work_.grant(work);
  while (!finished() && work_.left() > 0) {
    control_->check();
    if (!crossing_) begin_insertion();
    if (!search_.finished()) add_crossing_rays();
    if (crossing_ && search_.finished()) end_insertion();
    if (unreported_rays_ >= kRaysWorthReporting || finished() || work_.left() == 0) {
      control_->statistics.intermediate_rays.add(std::exchange(unreported_rays_, 0));
    }
  }
  work_.drop_unspent();
  return finished();
}

void DoubleDescription::begin_insertion() {
  review_minors();
  row_.assign(rows_[waiting_.back()]);
  work_.spend(20 + rows_.length());
  if (turn_line_into_ray()) {
    first_basis_.push_back(waiting_.back());
    waiting_.pop_back();
    if (lines_.empty()) start_minors();
    return;
  }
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
  work_per_edge_ = rays_.crossing_work(row_);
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
  ++unreported_rays_;
  control_->statistics.peak_rays.raise_to(rays_.size());
  return true;
}

void DoubleDescription::add_crossing_rays() {
  work_.spend(
      search_.advance(std::min(work_.left(), kRound * control_->threads()), work_per_edge_));
  const std::span<const CrossingEdge> edges = search_.edges();
  const std::size_t first = rays_.size();
  patterns_.resize(first + edges.size());
  const auto add_patterns = [&, words = patterns_.words()](Slice slice) {
    for (std::size_t k = slice.first; k < slice.last; ++k) {
      const PatternWord* const x = patterns_[edges[k].positive];
      std::transform(x, x + words, patterns_[edges[k].negative], patterns_[first + k],
                     std::bit_and());
    }
  };
  rays_.append_crossings(row_, rows_, waiting_.back(), edges, std::cref(add_patterns));
  crossing_ = {crossing_->old_rays, rays_.size(), search_.crossed()};
  unreported_rays_ += edges.size();
  control_->statistics.peak_rays.raise_to(rays_.size());
}

void DoubleDescription::end_insertion() {
  const std::size_t bit = patterns_.add_bit();
  const std::size_t zeros = sides_.zero.size();
  const std::size_t old_rays = crossing_->old_rays;
  Slices(zeros + rays_.size() - old_rays, 1, *control_).for_each([&](std::size_t k) {
    set_bit(patterns_[k < zeros ? sides_.zero[k] : old_rays + k - zeros], bit);
  });
  remove_negative_rays();
  crossing_.reset();
  waiting_.pop_back();
}

// The rays that stay, but lie beyond the new end, fill the gaps before it, in order.
void DoubleDescription::remove_negative_rays() {
  const std::span<const RayIndex> negative = sides_.negative;
  const std::size_t end = rays_.size() - negative.size();
  const std::size_t gaps = std::ranges::lower_bound(negative, end) - negative.begin();
  const std::span<const RayIndex> beyond = negative.subspan(gaps);
  const std::uint64_t work_each = 4 + rays_.length() / 2;
  Slices(gaps, work_each, *control_).run([&](Slice slice) {
    // Skips the negative rays that lie before the first ray that this slice moves.
    auto passed = std::ranges::partition_point(beyond, [&](const RayIndex& ray) {
      return ray - end - (&ray - beyond.data()) <= slice.first;
    });
    std::size_t from = end + slice.first + (passed - beyond.begin());
    for (const RayIndex to : negative.subspan(slice.first, slice.size())) {
      for (; passed != beyond.end() && *passed == from; ++passed) ++from;
      rays_.move(from, to);
      patterns_.move(from++, to);
    }
  });
  rays_.resize(end);
  patterns_.resize(end);
  work_.spend(negative.size() * work_each);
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
