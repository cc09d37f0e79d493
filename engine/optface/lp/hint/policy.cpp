#include "optface/lp/hint/policy.hpp"

#include <algorithm>
#include <limits>

namespace optface {
namespace {

// Of the matrix's numerators and denominators together.
std::size_t word_count(const LinearProgram& program) {
  std::size_t words = 0;
  for (const auto& column : program.columns) {
    for (const auto& [row, a] : column.entries) {
      words += mpz_size(a.get_num_mpz_t()) + mpz_size(a.get_den_mpz_t());
    }
  }
  return words;
}

}  // namespace

bool is_small(const LinearProgram& program) {
  constexpr std::size_t kEntries = 1000;
  constexpr std::size_t kWords = 4000;
  if (program.rows.size() * program.columns.size() > kEntries) return false;
  return word_count(program) <= kWords || program.rows.size() <= 4;
}

bool wants_hint(const LinearProgram& program, const SimplexOptions& options) {
  if (options.basis || options.use_hint == HintUse::never) return false;
  return options.use_hint == HintUse::always || !is_small(program);
}

bool wants_facet_guide(std::size_t dimension, const SimplexOptions& options) {
  constexpr std::size_t kMostDimensions = 5000;  // its metric is a dense matrix
  return options.use_hint != HintUse::never && dimension <= kMostDimensions;
}

// On fewer rows Clp gains little, and the restored basis tends to be the more degenerate.
bool hints_on_presolved(const LinearProgram& program, const SimplexOptions& options) {
  constexpr std::size_t kManyRows = 5000;
  return !options.hint && program.rows.size() >= kManyRows;
}

bool wants_presolve(const LinearProgram& program, const SimplexOptions& options) {
  if (options.basis || options.rules_of_format_1 || is_small(program)) return false;
  return options.use_hint != HintUse::always || hints_on_presolved(program, options);
}

std::uint64_t exact_budget(const LinearProgram& reduced, const SimplexOptions& options) {
  constexpr std::uint64_t kQuarterSecond = 250'000'000;
  if (options.use_hint == HintUse::never) return std::numeric_limits<std::uint64_t>::max();
  // The count of work takes the matrix's entries for words, so longer ones get less of it.
  std::size_t entries = 1;
  for (const auto& column : reduced.columns) entries += column.entries.size();
  const std::uint64_t length = 1 + word_count(reduced) / (2 * entries);
  const std::uint64_t budget = kQuarterSecond / (length * length);
  // Expect a pivot for every other row at the least, each with a look at every variable.
  const std::uint64_t pivots = std::min(reduced.rows.size(), reduced.columns.size()) / 2;
  const std::uint64_t least_work = pivots * 100 * (reduced.rows.size() + reduced.columns.size());
  return options.use_hint == HintUse::always || least_work > budget ? 0 : budget;
}

SimplexOptions auxiliary_options(const SimplexOptions& options) {
  SimplexOptions auxiliary = options;
  auxiliary.basis.reset();
  return auxiliary;
}

SimplexOptions without_hint() { return {.use_hint = HintUse::never}; }

}  // namespace optface
