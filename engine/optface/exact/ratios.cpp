#include "optface/exact/ratios.hpp"

#include <algorithm>
#include <bit>

#include "optface/exact/kernels.hpp"

namespace optface {
namespace {

// A nonzero magnitude lies in [leading, leading + 1) times 2^(bits - 31), with leading >= 2^30.
struct Head {
  std::uint64_t leading;
  int bits;
};

Head head_of(const Integer& x) {
  const mp_limb_t word = x.is_word() ? magnitude(x.word()) : 0;
  const std::span<const mp_limb_t> limbs = x.is_word() ? std::span(&word, 1) : x.big_limbs();
  const int zeros = std::countl_zero(limbs.back());
  const mp_limb_t below = limbs.size() > 1 ? limbs[limbs.size() - 2] : 0;
  const mp_limb_t top = limbs.back() << zeros | below >> 1 >> (63 - zeros);
  return {top >> 33, static_cast<int>(64 * limbs.size()) - zeros};
}

// Whether the leading bits alone prove |a b| > |c d|, whose total lengths differ by at most one.
bool surely_greater(Head a, Head b, Head c, Head d) {
  const int surplus = a.bits + b.bits - c.bits - d.bits;
  const std::uint64_t at_least = a.leading * b.leading << std::max(surplus, 0);
  const std::uint64_t less_than = (c.leading + 1) * (d.leading + 1) << std::max(-surplus, 0);
  return at_least >= less_than;
}

// A vector kernel pays for its branches only on columns at least this long.
constexpr std::size_t kLongColumn = 32;

}  // namespace

int compare_big_products(const Integer& a, const Integer& b, const Integer& c, const Integer& d) {
  const int left = a.sign() * b.sign();
  const int right = c.sign() * d.sign();
  if (left != right) return left > right ? 1 : -1;
  if (left == 0) return 0;
  const int surplus = a.bits() + b.bits() - c.bits() - d.bits();
  if (surplus >= 2 || surplus <= -2) return surplus > 0 ? left : -left;
  const Head ha = head_of(a), hb = head_of(b), hc = head_of(c), hd = head_of(d);
  if (surely_greater(ha, hb, hc, hd)) return left;
  if (surely_greater(hc, hd, ha, hb)) return -left;
  Integer difference = a * b;
  difference.subtract_product(c, d);
  return difference.sign();
}

std::size_t least_ratios(BoundedView point, BoundedView direction, std::uint32_t* found,
                         std::size_t guess, InstructionSet set) {
  const IntegerView p = point.entries;
  const IntegerView a = direction.entries;
  const int bits = std::max(point.bits, direction.bits);
  if (bits <= 31 && p.size() >= kLongColumn)
    return word_kernels(set).least_ratios(p, a, found, guess);
  if (bits <= Integer::kWordBits) return least_word_ratios(p, a, found);

  std::size_t count = 0;
  for (std::size_t i = 0; i < p.size(); ++i) {
    if (a[i].sign() >= 0) continue;
    const int order = count == 0 ? 1 : compare_products(p[i], a[found[0]], p[found[0]], a[i]);
    if (order > 0) count = 0;
    if (order >= 0) found[count++] = i;
  }
  return count;
}

}  // namespace optface
