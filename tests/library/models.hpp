// Inputs with known answers, built through the public interface.
#pragma once

#include <optface/optface.hpp>
#include <set>

namespace optface::testing {

// Every point of [0, top]^n is optimal: n blocks, and 2^n vertices.
inline Model box_model(std::size_t n, const Number& top = 1) {
  Model model;
  for (std::size_t j = 0; j < n; ++j) model.add_variable("x" + std::to_string(j), 0, top);
  return model;
}

// The n x n doubly stochastic matrices, times `total`: one block, and n! vertices.
inline Model assignment_model(std::size_t n, const Number& total = 1) {
  Model model = box_model(n * n, kInfinity);
  for (std::size_t i = 0; i < n; ++i) {
    std::vector<Term> row;
    std::vector<Term> column;
    for (std::size_t j = 0; j < n; ++j) {
      row.push_back({i * n + j, 1});
      column.push_back({j * n + i, 1});
    }
    model.add_constraint("row" + std::to_string(i), row, total, total);
    model.add_constraint("column" + std::to_string(i), column, total, total);
  }
  return model;
}

// Rows 2j and 2j + 1 are x_j >= 0 and x_j <= top.
inline Polyhedron cube(std::size_t n, const Number& top = 1) {
  Polyhedron polyhedron(Representation::inequalities, n);
  for (std::size_t j = 0; j < n; ++j) {
    std::vector<Number> row(n + 1, 0);
    row[j + 1] = 1;
    polyhedron.add(Kind::inequality, row);
    row[0] = top;
    row[j + 1] = -1;
    polyhedron.add(Kind::inequality, row);
  }
  return polyhedron;
}

inline std::multiset<Vector> set_of(const Vectors& list) { return {list.begin(), list.end()}; }

// What `work` throws. Throws std::runtime_error if it is not stopped.
inline Stopped stop_of(const std::function<void()>& work) {
  try {
    work();
  } catch (const Stopped& stopped) {
    return stopped;
  }
  throw std::runtime_error("the call was not stopped");
}

}  // namespace optface::testing
