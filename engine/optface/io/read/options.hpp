// What a caller may choose about reading.
#pragma once

#include <gmpxx.h>

#include <cstddef>
#include <functional>
#include <optional>
#include <string>

namespace optface {

// Receives warnings and notes, each as "file:line: warning: ..." or "file:line: note: ...".
using Notes = std::function<void(const std::string&)>;

// How a caller holds a reading to its limits. It is called every few milliseconds of work or
// waiting, with the bytes that are about to be filled at one go, or 0. What it throws ends the
// reading.
using Poll = std::function<void(std::size_t bytes)>;

// The task that a polyhedron is read for. Lines of its file may ask for another.
enum class Purpose { convert, reduce, project, volume };

struct ReadOptions {
  bool relax = false;  // accept integer columns, and read them as continuous
  // Positive. A column's upper bound at or above it, or lower bound at or below its negative, is
  // dropped unless the column is fixed.
  std::optional<mpq_class> infinity{};
  Notes notes{};
  // An .ine or .ext file with more rows than its header declares is an error, not a warning.
  bool refuse_surplus_rows = false;
  // With it, a failed allocation is the caller's to handle; without, it is a FileError.
  Poll poll{};
  Purpose purpose = Purpose::convert;
};

}  // namespace optface
