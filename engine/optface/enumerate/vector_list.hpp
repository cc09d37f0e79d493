// A list of integer vectors of one length, each with a bound on its entries.
//
// The vectors lie in pages that never move, so a view stays valid while the list grows, and
// growing never needs twice the memory.
#pragma once

#include <vector>

#include "optface/exact/matrix.hpp"
#include "optface/exact/vector.hpp"
#include "optface/model/control.hpp"

namespace optface {

class LinearForm;

class VectorList {
 public:
  VectorList(std::size_t length, Control& control) : control_(&control), length_(length) {}
  // The rows, made primitive.
  VectorList(const Matrix& rows, Control& control);
  static VectorList units(std::size_t length, Control& control);

  std::size_t size() const { return bits_.size(); }
  bool empty() const { return bits_.empty(); }
  std::size_t length() const { return length_; }
  BoundedView operator[](std::size_t i) const {
    return {{pages_[i / kPageSize].data() + i % kPageSize * length_, length_}, bits_[i]};
  }

  // Appends the primitive vector in the direction of x.
  void append(IntegerView x);
  // Appends the primitive vector in the direction of p x + q y.
  void append(const Integer& p, BoundedView x, const Integer& q, BoundedView y);
  // Moves each vector along `line` until the form, which is not zero on the line, is zero on it.
  // If the line is itself in the list, it stays. Returns the work done.
  std::uint64_t project_along(BoundedView line, const LinearForm& form);
  void negate(std::size_t i) { optface::negate(entries(i)); }
  // The last vector takes the place of vector i.
  void remove(std::size_t i);

 private:
  static constexpr std::size_t kPageSize = 64;

  IntegerSpan entries(std::size_t i) {
    return {pages_[i / kPageSize].data() + i % kPageSize * length_, length_};
  }
  IntegerSpan next_place();

  Control* control_;
  std::size_t length_;
  std::vector<std::vector<Integer>> pages_;
  std::vector<int> bits_;
  std::size_t unreported_bytes_ = 0;
};

// A linear form, prepared for evaluation on many vectors.
class LinearForm {
 public:
  // The coefficients must outlive their use here.
  void assign(BoundedView coefficients);
  IntegerView coefficients() const { return coefficients_.entries; }

  Integer operator()(BoundedView x) const {
    if (!is_small(x)) return dot(coefficients_.entries, x.entries);
    return small_value(x);
  }
  int sign(BoundedView x) const {
    if (!is_small(x)) return dot(coefficients_.entries, x.entries).sign();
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

  bool is_small(BoundedView x) const { return x.bits <= small_bits_; }
  std::int64_t small_value(BoundedView x) const {
    std::int64_t sum = 0;
    for (const Term& term : terms_) sum += term.coefficient * x.entries[term.index].word();
    return sum;
  }

  BoundedView coefficients_{};
  std::vector<Term> terms_;  // the nonzero coefficients, if they are words
  int small_bits_ = -1;      // the value on a vector with this bound fits a word
};

// The work of combining two vectors of this length and bound, in units of about a nanosecond.
std::uint64_t combination_work(std::size_t length, int bits);

}  // namespace optface
