#include "optface/enumerate/dd/ray_list.hpp"

#include <array>
#include <limits>

#include "optface/enumerate/dd/patterns.hpp"

namespace optface {
namespace {

template <class Rays>
constexpr bool kHoldsIntegers = std::is_same_v<std::remove_cvref_t<Rays>, VectorList>;

template <class Entry>
void store_ray(Pages<Entry>& rays, std::size_t i, BoundedView ray) {
  std::ranges::transform(ray.entries, (i < rays.size() ? rays[i] : rays.append()).begin(),
                         [](const Integer& x) { return static_cast<Entry>(x.word()); });
}

void store_ray(VectorList& rays, std::size_t i, BoundedView ray) { rays.store(i, ray); }

}  // namespace

RayList::RayList(std::size_t length, Control& control)
    : control_(&control),
      rays_(Short(length, control)),
      first_(length),
      second_(length),
      result_(length) {}

BoundedView RayList::read(std::size_t i, std::vector<Integer>& buffer) const {
  const auto read_from = [&](const auto& rays) -> BoundedView {
    if constexpr (kHoldsIntegers<decltype(rays)>) {
      return rays[i];
    } else {
      Integer* out = buffer.data();
      for (const auto entry : rays[i]) *(out++)->raw() = entry;
      return {buffer, bits_};
    }
  };
  return std::visit(read_from, rays_);
}

void RayList::write(std::size_t i, BoundedView ray) {
  if (ray.bits > bits_) widen_for(ray.bits);
  std::visit([&](auto& rays) { store_ray(rays, i, ray); }, rays_);
}

void RayList::widen_for(int bits) {
  const auto copy_to = [&](auto wider) {
    for (std::size_t i = 0; i < size(); ++i) store_ray(wider, i, (*this)[i]);
    rays_ = std::move(wider);
  };
  constexpr int kShortBits = std::numeric_limits<std::int16_t>::digits;
  constexpr int kMediumBits = std::numeric_limits<std::int32_t>::digits;
  if (bits > kMediumBits && bits_ <= kMediumBits) {
    copy_to(VectorList(length(), *control_));
  } else if (bits > kShortBits && bits_ <= kShortBits) {
    copy_to(Medium(length(), *control_));
  }
  bits_ = bits;
}

void RayList::append(BoundedView ray) {
  if (size() == std::numeric_limits<RayIndex>::max()) control_->stop(StopReason::memory_limit);
  control_->check();
  write(size(), ray);
}

void RayList::remove(std::size_t i) {
  std::visit([i](auto& rays) { rays.remove(i); }, rays_);
}

std::uint64_t RayList::find_sides(const LinearForm& form, Sides& sides) const {
  const std::size_t count = size();
  const std::array by_sign{&sides.negative, &sides.zero, &sides.positive};
  for (auto* side : by_sign) {
    side->clear();
    make_room(*side, count, *control_);
  }
  const auto sort_by = [&](auto sign_of) {
    for (RayIndex i = 0; i < count; ++i) {
      if (i % 256 == 0) control_->check();
      by_sign[sign_of(i) + 1]->push_back(i);
    }
  };
  const auto sort = [&](const auto& rays) {
    if constexpr (!kHoldsIntegers<decltype(rays)>) {
      if (form.is_small_on(bits_)) {
        return sort_by([&](RayIndex i) { return form.small_sign(rays[i].data()); });
      }
    }
    sort_by([&](RayIndex i) { return form.sign((*this)[i]); });
  };
  std::visit(sort, rays_);
  return count == 0 ? 0 : count * form.work((*this)[count - 1].bits);
}

std::uint64_t RayList::append_crossing(const LinearForm& form, RayIndex positive,
                                       RayIndex negative) {
  const BoundedView x = read(positive, first_);
  const BoundedView y = read(negative, second_);
  append({result_, combine(result_, -form(y), x, form(x), y)});
  return 2 * form.work(x.bits) + combination_work(length(), x.bits);
}

std::uint64_t RayList::project_along(BoundedView line, const LinearForm& form) {
  Sides sides;
  std::uint64_t work = find_sides(form, sides);
  const Integer weight = form(line);
  for (const auto* side : {&sides.negative, &sides.positive}) {
    for (const RayIndex i : *side) {
      control_->check();
      const BoundedView x = (*this)[i];
      work += form.work(x.bits) + combination_work(length(), x.bits);
      write(i, {result_, combine(result_, weight, x, -form(x), line)});
    }
  }
  return work;
}

}  // namespace optface
