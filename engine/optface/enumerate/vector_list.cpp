#include "optface/enumerate/vector_list.hpp"

#include <algorithm>
#include <bit>

namespace optface {

VectorList::VectorList(const Matrix& rows, Control& control) : VectorList(rows.columns(), control) {
  for (std::size_t i = 0; i < rows.rows(); ++i) append(rows.row(i));
}

VectorList VectorList::units(std::size_t length, Control& control) {
  VectorList list(length, control);
  for (std::size_t i = 0; i < length; ++i) {
    list.next_place()[i] = 1;
    list.bits_.push_back(1);
  }
  return list;
}

IntegerSpan VectorList::next_place() {
  constexpr std::size_t kReportedBytes = 1 << 20;
  if (size() == pages_.size() * kPageSize) {
    // Long numbers live outside the pages; the last vector tells how long they are.
    const int bits = empty() ? 0 : bits_.back();
    const std::size_t outside = bits > Integer::kWordBits ? 48 + bits / 8 : 0;
    unreported_bytes_ += kPageSize * length_ * (sizeof(Integer) + outside);
    if (unreported_bytes_ >= kReportedBytes) control_->reserve(std::exchange(unreported_bytes_, 0));
    pages_.emplace_back(kPageSize * length_);
  }
  return entries(size());
}

void VectorList::append(IntegerView x) {
  const IntegerSpan place = next_place();
  std::copy(x.begin(), x.end(), place.begin());
  bits_.push_back(make_primitive(place));
}

void VectorList::append(const Integer& p, BoundedView x, const Integer& q, BoundedView y) {
  bits_.push_back(combine(next_place(), p, x, q, y));
}

std::uint64_t VectorList::project_along(BoundedView line, const LinearForm& form) {
  const Integer on_line = form(line);
  const Integer weight = abs(on_line);
  std::uint64_t work = 0;
  for (std::size_t i = 0; i < size(); ++i) {
    const BoundedView x = (*this)[i];
    work += form.work(x.bits);
    Integer value = form(x);
    if (value.is_zero() || x.entries.data() == line.entries.data()) continue;
    control_->check();
    if (on_line.sign() > 0) value.negate();
    bits_[i] = combine(entries(i), weight, x, value, line);
    work += combination_work(length_, x.bits);
  }
  return work;
}

void VectorList::remove(std::size_t i) {
  const IntegerSpan last = entries(size() - 1);
  std::move(last.begin(), last.end(), entries(i).begin());
  bits_[i] = bits_.back();
  bits_.pop_back();
}

void LinearForm::assign(BoundedView coefficients) {
  coefficients_ = coefficients;
  terms_.clear();
  small_bits_ = -1;
  if (coefficients.bits > Integer::kWordBits) return;
  for (std::size_t i = 0; i < coefficients.entries.size(); ++i) {
    const Integer& coefficient = coefficients.entries[i];
    if (!coefficient.is_zero()) terms_.push_back({i, coefficient.word()});
  }
  small_bits_ =
      Integer::kWordBits - coefficients.bits - static_cast<int>(std::bit_width(terms_.size()));
}

std::uint64_t LinearForm::work(int bits) const {
  if (bits <= small_bits_) return 2 + terms_.size() / 2;
  const std::size_t length = coefficients_.entries.size();
  if (std::max(bits, coefficients_.bits) <= Integer::kWordBits) return 20 + length;
  return 20 + length * (10 + (1 + bits / 64) * (1 + coefficients_.bits / 64));
}

std::uint64_t combination_work(std::size_t length, int bits) {
  if (bits <= Integer::kWordBits / 2) return 40 + 2 * length;
  if (bits <= Integer::kWordBits) return 200 + 10 * length;
  const std::uint64_t limbs = 1 + bits / 64;
  return 400 * limbs + length * (60 + 4 * limbs * limbs);
}

}  // namespace optface
