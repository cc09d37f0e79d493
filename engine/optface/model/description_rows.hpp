// The rows of a polyhedron's file: exact rationals, in one word each while all are short integers
// and in two otherwise. Only a number that is too long for that is a GMP rational.
//
// A whole row is read as a copy. Loops over many rows ask for single numbers instead.
#pragma once

#include <gmpxx.h>

#include <cstddef>
#include <cstdint>
#include <deque>
#include <initializer_list>
#include <iterator>
#include <optional>
#include <vector>

namespace optface {

// Not always in lowest terms. Both parts are below 2^62 in magnitude.
struct ShortFraction {
  std::int64_t numerator = 0;
  std::int64_t denominator = 1;  // positive
};

struct DescriptionRow {
  std::vector<mpq_class> numbers;
  bool linear = false;  // an equation or a line
};

class DescriptionRows {
 public:
  struct Iterator {
    using iterator_category = std::input_iterator_tag;
    using value_type = DescriptionRow;
    using difference_type = std::ptrdiff_t;

    DescriptionRow operator*() const { return (*rows)[i]; }
    Iterator& operator++() {
      ++i;
      return *this;
    }
    Iterator operator++(int) { return {rows, i++}; }
    bool operator==(const Iterator&) const = default;

    const DescriptionRows* rows = nullptr;
    std::size_t i = 0;
  };

  DescriptionRows() = default;
  DescriptionRows(std::initializer_list<DescriptionRow> rows)
      : DescriptionRows(std::vector(rows)) {}
  DescriptionRows(const std::vector<DescriptionRow>& rows);

  std::size_t size() const { return linear_.size(); }
  bool empty() const { return linear_.empty(); }

  // Constant, so that a change to the copy does not compile.
  const DescriptionRow operator[](std::size_t i) const;  // NOLINT(readability-const-return-type)
  Iterator begin() const { return {this, 0}; }
  Iterator end() const { return {this, size()}; }
  std::vector<DescriptionRow> to_vector() const;

  bool is_linear(std::size_t i) const { return linear_[i]; }
  mpq_class number(std::size_t i, std::size_t j) const;
  // Empty if the number is long.
  std::optional<ShortFraction> short_number(std::size_t i, std::size_t j) const {
    const std::size_t k = i * width_ + j;
    const std::int64_t denominator = denominators_.empty() ? 1 : denominators_[k];
    if (denominator == 0) return std::nullopt;
    return ShortFraction{numerators_[k], denominator};
  }
  // Requires that it is long.
  const mpq_class& long_number(std::size_t i, std::size_t j) const {
    return long_numbers_[static_cast<std::size_t>(numerators_[i * width_ + j])];
  }
  int sign(std::size_t i, std::size_t j) const {
    const std::int64_t word = numerators_[i * width_ + j];
    if (!short_number(i, j)) return sgn(long_number(i, j));
    return static_cast<int>(word > 0) - static_cast<int>(word < 0);
  }

  // All rows must have the same length. If an allocation fails, the rows are as before.
  void push_back(const DescriptionRow& row);
  void set_number(std::size_t i, std::size_t j, const mpq_class& x);
  void make_linear(std::size_t i) { linear_[i] = true; }

  // A row may also be added number by number.
  void reserve(std::size_t numbers) { numerators_.reserve(numbers); }
  void add_number(const mpq_class& x);
  void add_number(ShortFraction x) {
    if (x.denominator != 1 || !denominators_.empty()) add_denominator(x.denominator);
    numerators_.push_back(x.numerator);
  }
  void end_row(bool linear = false);
  void drop_unended_row();

 private:
  void add_denominator(std::int64_t denominator) {
    if (denominators_.empty()) {
      denominators_.reserve(numerators_.capacity());
      denominators_.resize(numerators_.size(), 1);
    }
    denominators_.push_back(denominator);
  }

  std::size_t width_ = 0;
  std::vector<std::int64_t> numerators_;
  // Empty if all are 1. With a 0 here, the numerator is a place among the long numbers.
  std::vector<std::int64_t> denominators_;
  std::deque<mpq_class> long_numbers_;
  std::vector<bool> linear_;
};

}  // namespace optface
