#include "checker/evaluator.hpp"

#include <algorithm>
#include <limits>
#include <utility>

namespace optface::checker {
namespace {

static_assert(GMP_NUMB_BITS == 64);

std::size_t bits_of(const mpz_class& value) { return mpz_sizeinbase(value.get_mpz_t(), 2); }

}  // namespace

Evaluator::Evaluator(const Cone& cone) : cone_(cone), words_(cone.width) {
  require(cone.rows.size() < std::numeric_limits<std::uint32_t>::max(), "too many rows");
  for (const Cone::Row& row : cone.rows) {
    mpz_class norm = 0;
    word_rows_.emplace_back();
    for (const Term& term : row.form) {
      norm += abs(term.value);
      word_rows_.back().push_back({term.index, term.value.get_si()});
    }
    norm_bits_ = std::max(norm_bits_, bits_of(norm));
  }
}

Indices Evaluator::tight_rows(const Dense& x, const char* what) {
  std::size_t bits = 0;  // a bound on every sum
  for (std::size_t j = 0; j < cone_.width; ++j) bits = std::max(bits, norm_bits_ + bits_of(x[j]));
  constexpr std::size_t kWordBits = std::numeric_limits<long>::digits;
  const bool in_words = bits < kWordBits;
  const bool in_double_words = norm_bits_ < kWordBits && bits < 2 * kWordBits;
  for (std::size_t j = 0; in_double_words && j < cone_.width; ++j) {
    const mpz_srcptr entry = x[j].get_mpz_t();
    words_[j] = (DoubleWord{mpz_getlimbn(entry, 1)} << 64 | mpz_getlimbn(entry, 0)) * sgn(x[j]);
  }
  tight_.clear();
  for (std::uint32_t i = 0; i < cone_.rows.size(); ++i) {
    long slack = 0;  // only its sign matters
    if (in_words) {
      for (const auto& [j, value] : word_rows_[i]) slack += value * static_cast<long>(words_[j]);
    } else if (in_double_words) {
      DoubleWord sum = 0;
      for (const auto& [j, value] : word_rows_[i]) sum += value * words_[j];
      slack = static_cast<long>(sum > 0) - static_cast<long>(sum < 0);
    } else {
      dot(value_, cone_.rows[i].form, x);
      slack = sgn(value_);
    }
    if (slack == 0) {
      tight_.push_back(i);
    } else if (slack < 0 || cone_.rows[i].is_equation) {
      reject("{} violates row {}", what, i);
    }
  }
  return tight_;
}

SparseEvaluator::SparseEvaluator(const Cone& cone) : columns_(cone.width), sums_(cone.rows.size()) {
  for (std::size_t i = 0; i < cone.rows.size(); ++i) {
    for (const Term& term : cone.rows[i].form) columns_[term.index].push_back({i, &term.value});
  }
}

Sparse SparseEvaluator::values(const Sparse& x) {
  std::vector<std::size_t> met;
  for (const Term& term : x) {
    for (const auto& [row, value] : columns_[term.index]) {
      if (sums_[row] == 0) met.push_back(row);
      mpz_addmul(sums_[row].get_mpz_t(), value->get_mpz_t(), term.value.get_mpz_t());
    }
  }
  std::ranges::sort(met);
  Sparse values;
  for (const std::size_t row : met) {
    mpz_class sum = std::exchange(sums_[row], {});
    if (sum != 0) values.push_back({row, std::move(sum)});
  }
  return values;
}

}  // namespace optface::checker
