#include "optface/io/read/constraint_text.hpp"

#include <utility>

#include "optface/io/read/polyhedron_builder.hpp"
#include "optface/io/read/words.hpp"

namespace optface {
namespace {

constexpr std::string_view kRelationMarks = "<>=~";

// Skips blanks on both sides.
bool take_mark(std::string_view& text, char mark) {
  take_while(text, is_space);
  if (!text.starts_with(mark)) return false;
  take(text, 1);
  take_while(text, is_space);
  return true;
}

// Everything up to the variable or the next sign, so that a fault is quoted whole.
std::string_view take_coefficient(std::string_view& text) {
  char before = ' ';
  return take_while(text, [&before](char c) {
    const bool is_exponent = to_lower(std::exchange(before, c)) == 'e';
    if (c == '+' || c == '-') return is_exponent;
    return !is_space(c) && c != '*' && to_lower(c) != 'x';
  });
}

// From 1, or 0 if no variable comes next.
std::size_t take_variable(const Source& source, std::string_view& text, std::size_t dimension) {
  if (!take_mark(text, 'x') && !take_mark(text, 'X')) return 0;
  const bool has_bracket = take_mark(text, '[');
  const std::string_view digits = take_while(text, is_digit);
  if (digits.empty() || (has_bracket && !take_mark(text, ']'))) {
    source.fail(digits, "expected a variable such as {}", has_bracket ? "x[1]" : "x1");
  }
  const std::size_t j = read_count(source, digits, "a variable's number");
  if (j == 0 || j > dimension) {
    source.fail(digits, "variable {} is out of range: they are 1 to {}", shown(digits), dimension);
  }
  return j;
}

// Adds the sum, times `side`, to `row`.
void add_sum(Source& source, std::string_view text, int side, std::vector<mpq_class>& row) {
  mpq_class coefficient;
  bool is_first = true;
  do {
    source.poll();
    const bool is_negative = take_mark(text, '-');
    if (!is_negative && !take_mark(text, '+') && !is_first) {
      source.fail(text, "expected a sign, found {}", shown(first_word(text)));
    }
    is_first = false;
    const std::string_view number = take_coefficient(text);
    coefficient = 1;
    if (!number.empty()) source.read_number(number, coefficient);
    const bool is_product = !number.empty() && take_mark(text, '*');
    const std::size_t j = take_variable(source, text, row.size() - 1);
    if (j == 0 && (number.empty() || is_product)) {
      source.fail(text, "expected a number or a variable, found {}",
                  text.empty() ? "nothing" : shown(first_word(text)));
    }
    row[j] += (is_negative ? -side : side) * coefficient;
  } while (!trimmed(text).empty());
}

}  // namespace

int read_relation(const Source& source, std::string_view relation) {
  if (is_any_of(relation, {">=", "=>"})) return +1;
  if (is_any_of(relation, {"<=", "=<"})) return -1;
  if (is_any_of(relation, {"=", "=="})) return 0;
  if (is_any_of(relation, {"<", ">", "~"})) {
    source.fail(relation, "{} makes {}, which is about lattice points; optface takes <=, >= and =",
                shown(relation), relation == "~" ? "a congruence" : "a strict inequality");
  }
  source.fail(relation, "expected <=, >= or =, found {}", shown(relation));
}

bool read_constraint(Source& source, std::string_view text, std::vector<mpq_class>& row) {
  const std::string_view left = take(text, text.find_first_of(kRelationMarks));
  if (text.empty()) source.fail(left, "the constraint {} has no <=, >= or =", shown(trimmed(left)));
  const int sign = read_relation(source, take(text, text.find_first_not_of(kRelationMarks)));
  if (text.find_first_of(kRelationMarks) != std::string_view::npos) {
    source.fail(text, "a constraint has only one relation");
  }
  for (mpq_class& x : row) x = 0;
  add_sum(source, left, sign < 0 ? -1 : 1, row);
  add_sum(source, text, sign < 0 ? 1 : -1, row);
  return sign == 0;
}

}  // namespace optface
