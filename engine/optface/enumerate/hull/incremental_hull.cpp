#include "optface/enumerate/hull/incremental_hull.hpp"

#include <algorithm>
#include <cmath>
#include <random>

#include "optface/enumerate/hull/row_basis.hpp"
#include "optface/exact/linear_map.hpp"

namespace optface {
namespace {

// Of some random rows, the one that seems farthest from a plane, as a point with the weight x_0.
std::size_t far_row(IntegerView plane, const Matrix& rows, std::minstd_rand& random) {
  const auto rounded = [](const Integer& x) {
    return x.is_word() ? static_cast<double>(x.word()) : x.sign() * std::ldexp(1.0, x.bits());
  };
  std::size_t farthest = 0;
  double most = 0;
  for (std::size_t k = 0; k < rows.columns() + rows.rows() / 128; ++k) {
    const std::size_t r = random() % rows.rows();
    double value = 0;
    for (std::size_t j = 0; j < plane.size(); ++j) value += rounded(plane[j]) * rounded(rows(r, j));
    const double distance = std::abs(value) / std::max(std::abs(rounded(rows(r, 0))), 1.0);
    if (distance > most) farthest = r;
    most = std::max(most, distance);
  }
  return farthest;
}

// Adds rows until the basis is full, and returns those that it took. Any would do, but a large
// first simplex holds many rows at once.
std::vector<RowNumber> fill_basis(RowBasis& basis, const Matrix& rows, const Control& control) {
  std::vector<RowNumber> taken;
  std::minstd_rand random;
  const std::size_t far = std::min(rows.rows(), rows.columns());
  for (std::size_t k = 0; k < far + rows.rows() && !basis.is_full(); ++k) {
    control.check();
    const std::size_t r = k < far ? far_row(basis.some_null_vector(), rows, random) : k - far;
    if (basis.add(rows.row(r))) taken.push_back(static_cast<RowNumber>(r));
  }
  return taken;
}

}  // namespace

IncrementalHull::IncrementalHull(Matrix rows, Control& control, std::vector<std::size_t> equations)
    : control_(control), rows_(std::move(rows)), equations_(std::move(equations)) {}

// Returns a basis of the rows in that space.
std::vector<RowNumber> IncrementalHull::choose_space() {
  if (!equations_.empty()) {
    RowBasis equations(rows_.columns());
    for (const std::size_t r : equations_) equations.add(rows_.row(r));
    space_ = equations.null_space();
    restricted_rows_ = restricted_to(*space_, rows_, control_);
  }
  RowBasis basis(rows_in_space().columns());
  std::vector<RowNumber> taken = fill_basis(basis, rows_in_space(), control_);
  if (!basis.is_full()) {
    Matrix units = basis.complement();
    restricted_rows_ = restricted_to(units, rows_in_space(), control_);
    space_ = space_ ? restricted_to(space_->transposed(), units, control_) : std::move(units);
  }
  if (space_) work_.spend(2 * rows_.rows() * rows_.columns() * rows_.columns());
  is_origin_ = taken.empty();
  return taken;
}

bool IncrementalHull::advance(std::uint64_t work) {
  work_.grant(work);
  while (!finished() && work_.left() > 0) {
    if (!boundary_) {
      const std::vector<RowNumber> basis = choose_space();
      if (!is_origin_) boundary_.emplace(rows_in_space(), basis, control_);
      continue;
    }
    work_.spend(boundary_->step());
    if (const std::optional<RowNumber> row = boundary_->opposite_row()) {
      equations_.push_back(*row);
      boundary_.reset();
    }
  }
  return finished();
}

RayList IncrementalHull::rays() {
  RayList rays(rows_.columns(), control_);
  if (is_origin_) return rays;
  std::optional<LinearMap> to_input;
  if (space_) to_input.emplace(*space_);
  boundary_->for_each_facet([&](IntegerSpan plane, std::span<const SimplexNumber> /*facet*/) {
    if (!to_input) make_primitive(plane);
    const IntegerView ray = to_input ? (*to_input)(plane) : plane;
    rays.append({ray, max_bits(ray)});
  });
  return rays;
}

// A vertex of the triangulation that is not extreme lies inside a larger face. It then shares a
// simplex with another vertex of that face, which is on every facet that it is on.
std::vector<std::size_t> IncrementalHull::extreme_rows() {
  if (is_origin_) return {};
  const Simplices& simplices = boundary_->simplices();
  if (rows_in_space().columns() == 1) {  // the one simplex has no vertex
    std::size_t r = 0;
    while (rows_in_space()(r, 0).is_zero()) ++r;
    return {r};
  }
  std::vector<std::vector<std::uint32_t>> facets_at(rows_.rows());
  std::vector<SimplexNumber> in_larger_facets;
  std::uint32_t number = 0;
  boundary_->for_each_facet([&](IntegerSpan /*plane*/, std::span<const SimplexNumber> facet) {
    for (const SimplexNumber s : facet) {
      if (facet.size() > 1) in_larger_facets.push_back(s);
      for (const RowNumber r : simplices.vertices(s)) {
        if (facets_at[r].empty() || facets_at[r].back() != number) facets_at[r].push_back(number);
      }
    }
    ++number;
  });

  std::vector<bool> is_inner(rows_.rows());
  const auto is_within = [&](RowNumber r, RowNumber other) {
    return other != r && facets_at[r].size() <= facets_at[other].size() &&
           std::ranges::all_of(facets_at[r], [&](std::uint32_t facet) {
             return std::ranges::binary_search(facets_at[other], facet);
           });
  };
  for (const SimplexNumber s : in_larger_facets) {
    control_.check();
    for (const RowNumber r : simplices.vertices(s)) {
      is_inner[r] = is_inner[r] || std::ranges::any_of(simplices.vertices(s), [&](RowNumber other) {
                      return is_within(r, other);
                    });
    }
  }
  std::vector<std::size_t> extreme;
  for (std::size_t r = 0; r < rows_.rows(); ++r) {
    if (!facets_at[r].empty() && !is_inner[r]) extreme.push_back(r);
  }
  return extreme;
}

void IncrementalHull::save(Encoder& out) const {
  out.put_count(equations_.size());
  for (const std::size_t r : equations_) out.put_count(r);
  out.put_count(boundary_ ? 1 : 0);
  if (boundary_) boundary_->save(out);
}

void IncrementalHull::restore(Decoder& in) {
  equations_.resize(in.length());
  for (std::size_t& r : equations_) r = in.count_below(rows_.rows());
  if (in.count_below(2) == 0) return;
  choose_space();
  require_form(!is_origin_, "a point has a boundary");
  boundary_.emplace(in, rows_in_space(), control_);
}

}  // namespace optface
