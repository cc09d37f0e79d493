// Loops over dense vectors of doubles, in the best vector instructions that the processor has.
#pragma once

#include <span>

namespace optface {

// In both, y has as many entries as x.
double dense_dot(std::span<const double> x, const double* y);
// x += factor y.
void add_scaled(std::span<double> x, double factor, const double* y);

}  // namespace optface
