#include "optface/lp/hint/policy.hpp"

#include <algorithm>
#include <limits>

namespace optface {

bool is_small(const LinearProgram& program) {
  constexpr std::size_t kEntries = 1000;
  constexpr std::size_t kWords = 4000;
  if (program.rows.size() * program.columns.size() > kEntries) return false;
  std::size_t words = 0;
  for (const auto& column : program.columns) {
    for (const auto& [row, a] : column.entries) {
      words += mpz_size(a.get_num_mpz_t()) + mpz_size(a.get_den_mpz_t());
    }
  }
  return words <= kWords || program.rows.size() <= 4;
}

bool wants_hint(const LinearProgram& program, const SimplexOptions& options) {
  if (options.basis || options.use_hint == HintUse::never) return false;
  return options.use_hint == HintUse::always || !is_small(program);
}

bool wants_facet_guide(std::size_t dimension, const SimplexOptions& options) {
  constexpr std::size_t kMostDimensions = 5000;  // its metric is a dense matrix
  return options.use_hint != HintUse::never && dimension <= kMostDimensions;
}

// Clp solves a program of few rows in less time than presolve takes.
bool wants_presolve(const LinearProgram& program, const SimplexOptions& options) {
  constexpr std::size_t kManyRows = 2000;
  if (options.basis || options.rules_of_format_1 || is_small(program)) return false;
  return options.use_hint != HintUse::always || program.rows.size() >= kManyRows;
}

std::uint64_t exact_budget(const LinearProgram& reduced, const SimplexOptions& options) {
  constexpr std::uint64_t kQuarterSecond = 250'000'000;
  if (options.use_hint == HintUse::never) return std::numeric_limits<std::uint64_t>::max();
  // Expect a pivot for every other row at the least, each with a look at every variable.
  const std::uint64_t pivots = std::min(reduced.rows.size(), reduced.columns.size()) / 2;
  const std::uint64_t least_work = pivots * 100 * (reduced.rows.size() + reduced.columns.size());
  return options.use_hint == HintUse::always || least_work > kQuarterSecond ? 0 : kQuarterSecond;
}

SimplexOptions auxiliary_options(const SimplexOptions& options) {
  SimplexOptions auxiliary = options;
  auxiliary.basis.reset();
  return auxiliary;
}

SimplexOptions without_hint() { return {.use_hint = HintUse::never}; }

}  // namespace optface
