// Products by AVX-512's multiply-add on digits of 52 bits (IFMA). Where the processor has it, it is
// several times as fast as GMP on factors of a few hundred to some ten thousand bits.
#pragma once

#include "optface/exact/limbs.hpp"

namespace optface {

inline constexpr std::size_t kMostVectorLimbs = 520;

bool has_vector_products();

// As add_low_product. Requires that the processor has them, a sum of at most kMostVectorLimbs, and
// factors that are no longer than the sum and not empty.
void add_vector_product(LimbSpan sum, LimbView a, LimbView b, bool subtract);

}  // namespace optface
