#include "optface/enumerate/double_description/vector_list.hpp"

#include <algorithm>
#include <bit>

namespace optface {

VectorList::VectorList(const Matrix& rows, Control& control) : VectorList(rows.columns(), control) {
  for (std::size_t i = 0; i < rows.rows(); ++i) append(rows.row(i));
}

VectorList VectorList::units(std::size_t length, Control& control) {
  VectorList list(length, control);
  list.resize(length, 1);
  for (std::size_t i = 0; i < length; ++i) list.entries_[i][i] = 1;
  return list;
}

void VectorList::append(IntegerView x) {
  const int bits = max_bits(x);
  resize(size() + 1, bits);
  store(size() - 1, {x, bits});
  bits_.back() = make_primitive(entries_[size() - 1]);
}

void VectorList::resize(std::size_t size, int bits) {
  entries_.resize(size, bits);
  bits_.resize(size, bits);
}

void VectorList::store(std::size_t i, BoundedView x) {
  std::ranges::copy(x.entries, entries_[i].begin());
  bits_[i] = x.bits;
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
    bits_[i] = combine(entries_[i], weight, x, value, line);
    work += combination_work(length(), x.bits);
  }
  return work;
}

void VectorList::move(std::size_t from, std::size_t to) {
  entries_.move(from, to);
  bits_[to] = bits_[from];
}

void VectorList::remove(std::size_t i) {
  move(size() - 1, i);
  resize(size() - 1, 0);
}

void LinearForm::assign(BoundedView coefficients) {
  coefficients_ = coefficients;
  terms_.clear();
  small_bits_ = -1;
  has_filter_ = false;
  if (coefficients.bits > Integer::kWordBits) return;
  for (std::size_t i = 0; i < coefficients.entries.size(); ++i) {
    const Integer& coefficient = coefficients.entries[i];
    if (!coefficient.is_zero()) terms_.push_back({i, coefficient.word()});
  }
  small_bits_ =
      Integer::kWordBits - coefficients.bits - static_cast<int>(std::bit_width(terms_.size()));
}

void LinearForm::prepare_filter() {
  filter_.assign(coefficients_.entries);
  has_filter_ = true;
}

int LinearForm::large_sign(BoundedView x) const {
  const bool fits_two_words =
      std::max(x.bits, coefficients_.bits) <= Integer::kWordBits && x.bits <= small_bits_ + 64;
  if (!fits_two_words) {
    mp_limb_t spare = 0;
    const auto entry = [&](std::size_t j) { return limbs_of(x.entries[j], spare); };
    const std::optional<int> sign = has_filter_ ? filter_.sign(entry) : std::nullopt;
    return sign ? *sign : dot(coefficients_.entries, x.entries).sign();
  }
  __int128 sum = 0;
  for (const Term& term : terms_) sum += __int128{term.coefficient} * x.entries[term.index].word();
  return (sum > 0) - (sum < 0);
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
  return 300 * limbs + length * (50 + 8 * limbs + limbs * limbs / 8);
}

}  // namespace optface
