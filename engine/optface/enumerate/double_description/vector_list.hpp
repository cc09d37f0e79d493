// A list of integer vectors of one length, each with a bound on its entries.
// A view stays valid while the list grows.
#pragma once

#include <vector>

#include "optface/enumerate/double_description/pages.hpp"
#include "optface/exact/matrix.hpp"
#include "optface/exact/vector.hpp"
#include "optface/runtime/control.hpp"

namespace optface {

class LinearForm;

class VectorList {
 public:
  VectorList(std::size_t length, Control& control)
      : control_(&control), entries_(length, control) {}
  // The rows, made primitive.
  VectorList(const Matrix& rows, Control& control);
  static VectorList units(std::size_t length, Control& control);

  std::size_t size() const { return bits_.size(); }
  bool empty() const { return bits_.empty(); }
  std::size_t length() const { return entries_.length(); }
  BoundedView operator[](std::size_t i) const { return {entries_[i], bits_[i]}; }

  // Appends the primitive vector in the direction of x.
  void append(IntegerView x);
  // New vectors have any value, and will have about this bound.
  void resize(std::size_t size, int bits);
  // Copies x to place i. Threads may store and move at different places.
  void store(std::size_t i, BoundedView x);
  // Moves each vector along `line` until the form, which is not zero on the line, is zero on it.
  // If the line is itself in the list, it stays. Returns the work done.
  std::uint64_t project_along(BoundedView line, const LinearForm& form);
  void negate(std::size_t i) { optface::negate(entries_[i], bits_[i]); }
  // Leaves vector `from` with any value.
  void move(std::size_t from, std::size_t to);
  // The last vector takes the place of vector i.
  void remove(std::size_t i);

 private:
  Control* control_;
  Pages<Integer> entries_;
  std::vector<int> bits_;
};

// A linear form, prepared for evaluation on many vectors.
class LinearForm {
 public:
  // The coefficients must outlive their use here.
  void assign(BoundedView coefficients);
  IntegerView coefficients() const { return coefficients_.entries; }

  Integer operator()(BoundedView x) const {
    if (!is_small_on(x.bits)) return dot(coefficients_.entries, x.entries);
    return small_value(x.entries.data());
  }
  int sign(BoundedView x) const {
    return is_small_on(x.bits) ? small_sign(x.entries.data()) : large_sign(x);
  }

  // Whether the value on any vector with this bound fits a word.
  bool is_small_on(int bits) const { return bits <= small_bits_; }
  // Requires such a vector, of Integers or of machine integers.
  template <class Entry>
  int small_sign(const Entry* x) const {
    const std::int64_t value = small_value(x);
    return (value > 0) - (value < 0);
  }

  // The work of one evaluation on a vector with this bound.
  std::uint64_t work(int bits) const;

 private:
  struct Term {
    std::size_t index;
    std::int64_t coefficient;
  };

  static std::int64_t word_of(const Integer& x) { return x.word(); }
  static std::int64_t word_of(std::int32_t x) { return x; }
  template <class Entry>
  std::int64_t small_value(const Entry* x) const {
    std::int64_t sum = 0;
    for (const Term& term : terms_) sum += term.coefficient * word_of(x[term.index]);
    return sum;
  }
  int large_sign(BoundedView x) const;

  BoundedView coefficients_{};
  std::vector<Term> terms_;  // the nonzero coefficients, if they are words
  int small_bits_ = -1;
};

// The work of combining two vectors of this length and bound, in units of about a nanosecond.
std::uint64_t combination_work(std::size_t length, int bits);

}  // namespace optface
