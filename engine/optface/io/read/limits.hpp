// What a file may hold. Each limit is far above what exact enumeration can use, and is checked
// before the memory that it guards is allocated. engine/docs/reference/formats.md lists them.
#pragma once

#include <cstddef>

namespace optface {
namespace limits {

constexpr std::size_t kFileBytes = std::size_t{512} << 20;  // after unpacking
constexpr std::size_t kRows = 10'000'000;
constexpr std::size_t kColumns = 10'000'000;
constexpr std::size_t kDimension = 10'000;  // of a polyhedron, whose matrix is dense
constexpr std::size_t kCoefficients = 20'000'000;
constexpr std::size_t kDigits = 1'000'000;  // characters in one number
constexpr std::size_t kExponent = 10'000;
constexpr std::size_t kImpliedDigits = 200'000'000;  // that exponents and references stand for
constexpr std::size_t kNesting = 200;                // of XML elements, and in JSON
constexpr std::size_t kElements = 30'000'000;        // XML tags and attributes

}  // namespace limits

// A small GMP rational with its two blocks on the heap.
constexpr std::size_t kRationalBytes = 96;

}  // namespace optface
