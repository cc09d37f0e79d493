// What an enumeration produces, and where it goes.
#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <string>
#include <string_view>

#include "optface/exact/integer.hpp"

namespace optface {

// One row of an answer is a primitive integer vector (x_0, x_1, ..., x_d).
enum class RowKind {
  vertex,    // the point (x_1, ..., x_d) / x_0, with x_0 > 0
  ray,       // x_0 = 0
  line,      // x_0 = 0
  facet,     // x_0 + a.x >= 0
  equation,  // x_0 + a.x = 0
};

// Exact at any size: a product of 70 intervals has 2^70 vertices.
class RowCounts {
 public:
  Integer& operator[](RowKind kind) { return counts_[static_cast<std::size_t>(kind)]; }
  const Integer& operator[](RowKind kind) const { return counts_[static_cast<std::size_t>(kind)]; }
  bool operator==(const RowCounts&) const = default;

 private:
  std::array<Integer, 5> counts_{};
};

// How a sink turns rows into text, for any thread or process to do in its place.
struct RowFormat {
  std::function<void(IntegerView, std::string&)> append;  // none if rows are only counted
  std::string recipe;  // from which the sink's maker can make the same in another process
};

// Receives each row of an answer once, kind by kind: lines, vertices, rays; or equations, facets.
// Calls may come from different threads, but never overlap.
class RowSink {
 public:
  virtual ~RowSink() = default;
  // `row` is valid during the call only.
  virtual void add(RowKind kind, IntegerView row) = 0;
  // A sink that only counts may be given empty rows, or just their number.
  virtual bool counts_only() const { return false; }
  virtual void add_count(RowKind kind, const Integer& rows) {
    for (Integer i; i < rows; ++i) add(kind, {});
  }

  // A sink that offers a format for a kind, once and for good, may be given many rows as text.
  virtual const RowFormat* format(RowKind /*kind*/) const { return nullptr; }
  virtual void add_text(RowKind /*kind*/, std::uint64_t /*rows*/, std::string_view /*text*/) {}
};

}  // namespace optface
