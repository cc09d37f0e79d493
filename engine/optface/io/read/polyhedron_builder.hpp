// Assembles a Description row by row, within the limits on size.
#pragma once

#include <string_view>
#include <vector>

#include "optface/io/read/source.hpp"
#include "optface/model/description.hpp"

namespace optface {

class PolyhedronBuilder {
 public:
  PolyhedronBuilder(Source& source, Representation representation, std::size_t dimension,
                    std::string_view where);

  const Description& so_far() const { return polyhedron_; }
  // Fails unless so many more rows are within the limits.
  void check_room(std::size_t rows, std::string_view where) const;
  // `row` has the dimension plus one numbers.
  void add(const std::vector<mpq_class>& row, bool linear, std::string_view where);
  Description finish() && { return std::move(polyhedron_); }

 private:
  Source& source_;
  Description polyhedron_;
};

// Fails unless `word` is all digits. Counts too large for any limit all read as the same huge one.
std::size_t read_count(const Source& source, std::string_view word, const char* what);

}  // namespace optface
