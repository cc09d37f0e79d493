// Generators by trying every subset of rows, on GMP rationals. Shares no code with the engine.
#pragma once

#include <gmpxx.h>

#include <algorithm>
#include <cstddef>
#include <set>
#include <vector>

namespace optface::testing {

using PlainVector = std::vector<mpq_class>;
using PlainRows = std::vector<PlainVector>;

inline mpq_class plain_dot(const PlainVector& a, const PlainVector& b) {
  mpq_class sum;
  for (std::size_t i = 0; i < a.size(); ++i) sum += a[i] * b[i];
  return sum;
}

inline std::size_t leading_place(const PlainVector& x) {
  std::size_t i = 0;
  while (i < x.size() && sgn(x[i]) == 0) ++i;
  return i;
}

// The positive multiple whose first nonzero entry is 1 or -1.
inline PlainVector normalised(PlainVector x) {
  if (const std::size_t lead = leading_place(x); lead < x.size()) {
    const mpq_class factor = abs(x[lead]);
    for (mpq_class& entry : x) entry /= factor;
  }
  return x;
}

// Clears the leading place of each row of a reduced echelon form from x.
inline PlainVector modulo(PlainVector x, const PlainRows& echelon) {
  for (const PlainVector& row : echelon) {
    const mpq_class factor = x[leading_place(row)];
    if (sgn(factor) == 0) continue;
    for (std::size_t j = 0; j < x.size(); ++j) x[j] -= factor * row[j];
  }
  return x;
}

// Adds x to a reduced echelon form. Returns false if it was in the span already.
inline bool extend_echelon(PlainRows& echelon, const PlainVector& x) {
  PlainVector rest = modulo(x, echelon);
  const std::size_t lead = leading_place(rest);
  if (lead == rest.size()) return false;
  const mpq_class factor = rest[lead];
  for (mpq_class& entry : rest) entry /= factor;
  for (PlainVector& row : echelon) row = modulo(row, {rest});
  echelon.push_back(rest);
  return true;
}

// The reduced echelon form, sorted: equal for equal spans.
inline PlainRows echelon_form(const PlainRows& rows) {
  PlainRows echelon;
  for (const PlainVector& row : rows) extend_echelon(echelon, row);
  std::sort(echelon.begin(), echelon.end());
  return echelon;
}

inline PlainRows null_space(const PlainRows& echelon, std::size_t n) {
  PlainRows basis;
  for (std::size_t j = 0; j < n; ++j) {
    if (std::any_of(echelon.begin(), echelon.end(),
                    [&](const PlainVector& row) { return leading_place(row) == j; })) {
      continue;
    }
    PlainVector x(n);
    x[j] = 1;
    for (const PlainVector& row : echelon) x[leading_place(row)] = -row[j];
    basis.push_back(x);
  }
  return basis;
}

// A cone as span(lines) + cone(rays), in a form that is equal for equal lists. A generator that
// was listed twice stays twice.
struct PlainCone {
  PlainRows lines;
  std::multiset<PlainVector> rays;

  PlainCone() = default;
  PlainCone(const PlainRows& any_lines, const PlainRows& any_rays)
      : lines(echelon_form(any_lines)) {
    for (const PlainVector& ray : any_rays) rays.insert(normalised(modulo(ray, lines)));
    lines.resize(any_lines.size());  // dependent lines show as empty rows
  }
  bool operator==(const PlainCone&) const = default;
};

// Tries each way of extending the tight rows by rows from `first` on until one direction is left.
inline void try_tight_rows(const PlainRows& rows, std::size_t first, const PlainRows& tight,
                           std::size_t n, std::set<PlainVector>& found) {
  if (tight.size() + 1 == n) {
    PlainVector x = null_space(tight, n)[0];
    for (int side = 0; side < 2; ++side) {
      const auto holds = [&](const PlainVector& row) { return sgn(plain_dot(row, x)) >= 0; };
      if (std::all_of(rows.begin(), rows.end(), holds)) found.insert(normalised(x));
      for (mpq_class& entry : x) entry = -entry;
    }
    return;
  }
  for (std::size_t i = first; i < rows.size() && tight.size() + 1 + rows.size() - i >= n; ++i) {
    PlainRows more = tight;
    if (extend_echelon(more, rows[i])) try_tight_rows(rows, i + 1, more, n, found);
  }
}

// The cone {x in Q^n : inequalities . x >= 0, equations . x = 0}.
inline PlainCone brute_force_cone(const PlainRows& inequalities, PlainRows equations,
                                  std::size_t n) {
  PlainRows all = inequalities;
  all.insert(all.end(), equations.begin(), equations.end());
  const PlainRows lines = null_space(echelon_form(all), n);
  equations.insert(equations.end(), lines.begin(), lines.end());
  std::set<PlainVector> rays;
  if (const PlainRows tight = echelon_form(equations); tight.size() < n) {
    try_tight_rows(inequalities, 0, tight, n, rays);
  }
  return {lines, {rays.begin(), rays.end()}};
}

// The polyhedron of the rows (b, a), with b + a.x >= 0 or = 0, as a cone in n = 1 + its dimension
// coordinates: a vertex x is the ray (1, x). The empty set has no generators.
inline PlainCone brute_force_polyhedron(PlainRows inequalities, const PlainRows& equations,
                                        std::size_t n) {
  inequalities.emplace_back(n);
  inequalities.back()[0] = 1;
  const PlainCone cone = brute_force_cone(inequalities, equations, n);
  const auto is_vertex = [](const PlainVector& x) { return sgn(x[0]) > 0; };
  return std::any_of(cone.rays.begin(), cone.rays.end(), is_vertex) ? cone : PlainCone();
}

}  // namespace optface::testing
