// The words, vectors and matrices of Normaliz's input, in all their layouts: plain, in brackets,
// sparse and transposed. Lines play no part.
#pragma once

#include <functional>
#include <optional>
#include <string_view>
#include <vector>

#include "optface/io/read/source.hpp"

namespace optface {

class NormalizLexer {
 public:
  using Vector = std::vector<mpq_class>;

  explicit NormalizLexer(Source& source) : source_(&source), rest_(source.text()) {}

  // A word, or one of "[],;". Comments are skipped. Empty at the end of the file.
  std::string_view take_token();
  std::string_view peek() const { return NormalizLexer(*this).take_token(); }
  bool accept(std::string_view keyword);
  // Takes the semicolon too.
  std::string_view take_statement();

  void read_number(mpq_class& value);
  // Without a length or a width, only brackets can show it.
  Vector read_vector(std::optional<std::size_t> length);
  void read_matrix(std::optional<std::size_t> width, const std::function<void(Vector&)>& on_row);

 private:
  std::size_t known(std::optional<std::size_t> length) const;
  void skip_separators();
  void read_plain(std::size_t length, Vector& vector);
  void read_bracketed(std::optional<std::size_t> length, Vector& vector);
  void read_sparse(std::size_t length, Vector& vector);
  std::size_t position(std::string_view word, std::size_t length) const;
  void read_transposed(std::optional<std::size_t> width,
                       const std::function<void(Vector&)>& on_row);
  void read_bracketed_rows(std::optional<std::size_t> width,
                           const std::function<void(Vector&)>& on_row);
  void read_rows(std::size_t count, std::size_t width, const std::function<void(Vector&)>& on_row);

  Source* source_;
  std::string_view rest_;
};

}  // namespace optface
