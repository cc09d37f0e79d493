// Reads a program, or with --polyhedron an .ine or .ext file, and prints its rows, columns and
// nonzero coefficients. It does nothing else, so its time and memory are those of reading.
#include <algorithm>
#include <cstdio>
#include <exception>
#include <string_view>

#include "optface/io/read/read.hpp"

int main(int argc, char** argv) try {
  std::size_t nonzeros = 0;
  if (argc == 2) {
    const optface::LinearProgram program = optface::read_program(argv[1]);
    for (const auto& column : program.columns) nonzeros += column.entries.size();
    std::printf("%zu %zu %zu\n", program.rows.size(), program.columns.size(), nonzeros);
  } else if (argc == 3 && std::string_view(argv[1]) == "--polyhedron") {
    const optface::Description polyhedron = optface::read_polyhedron(argv[2]);
    for (std::size_t i = 0; i < polyhedron.rows.size(); ++i) {
      for (std::size_t j = 0; j <= polyhedron.dimension; ++j) {
        nonzeros += polyhedron.rows.sign(i, j) != 0 ? 1 : 0;
      }
    }
    std::printf("%zu %zu %zu\n", polyhedron.rows.size(), polyhedron.dimension + 1, nonzeros);
  } else {
    std::fputs("usage: read_only [--polyhedron] FILE\n", stderr);
    return 2;
  }
  return 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 2;
}
