#include "optface/io/read/program_builder.hpp"

#include <algorithm>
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

// Leaves one entry for each row, in order, and no zero.
void add_up_by_row(std::vector<LinearProgram::Entry>& entries) {
  using Entry = LinearProgram::Entry;
  if (!std::ranges::is_sorted(entries, {}, &Entry::row))
    std::ranges::sort(entries, {}, &Entry::row);
  for (std::size_t k = 1; k < entries.size(); ++k) {
    if (entries[k].row != entries[k - 1].row) continue;
    entries[k].value += entries[k - 1].value;
    entries[k - 1].value = 0;
  }
  std::erase_if(entries, [](const Entry& entry) { return sgn(entry.value) == 0; });
}

// Frees each item as it is moved.
template <class Item>
std::vector<Item> drained(std::deque<Item>& items, const Source& source) {
  std::vector<Item> result;
  result.reserve(items.size());
  for (; !items.empty(); items.pop_front()) {
    source.poll();
    result.push_back(std::move(items.front()));
  }
  return result;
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
  source_.require_memory(kRationalBytes *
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
  is_relaxed_ = true;
  source_.note(where, "integer column {} is read as continuous", shown(columns_[j].name));
}

void ProgramBuilder::warn_if_no_objective(std::string_view where) {
  const auto has_cost = [](const LinearProgram::Column& each) { return sgn(each.cost) != 0; };
  if (std::ranges::any_of(columns_, has_cost)) return;
  source_.warn(where, "the model has no objective, so every feasible flux is optimal");
}

// Each term is freed as it reaches its column, so the model is never held twice.
void ProgramBuilder::distribute_terms() {
  std::vector<std::size_t> counts(columns_.size());
  for (const Term& term : terms_) ++counts[term.column];
  for (; !terms_.empty(); terms_.pop_front()) {
    source_.poll();
    Term& term = terms_.front();
    std::vector<LinearProgram::Entry>& entries = columns_[term.column].entries;
    entries.reserve(counts[term.column]);
    entries.emplace_back().row = term.row;
    entries.back().value.swap(term.value);
  }
  for (LinearProgram::Column& column : columns_) {
    source_.poll();
    add_up_by_row(column.entries);
  }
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
  program.is_relaxed = is_relaxed_;
  program.rows = drained(rows_, source_);
  program.columns = drained(columns_, source_);
  return program;
}

}  // namespace optface
