// Conversion between inequalities and generators.
// Include <optface/optface.hpp>, of which this is a part.
#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "polyhedron.hpp"

#pragma GCC visibility push(default)

namespace optface::v1 {

struct EnumerateOptions {
  // Each asks for the list of that name in Enumeration.
  bool incidence = false;
  bool adjacency = false;
  bool input_incidence = false;
  bool input_adjacency = false;
  Method method = Method::automatic;
  std::filesystem::path certificate{};
  Limits limits{};
  // As in SolveOptions. A resumed call passes every row to its callback, the saved ones too.
  std::filesystem::path checkpoint{};
  std::optional<double> checkpoint_interval{};
  bool snap = false;  // as in SolveOptions
};

struct Counts {
  mpz_class vertices{};
  mpz_class rays{};
  mpz_class lines{};
  mpz_class facets{};
  mpz_class equations{};
};

struct Enumeration {
  // A count that needs more than 64 bits is given as 2^64 - 1. `counts` has all five exactly.
  std::uint64_t vertices = 0;
  std::uint64_t rays = 0;
  std::uint64_t lines = 0;
  std::uint64_t facets = 0;
  std::uint64_t equations = 0;

  // Input rows are numbered as in the Polyhedron. The answer's vertices, rays and facets are
  // numbered from 0 as they reach the callback; its lines and equations have no number.
  using Lists = std::vector<std::vector<std::size_t>>;
  Lists incidence{};        // by answer row, the input rows that it meets
  Lists adjacency{};        // by answer row, its neighbours
  Lists input_incidence{};  // by input row, the answer rows that it meets
  Lists input_adjacency{};  // by input row, its neighbours; none if it is redundant

  Counts counts{};
  Stats stats{};
  // As in Solution.
  std::optional<std::size_t> snapped{};
  std::vector<std::string> notes{};
};

// Finds the other representation: lines, vertices and then rays; or equations and then facets.
// `on_row` gets each row once; if it is empty, the rows are only counted. It is called by one
// thread at a time, which with several threads need not be the caller's. What it throws ends the
// call, and reaches the caller. All rows that came before a stop are true.
Enumeration enumerate(const Polyhedron& polyhedron,
                      const std::function<void(const Row&)>& on_row = {},
                      const EnumerateOptions& options = {});

}  // namespace optface::v1

#pragma GCC visibility pop
