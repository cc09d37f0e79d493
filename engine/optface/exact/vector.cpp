#include "optface/exact/vector.hpp"

#include <algorithm>

namespace optface {

int max_bits(IntegerView x) {
  int bits = 0;
  for (const Integer& entry : x) bits = std::max(bits, entry.bits());
  return bits;
}

int make_primitive(IntegerSpan x) {
  Integer content;
  for (const Integer& entry : x) {
    content = gcd(content, entry);
    if (content.is_one()) return max_bits(x);
  }
  if (content.is_zero()) return 0;
  for (Integer& entry : x) entry.divide_exactly(content);
  return max_bits(x);
}

int combine(IntegerSpan out, const Integer& p, BoundedView x, const Integer& q, BoundedView y) {
  for (std::size_t i = 0; i < out.size(); ++i) {
    fmpz_mul(out[i].raw(), p.raw(), x.entries[i].raw());
    out[i].add_product(q, y.entries[i]);
  }
  return make_primitive(out);
}

void negate(IntegerSpan x) {
  for (Integer& entry : x) entry.negate();
}

Integer dot(IntegerView x, IntegerView y) {
  Integer sum;
  for (std::size_t i = 0; i < x.size(); ++i) sum.add_product(x[i], y[i]);
  return sum;
}

}  // namespace optface
