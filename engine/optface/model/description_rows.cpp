#include "optface/model/description_rows.hpp"

#include <algorithm>
#include <numeric>
#include <stdexcept>

namespace optface {

DescriptionRows::DescriptionRows(const std::vector<DescriptionRow>& rows) {
  for (const DescriptionRow& row : rows) push_back(row);
}

// NOLINTNEXTLINE(readability-const-return-type)
const DescriptionRow DescriptionRows::operator[](std::size_t i) const {
  DescriptionRow row{{}, linear_[i]};
  row.numbers.reserve(width_);
  for (std::size_t j = 0; j < width_; ++j) row.numbers.push_back(number(i, j));
  return row;
}

std::vector<DescriptionRow> DescriptionRows::to_vector() const {
  std::vector<DescriptionRow> rows;
  rows.reserve(size());
  for (std::size_t i = 0; i < size(); ++i) rows.push_back((*this)[i]);
  return rows;
}

mpq_class DescriptionRows::number(std::size_t i, std::size_t j) const {
  const std::optional<ShortFraction> x = short_number(i, j);
  if (!x) return long_number(i, j);
  const std::int64_t common = x->denominator == 1 ? 1 : std::gcd(x->numerator, x->denominator);
  mpq_class value;
  mpq_set_si(value.get_mpq_t(), x->numerator / common, x->denominator / common);
  return value;
}

void DescriptionRows::push_back(const DescriptionRow& row) try {
  for (const mpq_class& x : row.numbers) add_number(x);
  end_row(row.linear);
} catch (...) {
  drop_unended_row();
  throw;
}

void DescriptionRows::add_number(const mpq_class& x) {
  constexpr std::size_t kShortBits = 62;
  if (mpz_sizeinbase(x.get_num_mpz_t(), 2) <= kShortBits &&
      mpz_sizeinbase(x.get_den_mpz_t(), 2) <= kShortBits) {
    return add_number(ShortFraction{x.get_num().get_si(), x.get_den().get_si()});
  }
  long_numbers_.push_back(x);
  add_denominator(0);
  numerators_.push_back(std::ssize(long_numbers_) - 1);
}

void DescriptionRows::set_number(std::size_t i, std::size_t j, const mpq_class& x) {
  add_number(x);
  numerators_[i * width_ + j] = numerators_.back();
  if (!denominators_.empty()) denominators_[i * width_ + j] = denominators_.back();
  drop_unended_row();
}

void DescriptionRows::end_row(bool linear) {
  if (empty()) width_ = numerators_.size();
  if (numerators_.size() != (size() + 1) * width_) {
    throw std::logic_error("the rows of a polyhedron differ in length");
  }
  linear_.push_back(linear);
}

void DescriptionRows::drop_unended_row() {
  numerators_.resize(size() * width_);
  denominators_.resize(std::min(denominators_.size(), numerators_.size()));
}

}  // namespace optface
