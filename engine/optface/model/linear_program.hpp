// A linear program as its file states it:
//
//   minimise or maximise  constant + sum of cost_j x_j
//   subject to            each row's activity (A x)_i and each x_j within its interval.
//
// Models hold GMP rationals and no FLINT type, so that a checker can read them without FLINT.
#pragma once

#include <gmpxx.h>

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

namespace optface {

// A missing end is infinite. The lower end may exceed the upper; the program is then infeasible.
struct Interval {
  std::optional<mpq_class> lower;
  std::optional<mpq_class> upper;

  bool is_free() const { return !lower && !upper; }
  bool is_fixed() const { return lower && upper && *lower == *upper; }
  bool operator==(const Interval&) const = default;
};

enum class Sense { minimize, maximize };

struct LinearProgram {
  struct Entry {
    std::size_t row;
    mpq_class value;
    bool operator==(const Entry&) const = default;
  };
  struct Column {
    std::string name;
    Interval bounds;
    mpq_class cost;
    std::vector<Entry> entries;  // nonzero, by increasing row
    bool operator==(const Column&) const = default;
  };
  // A row with no finite end constrains nothing and has no shadow price.
  struct Constraint {
    std::string name;
    Interval bounds;
    bool operator==(const Constraint&) const = default;
  };

  std::string name;
  Sense sense = Sense::minimize;
  mpq_class constant;
  std::vector<Column> columns;  // names are UTF-8, and distinct among columns and among rows
  std::vector<Constraint> rows;
  bool is_relaxed = false;  // its source has integer columns, which are continuous here
  std::optional<std::size_t> snapped{};  // if snap.hpp was applied, how many numbers it changed
};

}  // namespace optface
