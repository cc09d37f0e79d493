#include "optface/enumerate/hull/conflict_lists.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <random>

namespace optface {

ConflictLists::ConflictLists(const Matrix& rows, const Simplices& simplices, Planes& planes,
                             Control& control)
    : simplices_(simplices), planes_(planes), control_(control), length_(rows.columns()) {
  for (std::size_t j = 0; j < length_; ++j) {
    bool has_positive = false;
    bool has_negative = false;
    for (RowNumber r = 0; r < rows.rows() && !(has_positive && has_negative); ++r) {
      has_positive |= planes.rounded_row(r)[j] > 0;
      has_negative |= planes.rounded_row(r)[j] < 0;
    }
    signs_.push_back(static_cast<int>(has_positive) - static_cast<int>(has_negative));
  }
  make_room(next_, rows.rows(), control);
  make_room(waiting_, rows.rows(), control);
  next_.resize(rows.rows());
  make_room_for(simplices.end());
}

// The columns of one sign give a form that no row makes negative. Any positive sum of planes is
// positive on the cone so far, and random weights keep the rows of a flat face from tying.
void ConflictLists::update_centre() {
  std::minstd_rand random;
  centre_.assign(length_, 0);
  double total = 0;
  for (SimplexNumber s = 0; s < simplices_.end(); ++s) {
    if (!simplices_.exists(s)) continue;
    const double* const plane = planes_.rounded_plane(s);
    double norm = 0x1p-900;
    for (std::size_t j = 0; j < length_; ++j) norm += std::abs(plane[j]);
    const double weight = 1 + static_cast<double>(random()) * 0x1p-31;
    for (std::size_t j = 0; j < length_; ++j) centre_[j] += weight * plane[j] / norm;
    total += weight;
  }
  for (std::size_t j = 0; j < length_; ++j) centre_[j] = signs_[j] + centre_[j] / (64 * total);
}

void ConflictLists::make_room_for(std::size_t simplices) {
  if (simplices <= first_.size()) return;
  make_room(first_, simplices, control_);
  first_.resize(simplices, kNoNumber);
}

SimplexNumber ConflictLists::next_simplex() {
  while (!queue_.empty() && first_[queue_.front()] == kNoNumber) queue_.pop_front();
  return queue_.empty() ? kNoNumber : queue_.front();
}

void ConflictLists::release_all() {
  waiting_.resize(next_.size());
  std::iota(waiting_.begin(), waiting_.end(), 0);
  targets_.resize(simplices_.end());
  std::iota(targets_.begin(), targets_.end(), 0);
}

void ConflictLists::release(std::span<const SimplexNumber> removed, RowNumber apex,
                            std::span<const SimplexNumber> added) {
  waiting_.clear();
  placed_ = 0;
  for (const SimplexNumber s : removed) {
    for (RowNumber r = std::exchange(first_[s], kNoNumber); r != kNoNumber; r = next_[r]) {
      if (r != apex) waiting_.push_back(r);
    }
  }
  targets_.assign(added.begin(), added.end());
  blocks_.clear();
}

// A row on which w is not positive comes before all others.
inline double ConflictLists::nearness(RowNumber r, double value) const {
  const double scale = planes_.product(centre_.data(), r);
  return scale > 0 ? scale / std::max(-value, 0x1p-900) : value;
}

void ConflictLists::load_target(std::size_t i) {
  const double* const plane = planes_.rounded_plane(targets_[i]);
  Pair* const block = &blocks_[2 * (length_ + 1) * (i / kBlock) + i % kBlock / 2];
  for (std::size_t j = 0; j <= length_; ++j) block[2 * j][i % 2] = plane[j];
  if (plane[length_] == 0) block[2 * length_][i % 2] = -0x1p-900;  // an exact zero is inside
  const RowNumber r = first_[targets_[i]];
  if (r != kNoNumber) nearness_[i] = nearness(r, planes_.product(plane, r));
}

bool ConflictLists::is_beyond(std::size_t i, RowNumber r) {
  const bool was_exact = planes_.is_exact(targets_[i]);
  const int sign = planes_.sign(targets_[i], r);
  if (!was_exact) load_target(i);
  return sign < 0;
}

inline void ConflictLists::push(std::size_t i, RowNumber r, double value) {
  RowNumber& first = first_[targets_[i]];
  const double near = nearness(r, value);
  if (first == kNoNumber) queue_.push_back(targets_[i]);
  if (first == kNoNumber || near < nearness_[i]) {
    nearness_[i] = near;
    next_[r] = std::exchange(first, r);
  } else {
    next_[r] = std::exchange(next_[first], r);
  }
}

// kLength is the length of a row, or 0 for any.
template <std::size_t kLength>
std::uint64_t ConflictLists::place_until(std::size_t end) {
  constexpr std::size_t kAhead = 12;
  const std::size_t length = kLength == 0 ? length_ : kLength;
  const std::size_t blocks = (targets_.size() + kBlock - 1) / kBlock;
  std::uint64_t tests = 0;
  std::size_t b = 0;  // the last row's block is the likeliest for the next
  const auto is_placed_in_block = [&](RowNumber r, const double* x) {
    const Pair* const block = &blocks_[2 * (length + 1) * b];
    Pair low = block[0] * x[0];
    Pair high = block[1] * x[0];
    for (std::size_t j = 1; j < length; ++j) {
      low += block[2 * j] * x[j];
      high += block[2 * j + 1] * x[j];
    }
    const Pair* const bounds = block + 2 * length;
    const auto open = ((low <= bounds[0]) & decltype(low <= low){1, 2}) |
                      ((high <= bounds[1]) & decltype(low <= low){4, 8});
    for (auto lanes = static_cast<unsigned>(open[0] | open[1]); lanes != 0; lanes &= lanes - 1) {
      const auto lane = static_cast<std::size_t>(std::countr_zero(lanes));
      const std::size_t i = kBlock * b + lane;
      double value = std::array{low[0], low[1], high[0], high[1]}[lane];
      if (value >= -bounds[lane / 2][lane % 2]) {
        if (!is_beyond(i, r)) continue;
        value = planes_.product(planes_.rounded_plane(targets_[i]), r);
      }
      push(i, r, value);
      return true;
    }
    return false;
  };
  for (; placed_ < end; ++placed_) {
    if (placed_ + kAhead < waiting_.size()) {
      const double* const later = planes_.rounded_row(waiting_[placed_ + kAhead]);
      __builtin_prefetch(later);
      __builtin_prefetch(later + length - 1);
    }
    const RowNumber r = waiting_[placed_];
    for (std::size_t k = 0; k < blocks; ++k) {
      ++tests;
      if (is_placed_in_block(r, planes_.rounded_row(r))) break;
      b = b + 1 == blocks ? 0 : b + 1;
    }
  }
  return tests;
}

std::uint64_t ConflictLists::place_rows() {
  constexpr std::size_t kTestsAtOnce = 1 << 14;
  if (blocks_.empty()) {
    // Every row is inside the unused lanes, whose planes are 0 with the bound -1.
    for (std::size_t i = 0; i < targets_.size(); i += kBlock) {
      blocks_.resize(blocks_.size() + 2 * length_);
      blocks_.insert(blocks_.end(), 2, Pair{-1, -1});
    }
    nearness_.resize(targets_.size());
    for (std::size_t i = 0; i < targets_.size(); ++i) load_target(i);
  }
  const std::size_t count =
      std::min(waiting_.size() - placed_, 1 + kTestsAtOnce / (1 + targets_.size()));
  const auto place = [&](std::size_t end) {
    switch (length_) {
      case 3: return place_until<3>(end);
      case 4: return place_until<4>(end);
      case 5: return place_until<5>(end);
      case 6: return place_until<6>(end);
      case 7: return place_until<7>(end);
      default: return place_until<0>(end);
    }
  };
  return 10 * count + length_ * place(placed_ + count);
}

void ConflictLists::save(Encoder& out) const {
  for (SimplexNumber s = 0; s < simplices_.end(); ++s) {
    for (RowNumber r = first_[s]; r != kNoNumber; r = next_[r]) out.put_count(r + 1);
    out.put_count(0);
  }
  for (const auto numbers : {std::span(waiting_).subspan(placed_), std::span(targets_)}) {
    out.put_count(numbers.size());
    for (const std::uint32_t number : numbers) out.put_count(number);
  }
}

void ConflictLists::restore(Decoder& in) {
  std::vector<bool> is_listed(next_.size());
  const auto listed = [&](std::size_t r) {
    require_form(!is_listed[r], "a row of a hull is listed twice");
    is_listed[r] = true;
    return static_cast<RowNumber>(r);
  };
  for (SimplexNumber s = 0; s < simplices_.end(); ++s) {
    RowNumber* link = &first_[s];
    while (const std::size_t number = in.count_below(next_.size() + 1)) {
      require_form(simplices_.exists(s), "a removed simplex has rows");
      *link = listed(number - 1);
      link = &next_[*link];
    }
    *link = kNoNumber;
    if (first_[s] != kNoNumber) queue_.push_back(s);
  }
  waiting_.resize(in.length());
  for (RowNumber& r : waiting_) r = listed(in.count_below(next_.size()));
  targets_.resize(in.length());
  for (SimplexNumber& s : targets_) {
    s = static_cast<SimplexNumber>(in.count_below(simplices_.end()));
    require_form(simplices_.exists(s), "rows wait for a removed simplex");
  }
}

}  // namespace optface
