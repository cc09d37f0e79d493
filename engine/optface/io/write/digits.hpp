// Exact numbers as decimal text, written in place. An enumeration prints millions of them.
#pragma once

#include <cstddef>
#include <string_view>

#include "optface/exact/integer.hpp"

namespace optface {

// Enough characters for an integer of this many bits, with its sign and scratch space.
inline std::size_t room_for_digits(int bits) { return static_cast<std::size_t>(bits) / 3 + 10; }

// Returns the end of the text.
char* put_integer(char* out, const Integer& x);

// Writes each numerator over the positive denominator, in lowest terms ("3", "-51/2"), with the
// separator between two of them.
char* put_fractions(char* out, IntegerView numerators, const Integer& denominator,
                    std::string_view separator);

}  // namespace optface
