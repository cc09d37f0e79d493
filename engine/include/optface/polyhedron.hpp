// A polyhedron, by inequalities or by generators.
// Include <optface/optface.hpp>, of which this is a part.
#pragma once

#include <cstddef>
#include <filesystem>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "common.hpp"

#pragma GCC visibility push(default)

namespace optface::v1 {

enum class Representation { inequalities, generators };

// What a row of a polyhedron with d coordinates holds.
enum class Kind {
  vertex,      // d coordinates
  ray,         // d coordinates
  line,        // d coordinates
  inequality,  // b, a_1, ..., a_d, for b + a.x >= 0
  equation,    // b, a_1, ..., a_d, for b + a.x = 0
};

struct Row {
  Kind kind;
  Vector numbers;
};

// Inequalities and equations, or conv(vertices) + cone(rays) + span(lines). Rows may be redundant.
// Rays and lines with no vertex start at the origin; no generators at all make the empty set.
class Polyhedron {
 public:
  Polyhedron(Representation representation, std::size_t coordinate_count);
  Polyhedron(const Polyhedron& other);
  Polyhedron& operator=(const Polyhedron& other);
  // These leave `other` fit only to be assigned to or destroyed.
  Polyhedron(Polyhedron&& other) noexcept;
  Polyhedron& operator=(Polyhedron&& other) noexcept;
  ~Polyhedron();

  // An .ine or .ext file, the input of Normaliz or PORTA, a table of points, or a model for its
  // feasible set.
  static Polyhedron read(const std::filesystem::path& file, const ReadOptions& options = {});
  static Polyhedron parse(std::string_view text, const ReadOptions& options = {});

  void add(Kind kind, const std::vector<Number>& numbers);
  void add(const Row& row);

  Representation representation() const;
  std::size_t coordinate_count() const;
  // The model's variables, or the table's headings. Empty if the file names no coordinates.
  const std::vector<std::string>& coordinate_names() const;
  std::size_t row_count() const;
  Row row(std::size_t i) const;

 private:
  friend Access;
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace optface::v1

#pragma GCC visibility pop
