#include "checker/evaluator.hpp"

#include <algorithm>
#include <limits>
#include <utility>

namespace optface::checker {
namespace {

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
  bool in_words = true;
  for (std::size_t j = 0; in_words && j < cone_.width; ++j) {
    in_words = norm_bits_ + bits_of(x[j]) < std::numeric_limits<long>::digits;
    words_[j] = x[j].get_si();
  }
  tight_.clear();
  for (std::uint32_t i = 0; i < cone_.rows.size(); ++i) {
    long slack = 0;  // only its sign matters
    if (in_words) {
      for (const WordTerm& term : word_rows_[i]) slack += term.value * words_[term.index];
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
