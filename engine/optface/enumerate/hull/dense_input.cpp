#include "optface/enumerate/hull/dense_input.hpp"

#include <random>

#include "optface/enumerate/homogeneous.hpp"
#include "optface/enumerate/hull/row_basis.hpp"
#include "optface/enumerate/integer_rows.hpp"

namespace optface {

DenseInput::DenseInput(const Description& description, Control& control)
    : description_(description),
      control_(control),
      rows_(reserved_matrix(description.rows.size() + 1, description.dimension + 1, control)) {
  bool has_point = false;
  for (std::size_t i = 0; i < description.rows.size(); ++i) {
    control.check();
    write_integer_row(description.rows, i, rows_.row(i));
    has_point = has_point || !rows_(i, 0).is_zero();
  }
  if (description.representation == Representation::inequalities || !has_point) {
    rows_(description.rows.size(), 0) = 1;
  }
}

Description DenseInput::sample() const {
  const DescriptionRows& all = description_.rows;
  Description sample{description_.representation, description_.dimension, {}};
  RowBasis basis(rows_.columns());
  for (std::size_t i = 0; i < all.size(); ++i) {
    control_.check();
    if (all.is_linear(i) && basis.add(rows_.row(i))) sample.rows.push_back(all[i]);
  }
  std::minstd_rand random;
  for (std::size_t k = 0; k < kSamplePerDimension * rows_.columns(); ++k) {
    const std::size_t i = random() % all.size();
    basis.add(rows_.row(i));
    sample.rows.push_back(all[i]);
  }
  basis.add(rows_.row(all.size()));
  for (std::size_t i = 0; i < all.size() && !basis.is_full(); ++i) {
    control_.check();
    if (basis.add(rows_.row(i))) sample.rows.push_back(all[i]);
  }
  return sample;
}

// The linear rows become zero.
Matrix DenseInput::take_rows_in(const Polyhedron& polyhedron) {
  Matrix rows = std::move(rows_);
  const Matrix image = image_of(polyhedron);
  if (image.rows() == image.columns() && fmpz_mat_is_one(image.raw()) != 0) return rows;
  return restricted_to(image, rows, control_);
}

}  // namespace optface
