#include "optface/io/read/normaliz_lexer.hpp"

#include "optface/io/read/limits.hpp"
#include "optface/io/read/polyhedron_builder.hpp"
#include "optface/io/read/words.hpp"

namespace optface {

std::string_view NormalizLexer::take_token() {
  source_->poll();
  for (take_while(rest_, is_space); rest_.starts_with("/*"); take_while(rest_, is_space)) {
    const std::size_t end = rest_.find("*/", 2);
    if (end == std::string_view::npos) source_->fail(rest_, "this comment has no closing '*/'");
    take(rest_, end + 2);
  }
  const auto is_mark = [](char c) { return c == '[' || c == ']' || c == ',' || c == ';'; };
  if (rest_.empty() || is_mark(rest_.front())) return take(rest_, 1);
  std::size_t length = 1;
  while (length < rest_.size() && !is_space(rest_[length]) && !is_mark(rest_[length]) &&
         !rest_.substr(length).starts_with("/*")) {
    ++length;
  }
  return take(rest_, length);
}

bool NormalizLexer::accept(std::string_view keyword) {
  if (!is_keyword(peek(), keyword)) return false;
  take_token();
  return true;
}

std::string_view NormalizLexer::take_statement() {
  take(rest_, peek().data() - rest_.data());
  const std::string_view statement = take(rest_, rest_.find(';'));
  if (take(rest_, 1).empty()) source_->fail(source_->end(), "expected ';'; is the file truncated?");
  return statement;
}

void NormalizLexer::read_number(mpq_class& value) {
  const std::string_view word = take_token();
  if (word.empty()) source_->fail(source_->end(), "expected a number; is the file truncated?");
  source_->read_number(word, value);
}

std::size_t NormalizLexer::known(std::optional<std::size_t> length) const {
  if (length) return *length;
  source_->fail(peek(), "after 'amb_space auto', the first vector or matrix must be in brackets");
}

void NormalizLexer::skip_separators() {
  while (peek() == "," || peek() == ";") take_token();
}

// These two grow the vector as they go, so that a false length costs no memory.
void NormalizLexer::read_plain(std::size_t length, Vector& vector) {
  for (std::size_t j = 0; j < length; ++j) {
    if (j == vector.size()) vector.emplace_back();
    read_number(vector[j]);
    if (rest_.starts_with(',')) {
      source_->fail(rest_,
                    "a comma outside brackets; write decimals like 1.5, with blanks between");
    }
  }
  vector.resize(length);
}

void NormalizLexer::read_bracketed(std::optional<std::size_t> length, Vector& vector) {
  const std::string_view start = take_token();
  if (start != "[") {
    source_->fail(start.empty() ? source_->end() : start, "expected '[' or ']', found {}",
                  start.empty() ? "nothing; is the file truncated?" : shown(start));
  }
  vector.clear();
  for (skip_separators(); !accept("]"); skip_separators()) {
    source_->check_limit(start, vector.size() + 1, limits::kRows, "numbers in one vector");
    read_number(vector.emplace_back());
  }
  if (length && vector.size() != *length) {
    source_->fail(start, "expected {} numbers in the brackets, found {}", *length, vector.size());
  }
}

// From 0.
std::size_t NormalizLexer::position(std::string_view word, std::size_t length) const {
  const std::size_t j = read_count(*source_, word, "a position");
  if (j == 0 || j > length) {
    source_->fail(word, "position {} is out of range: they are 1 to {}", shown(word), length);
  }
  return j - 1;
}

// Entries "3:-1" and "2..5:1", and then a semicolon.
void NormalizLexer::read_sparse(std::size_t length, Vector& vector) {
  std::string_view text = take_statement();
  source_->poll(length * kRationalBytes);
  source_->require_memory(length * kRationalBytes);
  vector.assign(length, 0);
  mpq_class value;
  while (!trimmed(text).empty()) {
    const std::string_view range = trimmed(take(text, text.find(':')));
    if (range.empty() || take(text, 1).empty()) {
      source_->fail(range, "expected an entry such as 3:-1, found {}", shown(range));
    }
    const std::string_view number = take_word(text);
    source_->read_number(number, value);
    const std::size_t dots = range.find("..");
    const std::size_t first = position(range.substr(0, dots), length);
    const bool has_last = dots != std::string_view::npos && dots + 2 < range.size();
    const std::size_t last = dots == std::string_view::npos
                                 ? first
                                 : position(has_last ? range.substr(dots + 2) : range, length);
    if (last < first) source_->fail(range, "the range {} is empty", shown(range));
    const std::size_t digits =
        mpz_sizeinbase(value.get_num_mpz_t(), 10) + mpz_sizeinbase(value.get_den_mpz_t(), 10);
    source_->count_implied_digits(range, (last - first) * digits);
    std::fill_n(vector.begin() + static_cast<std::ptrdiff_t>(first), last - first + 1, value);
  }
}

NormalizLexer::Vector NormalizLexer::read_vector(std::optional<std::size_t> length) {
  Vector vector;
  if (peek() == "[") {
    read_bracketed(length, vector);
  } else if (accept("sparse")) {
    read_sparse(known(length), vector);
  } else if (accept("unit_vector")) {
    vector.resize(known(length));
    vector[position(take_token(), vector.size())] = 1;
  } else {
    read_plain(known(length), vector);
  }
  return vector;
}

void NormalizLexer::read_rows(std::size_t count, std::size_t width,
                              const std::function<void(Vector&)>& on_row) {
  source_->check_limit(rest_, count, limits::kRows, "rows");
  source_->check_limit(rest_, count * width, limits::kCoefficients, "coefficients");
  const bool is_sparse = accept("sparse");
  Vector row;
  for (; count > 0; --count) {
    is_sparse ? read_sparse(width, row) : read_plain(width, row);
    on_row(row);
  }
}

void NormalizLexer::read_bracketed_rows(std::optional<std::size_t> width,
                                        const std::function<void(Vector&)>& on_row) {
  take_token();
  Vector row;
  for (skip_separators(); !accept("]"); skip_separators()) {
    read_bracketed(width, row);
    width = row.size();
    on_row(row);
  }
}

void NormalizLexer::read_transposed(std::optional<std::size_t> width,
                                    const std::function<void(Vector&)>& on_row) {
  const std::string_view start = peek();
  DescriptionRows columns;
  std::size_t count = 0;
  const auto keep = [&](const Vector& column) {
    count = column.size();
    source_->check_limit(start, columns.size(), limits::kDimension, "dimensions");
    source_->check_limit(start, count, limits::kRows, "rows");
    source_->check_limit(start, (columns.size() + 1) * count, limits::kCoefficients,
                         "coefficients");
    for (const mpq_class& x : column) columns.add_number(x);
    columns.end_row();
  };
  if (start == "[") {
    read_bracketed_rows(std::nullopt, keep);
  } else {
    const std::size_t length = read_count(*source_, take_token(), "the number of columns");
    source_->check_limit(start, length, limits::kRows, "rows");
    read_rows(known(width), length, keep);
  }
  if (count > 0 && width && columns.size() != *width) {
    source_->fail(start, "the transposed matrix needs {} rows, and has {}", *width, columns.size());
  }
  Vector row(columns.size());
  for (std::size_t i = 0; i < count; ++i) {
    for (std::size_t j = 0; j < row.size(); ++j) row[j] = columns.number(j, i);
    on_row(row);
  }
}

void NormalizLexer::read_matrix(std::optional<std::size_t> width,
                                const std::function<void(Vector&)>& on_row) {
  if (accept("transpose")) return read_transposed(width, on_row);
  if (peek() == "[") return read_bracketed_rows(width, on_row);
  if (accept("unit_matrix")) {
    for (std::size_t j = 0; j < known(width); ++j) {
      Vector row(*width);
      row[j] = 1;
      on_row(row);
    }
    return;
  }
  const std::size_t count = read_count(*source_, take_token(), "the number of rows");
  read_rows(count, count == 0 ? 0 : known(width), on_row);
}

}  // namespace optface
