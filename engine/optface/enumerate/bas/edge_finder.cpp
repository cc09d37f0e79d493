#include "optface/enumerate/bas/edge_finder.hpp"

#include <algorithm>

#include "optface/enumerate/bas/lexicographic_bases.hpp"
#include "optface/enumerate/primal_dual/primal_dual.hpp"

namespace optface {
namespace {

// Double description or the primal-dual method on the tangent cone. Their intermediate cones then
// stay as small as one vertex's neighbourhood.
template <class Conversion>
bool find_edges_by_conversion(DegenerateVertex cone, const VisitEdge& visit, const WorkMeter& meter,
                              Control& control) {
  constexpr std::uint64_t kWorkPerEntry = 20;
  constexpr std::uint64_t kWorkPerAdvance = 20'000;
  const std::size_t dimension = cone.table.column_count() - 1;
  Matrix rows(dimension + cone.tight.size(), dimension);
  for (std::size_t j = 0; j < dimension; ++j) {
    rows(j, j) = 1;
    for (std::size_t i = 0; i < cone.tight.size(); ++i) {
      rows(dimension + i, j) = cone.table.at(cone.tight[i], Col(j + 1));
    }
  }
  if (!meter(kWorkPerEntry * rows.rows() * dimension)) return false;

  Conversion conversion(rows, control);
  while (!conversion.finished()) {
    const std::uint64_t before = conversion.work_done();
    conversion.advance(kWorkPerAdvance);
    if (!meter(conversion.work_done() - before)) return false;
  }
  std::vector<Weight> weights;
  for (std::size_t i = 0; i < conversion.rays().size(); ++i) {
    const IntegerView ray = conversion.rays()[i].entries;
    weights.clear();
    for (std::size_t j = 0; j < dimension; ++j) {
      if (!ray[j].is_zero()) weights.push_back({Col(j + 1), &ray[j]});
    }
    visit(weights);
  }
  return true;
}

}  // namespace

bool EdgeFinder::find_by(EdgeMethod method, DegenerateVertex cone, const VisitEdge& visit,
                         const WorkMeter& meter) {
  switch (method) {
    case EdgeMethod::bases: return find_edges_by_bases(cone, visit, meter, counts_, control_);
    case EdgeMethod::double_description:
      return find_edges_by_conversion<DoubleDescription>(cone, visit, meter, control_);
    case EdgeMethod::primal_dual:
      return find_edges_by_conversion<PrimalDual>(cone, visit, meter, control_);
    default: return find_adaptively(cone, visit, meter);
  }
}

// Nothing known predicts which method is fastest on a cone, so it is measured.
//
// Vertices with equally many tight rows use the same method. Whenever its total work has doubled,
// each other method tries the present vertex, and replaces it if it finishes with less than its
// usual work. The trials cost at most half of the total for each other method, and next to nothing
// once there are many vertices.
bool EdgeFinder::find_adaptively(DegenerateVertex cone, const VisitEdge& visit,
                                 const WorkMeter& meter) {
  if (cone.tight.size() >= choices_.size()) {
    choices_.resize(cone.tight.size() + 1,
                    choices_.empty() ? Choice() : Choice{choices_.back().method});
  }
  Choice& choice = choices_[cone.tight.size()];
  ++choice.vertices;
  std::uint64_t spent = 0;
  bool replaced = false;

  const auto try_others = [&] {
    const std::uint64_t budget =
        std::min(choice.work / 4, std::max(spent, choice.work / choice.vertices));
    choice.next_trial = 2 * choice.work;
    for (const EdgeMethod other :
         {EdgeMethod::bases, EdgeMethod::double_description, EdgeMethod::primal_dual}) {
      if (other == choice.method || replaced) continue;
      std::uint64_t used = 0;
      replaced = find_by(other, cone, visit, [&](std::uint64_t work) {
        used += work;
        return used <= budget && meter(work);
      });
      if (replaced) choice = {other, used, 1, 4 * used};
    }
  };
  const auto meter_chosen = [&](std::uint64_t work) {
    spent += work;
    choice.work += work;
    if (choice.work >= choice.next_trial) try_others();
    return !replaced && meter(work);
  };
  return find_by(choice.method, cone, visit, std::ref(meter_chosen)) || replaced;
}

// A long column takes a gcd, and for each entry two products and a division.
Work exchange_work(const Tableau& table) {
  const std::uint64_t rows = table.row_count();
  Work work;
  for (const Col c : table.columns()) {
    const std::uint64_t limbs = (table.column(c).bits + 32) / 64;
    work.plain += 15 + rows / 4;
    work.length += limbs * (300 + limbs + rows * (20 + 3 * limbs / 2));
  }
  return work;
}

}  // namespace optface
