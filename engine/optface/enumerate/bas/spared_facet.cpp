#include "optface/enumerate/bas/spared_facet.hpp"

#include <algorithm>
#include <utility>

namespace optface {
namespace {

// Each question costs a linear program, and on a cone-like polyhedron every answer is no.
constexpr int kQuestionsPerChoice = 4;
constexpr std::size_t kSampleSize = 1 << 12;

}  // namespace

SparedFacet::SparedFacet(const Tableau& table, std::function<bool(Var)> has_maximum)
    : dimension_(table.column_count() - 1),
      has_maximum_(std::move(has_maximum)),
      bounded_(table.variable_count()),
      zeros_(table.variable_count()) {}

// The work at a vertex grows steeply with the number of zeros beyond the dimension.
std::vector<std::uint64_t> SparedFacet::work_by_facet(const VertexSet& vertices,
                                                      const std::vector<std::size_t>& unvisited) {
  std::vector<std::uint64_t> work(bounded_.size());
  for (std::size_t i = 0; i < unvisited.size(); i += 1 + unvisited.size() / kSampleSize) {
    vertices.read(unvisited[i], zeros_);
    std::uint64_t count = 0;
    zeros_.for_each([&](Var) { ++count; });
    const std::uint64_t excess = std::min<std::uint64_t>(count - dimension_, 1 << 12);
    zeros_.for_each([&](Var v) { work[v.index] += 1 + excess * excess * excess; });
  }
  return work;
}

void SparedFacet::choose(const VertexSet& vertices, Agenda& agenda) {
  std::vector<std::size_t> unvisited = std::exchange(spared_, {});
  const std::vector<std::size_t> waiting = agenda.take_all();
  unvisited.insert(unvisited.end(), waiting.begin(), waiting.end());

  std::vector<std::uint64_t> work = work_by_facet(vertices, unvisited);
  for (int questions = 0; questions < kQuestionsPerChoice;) {
    const Var best(std::ranges::max_element(work) - work.begin());
    if (work[best.index] <= (facet_ ? work[facet_->index] : 0)) break;
    std::optional<bool>& bounded = bounded_[best.index];
    if (!bounded.has_value()) {
      bounded = has_maximum_(best);
      ++questions;
    }
    if (*bounded) {
      facet_ = best;
      break;
    }
    work[best.index] = 0;
  }

  for (const std::size_t id : unvisited) {
    vertices.read(id, zeros_);
    if (!spare(id, zeros_)) agenda.add(id);
  }
}

}  // namespace optface
