// Assembles a LinearProgram from statements in any order, and holds the rules that all formats
// share: what counts as infinite, what becomes of integer columns, and the limits on size.
//
// Rows, columns and terms wait in deques, since a growing vector would copy GMP's rationals.
#pragma once

#include <deque>
#include <optional>
#include <string_view>
#include <unordered_map>

#include "optface/io/read/source.hpp"
#include "optface/model/linear_program.hpp"

namespace optface {

// Positions by name. The names must outlive the table.
class NameTable {
 public:
  bool insert(std::string_view name, std::size_t position) {
    return positions_.emplace(name, position).second;
  }
  std::optional<std::size_t> find(std::string_view name) const {
    const auto found = positions_.find(name);
    if (found == positions_.end()) return std::nullopt;
    return found->second;
  }

 private:
  std::unordered_map<std::string_view, std::size_t> positions_;
};

// A bound or a right-hand side as the file gives it.
struct Bound {
  std::string_view where;
  mpq_class value;  // only its sign matters if it is infinite
  bool infinite = false;
};

class ProgramBuilder {
 public:
  explicit ProgramBuilder(Source& source);

  // A new row is free; a new column lies in [0, infinity). Names are the caller's to keep distinct.
  std::size_t add_row(std::string_view name, std::string_view where);
  std::size_t add_column(std::string_view name, std::string_view where);
  LinearProgram::Constraint& row(std::size_t i) { return rows_[i]; }
  LinearProgram::Column& column(std::size_t j) { return columns_[j]; }
  // A zero for the caller to set. Terms of the same row and column add up.
  mpq_class& add_term(std::size_t i, std::size_t j, std::string_view where);

  // Reads a number or a signed `inf` or `infinity`.
  Bound bound(std::string_view word, std::string_view where);
  Bound bound(std::string_view word) { return bound(word, word); }
  // An interval's end. Fails on an infinity of the wrong sign.
  std::optional<mpq_class> lower(const Bound& bound) const { return finite_end(bound, -1); }
  std::optional<mpq_class> upper(const Bound& bound) const { return finite_end(bound, +1); }

  // Fails unless the options ask for the relaxation.
  void mark_integer(std::size_t j, std::string_view where);

  // For flux models, where an objective is easily lost.
  void warn_if_no_objective(std::string_view where);

  // Moves the rows and columns into `program`, which brings the name, sense and constant.
  LinearProgram finish(LinearProgram program);

 private:
  struct Term {
    std::size_t row = 0;
    std::size_t column = 0;
    mpq_class value;
  };

  std::optional<mpq_class> finite_end(const Bound& bound, int side) const;
  void count_item();
  void distribute_terms();
  void drop_bounds_from(const mpq_class& infinity);
  void hint_at_stand_in_bounds();

  Source& source_;
  std::size_t items_ = 0;
  bool is_relaxed_ = false;
  mpq_class suspect_from_;
  mpq_class infinite_from_;
  std::deque<LinearProgram::Constraint> rows_;
  std::deque<LinearProgram::Column> columns_;
  std::deque<std::string_view> column_places_;
  std::deque<Term> terms_;
};

}  // namespace optface
