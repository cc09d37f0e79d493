#include "optface/lp/hint/policy.hpp"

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

SimplexOptions auxiliary_options(const SimplexOptions& options) {
  SimplexOptions auxiliary = options;
  auxiliary.basis.reset();
  return auxiliary;
}

SimplexOptions without_hint() { return {.use_hint = HintUse::never}; }

}  // namespace optface
