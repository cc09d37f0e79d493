// Numbers as files write them, read exactly: -3, 2/7, 1., .5, 1.5E+01 and Fortran's 1.5D1.
#pragma once

#include <gmpxx.h>

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "optface/model/description_rows.hpp"

namespace optface {

// Empty unless all of `text` is one number within the limits.
std::optional<mpq_class> parse_number(std::string_view text);

// The same into an existing value. Returns the magnitude of the number's exponent.
std::optional<std::size_t> parse_number(std::string_view text, mpq_class& value);

// Takes a number from the front of `text`, if it has no exponent, at most 18 digits above and below
// the line, and white space after it. Most numbers are such, and need nothing from GMP.
bool take_short_number(std::string_view& text, ShortFraction& value);

// Why parse_number refuses `text`, as a sentence that quotes it.
std::string number_fault(std::string_view text);

// The length in bytes of the typographic minus or dash that opens `text`, or 0.
std::size_t typographic_minus(std::string_view text);

}  // namespace optface
