#include "optface/enumerate/bas/skipped_facet.hpp"

#include <algorithm>

#include "optface/enumerate/bas/tables.hpp"

namespace optface {
namespace {

// It takes a linear program to test whether a variable is bounded, and perhaps none is.
constexpr int kTestsPerChoice = 4;
constexpr std::size_t kSampleSize = 1 << 13;

}  // namespace

// The work at a vertex grows steeply with the number of zeros beyond the dimension.
std::vector<std::uint64_t> SkippedFacet::work_by_facet(const VertexSet& vertices) const {
  std::vector<std::uint64_t> work(bounded_.size());
  VariableSet zeros(bounded_.size());
  const std::size_t dimension = problem_.table.column_count() - 1;
  const std::size_t limit = vertices.id_limit();
  for (std::size_t id = 0; id < limit; id += 1 + 2 * (limit / kSampleSize)) {
    if (!vertices.read_if_unmarked(id, Marks::kTaken, zeros)) continue;
    const std::uint64_t excess = std::min<std::uint64_t>(zeros.size() - dimension, 1 << 12);
    zeros.for_each([&](Var v) { work[v.index] += 1 + excess * excess * excess; });
  }
  return work;
}

bool SkippedFacet::choose(const VertexSet& vertices) {
  std::vector<std::uint64_t> work = work_by_facet(vertices);
  for (int tests = 0; tests < kTestsPerChoice;) {
    const Var best(std::ranges::max_element(work) - work.begin());
    if (work[best.index] <= (facet_ ? work[facet_->index] : 0)) break;
    std::optional<bool>& bounded = bounded_[best.index];
    if (!bounded.has_value()) {
      bounded = true;
      if (problem_.chart == Chart::affine) {
        for (const Term& grows : ray_raising(best, problem_.table, control_)) {
          bounded_[grows.index] = false;
        }
      }
      ++tests;
    }
    if (*bounded) {
      facet_ = best;
      return true;
    }
    work[best.index] = 0;
  }
  return false;
}

}  // namespace optface
