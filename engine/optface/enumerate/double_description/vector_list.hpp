// Lists of integer vectors of one length, and linear forms on them.
#pragma once

#include <algorithm>
#include <type_traits>
#include <utility>
#include <vector>

#include "optface/enumerate/double_description/buffer.hpp"
#include "optface/exact/long_sign.hpp"
#include "optface/exact/matrix.hpp"
#include "optface/exact/vector.hpp"
#include "optface/runtime/control.hpp"

namespace optface {

class LinearForm;

// Vectors of Integers or of machine integers, in pages that never move. So a span stays valid while
// the list grows, and growing never needs twice the memory. A page of plain entries costs nothing
// until it is used.
template <class Entry, std::size_t kPageSize = std::is_trivial_v<Entry> ? 512 : 32>
class Pages {
 public:
  Pages(std::size_t length, Control& control) : control_(&control), length_(length) {}

  std::size_t size() const { return size_; }
  std::size_t length() const { return length_; }
  std::span<Entry> operator[](std::size_t i) {
    return {pages_[i / kPageSize].data() + i % kPageSize * length_, length_};
  }
  std::span<const Entry> operator[](std::size_t i) const {
    return {pages_[i / kPageSize].data() + i % kPageSize * length_, length_};
  }

  // New vectors of Integers are zero unless some were removed before; others have no value.
  // They will have about this bound.
  void resize(std::size_t size, int bits) {
    const std::size_t limb_bytes = bits > Integer::kWordBits ? 48 + bits / 8 : 0;
    while (size > pages_.size() * kPageSize) {
      unreserved_bytes_ += kPageSize * length_ * (sizeof(Entry) + limb_bytes);
      if (unreserved_bytes_ >= kReservation) control_->reserve(std::exchange(unreserved_bytes_, 0));
      pages_.emplace_back(kPageSize * length_);
    }
    size_ = size;
  }

  // For machine integers, which x must fit.
  void store(std::size_t i, BoundedView x) {
    std::ranges::transform(x.entries, (*this)[i].begin(),
                           [](const Integer& entry) { return static_cast<Entry>(entry.word()); });
  }
  // Leaves vector `from` with any value.
  void move(std::size_t from, std::size_t to) {
    if (from != to) std::ranges::move((*this)[from], (*this)[to].begin());
  }

 private:
  static constexpr std::size_t kReservation = 1 << 20;

  Control* control_;
  std::size_t length_;
  std::size_t size_ = 0;
  std::vector<Buffer<Entry>> pages_;
  std::size_t unreserved_bytes_ = 0;
};

// Vectors of Integers, each with a bound on its entries.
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
  BoundedView row() const { return coefficients_; }
  // Requires prepare_filter() since the last assign().
  const LongSignFilter& filter() const { return filter_; }
  // Makes sign() faster on long vectors.
  void prepare_filter();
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
  LongSignFilter filter_;
  bool has_filter_ = false;
};

// The work of combining two vectors of this length and bound, in units of about a nanosecond.
std::uint64_t combination_work(std::size_t length, int bits);

}  // namespace optface
