// Linear programs for the tests of the simplex method.
#pragma once

#include <vector>

#include "optface/model/basis.hpp"
#include "optface/model/linear_program.hpp"
#include "support/random.hpp"

namespace optface::testing {

// Minimises cost'x over x >= 0 with each row (coefficients, then b) read as a'x <= b.
inline LinearProgram canonical_program(const std::vector<mpq_class>& cost,
                                       const std::vector<std::vector<mpq_class>>& rows) {
  LinearProgram lp;
  for (const mpq_class& c : cost) lp.columns.push_back({"", {0, std::nullopt}, c, {}});
  for (const auto& row : rows) {
    for (std::size_t j = 0; j < cost.size(); ++j) {
      if (row[j] != 0) lp.columns[j].entries.push_back({lp.rows.size(), row[j]});
    }
    lp.rows.push_back({"", {std::nullopt, row.back()}});
  }
  return lp;
}

// Mostly feasible and highly degenerate: bounds lie at or near a planted point.
class ProgramMaker {
 public:
  // With `long_bits`, some numerators and denominators have about that many bits.
  explicit ProgramMaker(Random& random, int long_bits = 0) : random_(random), bits_(long_bits) {}

  mpq_class number() {
    mpq_class x(random_.between(-3, 3));
    if (random_.one_in(6)) x /= random_.between(2, 10);
    if (bits_ > 0 && random_.one_in(3)) x *= long_integer();
    if (bits_ > 0 && random_.one_in(6)) x /= long_integer();
    return x;
  }

  Interval bounds_near(const mpq_class& x) {
    const auto room = [&] { return random_.one_in(2) ? mpq_class(0) : mpq_class(abs(number())); };
    const mpq_class centre = random_.one_in(25) ? mpq_class(x + number()) : x;
    Interval bounds;
    if (!random_.one_in(4)) bounds.lower = centre - room();
    if (random_.one_in(2)) bounds.upper = centre + room();
    if (random_.one_in(300)) std::swap(bounds.lower, bounds.upper);
    return bounds;
  }

  // About one entry in `sparsity` is set. Some rows are multiples of the row before.
  LinearProgram program(std::size_t m, std::size_t n, std::size_t sparsity = 1) {
    LinearProgram lp;
    lp.sense = random_.one_in(2) ? Sense::minimize : Sense::maximize;
    lp.constant = number();
    std::vector<mpq_class> point(n);
    for (mpq_class& x : point) {
      if (random_.one_in(2)) x = number();
      lp.columns.push_back({"", bounds_near(x), random_.one_in(3) ? 0 : number(), {}});
    }
    std::vector<mpq_class> row(n);
    for (std::size_t i = 0; i < m; ++i) {
      const bool dependent = i > 0 && random_.one_in(6);
      mpq_class activity;
      for (std::size_t j = 0; j < n; ++j) {
        row[j] *= dependent ? -2 : 0;
        if (!dependent && random_.one_in(sparsity)) row[j] = number();
        if (row[j] != 0) lp.columns[j].entries.push_back({i, row[j]});
        activity += row[j] * point[j];
      }
      lp.rows.push_back({"", bounds_near(activity)});
    }
    return lp;
  }

  Basis any_basis(std::size_t size) {
    Basis basis(size);
    const std::size_t rarity = 1 + random_.below(4);
    for (Place& place : basis) {
      place = random_.one_in(rarity) ? Place::basic : static_cast<Place>(1 + random_.below(3));
    }
    return basis;
  }

 private:
  mpz_class long_integer() {
    mpz_class x = 1;
    for (int b = 0; b < bits_; b += 31) x = (x << 31) + random_.below(1UL << 31);
    return x;
  }

  Random& random_;
  int bits_;
};

}  // namespace optface::testing
