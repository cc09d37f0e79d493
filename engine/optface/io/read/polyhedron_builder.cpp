#include "optface/io/read/polyhedron_builder.hpp"

#include "optface/io/read/limits.hpp"
#include "optface/io/read/words.hpp"

namespace optface {

PolyhedronBuilder::PolyhedronBuilder(Source& source, Representation representation,
                                     std::size_t dimension, std::string_view where)
    : source_(source) {
  source.check_limit(where, dimension, limits::kDimension, "dimensions");
  polyhedron_.representation = representation;
  polyhedron_.dimension = dimension;
}

void PolyhedronBuilder::check_room(std::size_t rows, std::string_view where) const {
  rows += polyhedron_.rows.size();
  source_.check_limit(where, rows, limits::kRows, "rows");
  source_.check_limit(where, rows * (polyhedron_.dimension + 1), limits::kCoefficients,
                      "coefficients");
}

void PolyhedronBuilder::add(const std::vector<mpq_class>& row, bool linear,
                            std::string_view where) {
  constexpr std::size_t kBatch = 1 << 19;  // of numbers, any of which may be long
  check_room(1, where);
  if ((polyhedron_.rows.size() + 1) % (kBatch / row.size()) == 0) {
    source_.require_memory(2 * kBatch * kRationalBytes);
  }
  for (const mpq_class& x : row) polyhedron_.rows.add_number(x);
  polyhedron_.rows.end_row(linear);
}

std::size_t read_count(const Source& source, std::string_view word, const char* what) {
  if (word.empty()) source.fail(source.end(), "expected {}; is the file truncated?", what);
  if (!is_count(word)) source.fail(word, "expected {}, found {}", what, shown(word));
  std::size_t value = 0;
  for (const char digit : word) value = std::min<std::size_t>(10 * value + (digit - '0'), 1 << 28);
  return value;
}

}  // namespace optface
