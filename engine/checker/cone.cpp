#include "checker/cone.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <limits>

namespace optface::checker {
namespace {

std::size_t bits_of(const mpz_class& value) { return mpz_sizeinbase(value.get_mpz_t(), 2); }

// sign * (activity - bound) >= 0.
Cone::Row bound_row(const RationalForm& activity, const std::optional<mpq_class>& bound, int sign) {
  if (!bound) return {{}, true};
  RationalForm form{{0, -sign * *bound}};
  for (const auto& [index, value] : activity) form.emplace_back(index, sign * value);
  return {to_integers(form), false};
}

void add_bounds(Cone& cone, const RationalForm& activity, const Interval& bounds) {
  cone.rows.push_back(bound_row(activity, bounds.lower, 1));
  cone.rows.push_back(bound_row(activity, bounds.upper, -1));
}

}  // namespace

RowSet Cone::equations() const {
  RowSet forms;
  for (const Row& row : rows) {
    if (row.is_equation) forms.push_back(&row.form);
  }
  return forms;
}

Sparse to_integers(const RationalForm& form) {
  mpz_class scale = 1;
  for (const auto& [index, value] : form) scale = lcm(scale, value.get_den());
  Sparse terms;
  for (const auto& [index, value] : form) {
    if (value != 0) terms.push_back({index, scale / value.get_den() * value.get_num()});
  }
  return terms;
}

Cone cone_of(const Polyhedron& polyhedron) {
  Cone cone{polyhedron.dimension + 1, {{{{0, 1}}, false}}};
  cone.of_inequalities = polyhedron.representation == Representation::generators;
  for (const Polyhedron::Entry& entry : polyhedron.rows) {
    RationalForm form;
    for (std::size_t j = 0; j < cone.width; ++j) form.emplace_back(j, entry.numbers[j]);
    cone.rows.push_back({to_integers(form), entry.linear});
    if (cone.of_inequalities && entry.numbers[0] != 0) cone.rows[0] = {{}, true};
  }
  return cone;
}

Cone feasible_cone(const LinearProgram& lp) {
  Cone cone{lp.columns.size() + 1, {{{{0, 1}}, false}}};
  std::vector<RationalForm> activities(lp.rows.size());
  for (std::size_t j = 0; j < lp.columns.size(); ++j) {
    add_bounds(cone, {{j + 1, 1}}, lp.columns[j].bounds);
    for (const LinearProgram::Entry& entry : lp.columns[j].entries) {
      activities[entry.row].emplace_back(j + 1, entry.value);
    }
  }
  for (std::size_t i = 0; i < lp.rows.size(); ++i) {
    add_bounds(cone, activities[i], lp.rows[i].bounds);
  }
  return cone;
}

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

int Evaluator::sign_in_words(std::size_t row) const {
  long sum = 0;
  for (const WordTerm& term : word_rows_[row]) sum += term.value * words_[term.index];
  return (sum > 0) - (sum < 0);
}

Indices Evaluator::tight_rows(const Dense& x, const char* what) {
  bool in_words = true;
  for (std::size_t j = 0; in_words && j < cone_.width; ++j) {
    in_words = norm_bits_ + bits_of(x[j]) < std::numeric_limits<long>::digits;
    words_[j] = x[j].get_si();
  }
  tight_.clear();
  for (std::uint32_t i = 0; i < cone_.rows.size(); ++i) {
    if (!in_words) dot(value_, cone_.rows[i].form, x);
    const int sign = in_words ? sign_in_words(i) : sgn(value_);
    if (sign == 0) {
      tight_.push_back(i);
    } else if (sign < 0 || cone_.rows[i].is_equation) {
      throw Rejected(fmt::format("{} violates row {}", what, i));
    }
  }
  return tight_;
}

}  // namespace optface::checker
