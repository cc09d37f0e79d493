#include "optface/enumerate/double_description/ray_list.hpp"

#include <absl/container/inlined_vector.h>

#include <array>
#include <limits>

namespace optface {
namespace {

constexpr int kShortBits = std::numeric_limits<std::int16_t>::digits;
constexpr int kMediumBits = std::numeric_limits<std::int32_t>::digits;

template <class Rays>
constexpr bool kHoldsIntegers = std::is_same_v<std::remove_cvref_t<Rays>, VectorList>;
template <class Rays>
constexpr bool kHoldsMinors = std::is_same_v<std::remove_cvref_t<Rays>, MinorList>;

}  // namespace

RayList::RayList(std::size_t length, Control& control)
    : control_(&control), rays_(Short(length, control)), room_(kShortBits), buffer_(length) {}

RayList RayList::of_minors(std::size_t length, Control& control) {
  RayList list(length, control);
  list.room_ = list.rays_.emplace<MinorList>(length, 0, control).room();
  return list;
}

RayList RayList::copied_to(RayList other) const {
  for (std::size_t i = 0; i < size(); ++i) other.append((*this)[i]);
  return other;
}

BoundedView RayList::read(std::size_t i, std::vector<Integer>& buffer) const {
  const auto read_from = [&](const auto& rays) -> BoundedView {
    if constexpr (kHoldsIntegers<decltype(rays)>) {
      return rays[i];
    } else if constexpr (kHoldsMinors<decltype(rays)>) {
      rays.copy(i, buffer);
      return {buffer, rays.has_basis(i) ? make_primitive(buffer) : max_bits(buffer)};
    } else {
      Integer* out = buffer.data();
      for (const auto entry : rays[i]) *(out++)->raw() = entry;
      return {buffer, bits_};
    }
  };
  return std::visit(read_from, rays_);
}

bool RayList::starts_with_zero(std::size_t i) const {
  if (const auto* rays = std::get_if<Short>(&rays_)) return (*rays)[i][0] == 0;
  if (const auto* rays = std::get_if<Medium>(&rays_)) return (*rays)[i][0] == 0;
  if (holds_minors()) return minors().entry(i, 0).magnitude.empty();
  return std::get<VectorList>(rays_)[i].entries[0].is_zero();
}

int RayList::typical_bits() const {
  if (holds_minors() && size() > 0) return minors().bits(size() - 1);
  const auto* const wide = std::get_if<VectorList>(&rays_);
  return wide != nullptr && !wide->empty() ? (*wide)[wide->size() - 1].bits : bits_;
}

void RayList::resize(std::size_t size) {
  if (size >= std::numeric_limits<RayIndex>::max()) control_->stop(StopReason::memory_limit);
  if (size > this->size()) control_->check();
  std::visit([&](auto& rays) { rays.resize(size, bits_); }, rays_);
}

void RayList::widen_for(int bits) {
  const auto copy_to = [&](auto wider, int room) {
    wider.resize(size(), bits_);
    Slices(size(), 2 * length(), *control_).run([&](Slice slice) {
      std::vector<Integer> buffer(length());
      for (std::size_t i = slice.first; i < slice.last; ++i) {
        const IntegerView ray = read(i, buffer).entries;
        wider.store(i, {ray, max_bits(ray)});
      }
    });
    rays_ = std::move(wider);
    room_ = room;
  };
  if (bits > room_ && holds_minors()) {
    rays_ = minors().widened(bits, *control_);
    room_ = minors().room();
  } else if (bits > std::max(room_, kMediumBits)) {
    copy_to(VectorList(length(), *control_), INT_MAX);
  } else if (bits > room_) {
    copy_to(Medium(length(), *control_), kMediumBits);
  }
  bits_ = std::max(bits_, bits);
}

void RayList::append(BoundedView ray) {
  widen_for(ray.bits);
  resize(size() + 1);
  store(size() - 1, ray);
}

void RayList::append_minors(IntegerView ray, MinorList::Basis basis) {
  const int bits = max_bits(ray);
  widen_for(bits);
  resize(size() + 1);
  std::get<MinorList>(rays_).store(size() - 1, {ray, bits}, basis);
}

std::uint64_t RayList::find_sides(LinearForm& form, Sides& sides) const {
  const bool filters = holds_minors() || std::max(bits_, form.row().bits) > Integer::kWordBits;
  if (filters) form.prepare_filter();
  using Counts = std::array<std::size_t, 3>;
  const std::array by_sign{&sides.negative, &sides.zero, &sides.positive};
  for (auto* side : by_sign) renew(*side, size(), *control_);
  const auto sort_by = [&](Slice slice, auto sign_of) {
    RayIndex* const negative = sides.negative.data() + slice.first;
    RayIndex* const zero = sides.zero.data() + slice.first;
    RayIndex* const positive = sides.positive.data() + slice.first;
    Counts counts{};
    for (auto i = static_cast<RayIndex>(slice.first); i < slice.last; ++i) {
      if (i % 256 == 0) control_->check();
      const int sign = sign_of(i);
      negative[counts[0]] = zero[counts[1]] = positive[counts[2]] = i;
      counts = {counts[0] + (sign < 0), counts[1] + (sign == 0), counts[2] + (sign > 0)};
    }
    return counts;
  };
  const auto sort = [&](Slice slice, const auto& rays) {
    if constexpr (kHoldsMinors<decltype(rays)>) {
      MinorList::Scratch scratch;
      return sort_by(slice, [&](RayIndex i) { return rays.sign(i, form, scratch); });
    } else if constexpr (!kHoldsIntegers<decltype(rays)>) {
      if (form.is_small_on(bits_)) {
        return sort_by(slice, [&](RayIndex i) { return form.small_sign(rays[i].data()); });
      }
    }
    std::vector<Integer> buffer(kHoldsIntegers<decltype(rays)> ? 0 : length());
    return sort_by(slice, [&](RayIndex i) { return form.sign(read(i, buffer)); });
  };
  const std::uint64_t work_each = filters ? 10 + 5 * length() : form.work(typical_bits());
  const Slices slices(size(), work_each, *control_);
  absl::InlinedVector<Counts, 1> counts(slices.count());
  slices.run([&](Slice slice) {
    counts[slice.index] = std::visit([&](const auto& rays) { return sort(slice, rays); }, rays_);
  });
  for (std::size_t s = 0; s < by_sign.size(); ++s) {
    const auto size_of = [&](std::size_t slice) { return counts[slice][s]; };
    by_sign[s]->resize(slices.close_gaps(by_sign[s]->data(), size_of));
  }
  return size() * work_each;
}

// Calls work(slice, scratch) for each slice. The entries cannot widen under the threads, so a
// result that does not fit ends its slice, and then all slices are done again.
template <class Work>
void RayList::write_slices(const Slices& slices, Work work) {
  if (scratch_.size() < slices.workers()) scratch_.resize(slices.workers());
  for (int room = 0; room != room_;) {
    room = room_;
    slices.run([&](Slice slice) {
      Scratch& scratch = scratch_[slice.worker];
      for (auto* buffer : {&scratch.x, &scratch.y, &scratch.result}) {
        buffer->reserve(length() + 8);  // so that no two share a cache line
        buffer->resize(length());
      }
      work(slice, scratch);
    });
    widen_for(std::ranges::max_element(scratch_, {}, &Scratch::bits)->bits);
  }
}

bool RayList::write_combination(std::size_t i, const Integer& p, BoundedView x, const Integer& q,
                                BoundedView y, Scratch& scratch) {
  control_->check();
  const int bits = combine(scratch.result, p, x, q, y);
  scratch.bits = std::max(scratch.bits, bits);
  if (bits <= room_) store(i, {scratch.result, bits});
  return bits <= room_;
}

std::uint64_t RayList::crossing_work(const LinearForm& form) const {
  if (holds_minors()) return minor_crossing_work(length(), typical_bits(), form.row().bits);
  return 2 * form.work(typical_bits()) + combination_work(length(), typical_bits());
}

void RayList::append_crossings(const LinearForm& form, const VectorList& rows, std::size_t place,
                               std::span<const CrossingEdge> edges,
                               const std::function<void(Slice)>& alongside) {
  const Slices slices(edges.size(), crossing_work(form), *control_);
  const std::size_t first = size();
  resize(first + edges.size());
  const auto cross_minors = [&](std::size_t k, Scratch& scratch) -> std::optional<int> {
    auto* const list = std::get_if<MinorList>(&rays_);
    if (list == nullptr) return std::nullopt;
    control_->check();
    return list->cross(first + k, edges[k].positive, edges[k].negative, rows, place,
                       scratch.minors);
  };
  write_slices(slices, [&](Slice slice, Scratch& scratch) {
    alongside(slice);
    for (std::size_t k = slice.first; k < slice.last; ++k) {
      if (const std::optional<int> bits = cross_minors(k, scratch)) {
        scratch.bits = std::max(scratch.bits, *bits);
        if (*bits > room_) return;
        continue;
      }
      const BoundedView x = read(edges[k].positive, scratch.x);
      const BoundedView y = read(edges[k].negative, scratch.y);
      if (!write_combination(first + k, -form(y), x, form(x), y, scratch)) return;
    }
  });
}

std::uint64_t RayList::project_along(BoundedView line, LinearForm& form) {
  Sides sides;
  const std::uint64_t work = find_sides(form, sides);
  Buffer<RayIndex>& moving = sides.positive;
  moving.insert(moving.end(), sides.negative.begin(), sides.negative.end());
  const Integer weight = form(line);
  const std::uint64_t work_each = crossing_work(form);
  write_slices(Slices(moving.size(), work_each, *control_), [&](Slice slice, Scratch& scratch) {
    for (const RayIndex i : std::span(moving).subspan(slice.first, slice.size())) {
      const BoundedView x = read(i, scratch.x);
      if (!write_combination(i, weight, x, -form(x), line, scratch)) return;
    }
  });
  return work + moving.size() * work_each;
}

}  // namespace optface
