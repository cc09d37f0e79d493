// The rows of a file in the engine's numbers, without a detour through GMP for the short ones.
#pragma once

#include "optface/exact/matrix.hpp"
#include "optface/exact/rational.hpp"
#include "optface/model/description.hpp"

namespace optface {

Rational rational_at(const DescriptionRows& rows, std::size_t i, std::size_t j);

// Writes a positive multiple of row i. It need not be primitive.
void write_integer_row(const DescriptionRows& rows, std::size_t i, IntegerSpan out);

}  // namespace optface
