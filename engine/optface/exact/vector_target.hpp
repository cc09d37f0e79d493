// Marks a second copy of a plain loop, which the compiler may vectorise for AVX2 where that exists.
#pragma once

#include "optface/exact/cpu.hpp"

#ifdef OPTFACE_AVX2
#define OPTFACE_AVX2_IF_ANY OPTFACE_AVX2
#else
#define OPTFACE_AVX2_IF_ANY
#endif
