#include "optface/io/read/program_builder.hpp"

#include <algorithm>
#include <iterator>
#include <numeric>
#include <vector>

#include "optface/io/read/limits.hpp"
#include "optface/io/read/number.hpp"
#include "optface/io/read/words.hpp"

namespace optface {
namespace {

// 1000, 10000, ... or 9999, 99999, ...: what people write when they mean no bound.
bool looks_like_stand_in(const mpq_class& value) {
  if (value < 1000 || value.get_den() != 1) return false;
  const std::string digits = value.get_str();
  return digits.find_first_not_of('9') == std::string::npos ||
         (digits.front() == '1' && digits.find_first_not_of('0', 1) == std::string::npos);
}

}  // namespace

ProgramBuilder::ProgramBuilder(Source& source)
    : source_(source),
      suspect_from_(*parse_number("1e20")),
      infinite_from_(std::max(*parse_number("1e30"), source.options().infinity.value_or(0))) {}

// Now and then, makes sure of room for the next items and for the copies that finish() makes.
void ProgramBuilder::count_item() {
  constexpr std::size_t kBatch = 1 << 16;
  if (++items_ % kBatch != 0) return;
  require_memory(kRationalBytes *
                 (terms_.size() + 4 * (rows_.size() + columns_.size() + 2 * kBatch)));
}

std::size_t ProgramBuilder::add_row(std::string_view name, std::string_view where) {
  source_.check_limit(where, rows_.size() + 1, limits::kRows, "rows");
  count_item();
  rows_.emplace_back().name = name;
  return rows_.size() - 1;
}

std::size_t ProgramBuilder::add_column(std::string_view name, std::string_view where) {
  source_.check_limit(where, columns_.size() + 1, limits::kColumns, "columns");
  count_item();
  columns_.emplace_back().name = name;
  columns_.back().bounds.lower.emplace();
  column_places_.push_back(where);
  return columns_.size() - 1;
}

mpq_class& ProgramBuilder::add_term(std::size_t i, std::size_t j, std::string_view where) {
  source_.check_limit(where, terms_.size() + 1, limits::kCoefficients, "coefficients");
  count_item();
  Term& term = terms_.emplace_back();
  term.row = i;
  term.column = j;
  return term.value;
}

Bound ProgramBuilder::bound(std::string_view word, std::string_view where) {
  Bound result{where, {}};
  const bool negative = word.starts_with('-');
  if (is_any_of(word.substr(negative || word.starts_with('+') ? 1 : 0), {"inf", "infinity"})) {
    result.value = negative ? -1 : 1;
    result.infinite = true;
    return result;
  }
  source_.read_number(word, result.value, where);
  if (mpz_cmpabs(result.value.get_num_mpz_t(), suspect_from_.get_num_mpz_t()) < 0) return result;

  const mpq_class magnitude = abs(result.value);
  result.infinite = magnitude >= infinite_from_;
  if (!result.infinite && magnitude >= suspect_from_ && !source_.options().infinity) {
    source_.warn(where, "{} is read as a finite number; bounds are infinite from 1e30",
                 shown(word));
  }
  return result;
}

std::optional<mpq_class> ProgramBuilder::finite_end(const Bound& bound, int side) const {
  if (!bound.infinite) return bound.value;
  if (sgn(bound.value) != side) {
    source_.fail(bound.where,
                 "{} is infinite (as is any magnitude from 1e30), and no point meets it",
                 side < 0 ? "a positive lower bound" : "a negative upper bound");
  }
  return std::nullopt;
}

void ProgramBuilder::mark_integer(std::size_t j, std::string_view where) {
  if (!source_.options().relax) {
    source_.fail(where,
                 "column {} is integer, and optface solves continuous programs; "
                 "--relax solves the relaxation",
                 shown(columns_[j].name));
  }
  source_.note(where, "integer column {} is read as continuous", shown(columns_[j].name));
}

// A counting sort by column, then a sort by row within each.
void ProgramBuilder::distribute_terms() {
  std::vector<std::size_t> starts(columns_.size() + 1);
  for (const Term& term : terms_) ++starts[term.column];
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  std::vector<Term*> sorted(terms_.size());
  for (std::size_t k = terms_.size(); k-- > 0;) sorted[--starts[terms_[k].column]] = &terms_[k];

  for (std::size_t j = 0; j < columns_.size(); ++j) {
    Term** const first = sorted.data() + starts[j];
    Term** const last = sorted.data() + starts[j + 1];
    std::sort(first, last, [](const Term* a, const Term* b) { return a->row < b->row; });
    std::vector<LinearProgram::Entry>& entries = columns_[j].entries;
    entries.reserve(last - first);
    for (Term** next = first; next != last;) {
      Term& sum = **next++;
      for (; next != last && (*next)->row == sum.row; ++next) sum.value += (*next)->value;
      if (sgn(sum.value) == 0) continue;
      entries.emplace_back().row = sum.row;
      entries.back().value.swap(sum.value);
    }
  }
  terms_.clear();
}

void ProgramBuilder::drop_bounds_from(const mpq_class& infinity) {
  const mpq_class minus_infinity = -infinity;
  for (LinearProgram::Column& each : columns_) {
    Interval& bounds = each.bounds;
    if (bounds.is_fixed()) continue;
    if (bounds.lower && *bounds.lower <= minus_infinity) bounds.lower.reset();
    if (bounds.upper && *bounds.upper >= infinity) bounds.upper.reset();
  }
}

// Makes a note when most columns share the largest bound of all, and it is a round number.
void ProgramBuilder::hint_at_stand_in_bounds() {
  const mpq_class* largest = nullptr;
  std::size_t first = 0;
  std::size_t count = 0;
  for (std::size_t j = 0; j < columns_.size(); ++j) {
    const std::optional<mpq_class>& end = columns_[j].bounds.upper;
    if (!end) continue;
    if (!largest || *end > *largest) {
      largest = &*end;
      first = j;
      count = 0;
    }
    count += *end == *largest ? 1 : 0;
  }
  if (count < 3 || 2 * count <= columns_.size() || !looks_like_stand_in(*largest)) return;
  source_.note(column_places_[first],
               "{0} of {1} columns have the upper bound {2}; if that stands for no bound, pass "
               "--infinity {2}, or each unbounded direction will show as extra vertices",
               count, columns_.size(), largest->get_str());
}

LinearProgram ProgramBuilder::finish(LinearProgram program) {
  distribute_terms();
  if (source_.options().infinity) {
    drop_bounds_from(*source_.options().infinity);
  } else {
    hint_at_stand_in_bounds();
  }
  program.rows.assign(std::move_iterator(rows_.begin()), std::move_iterator(rows_.end()));
  program.columns.assign(std::move_iterator(columns_.begin()), std::move_iterator(columns_.end()));
  return program;
}

}  // namespace optface
