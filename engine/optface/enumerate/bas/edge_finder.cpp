#include "optface/enumerate/bas/edge_finder.hpp"

#include <algorithm>
#include <vector>

#include "optface/enumerate/bas/lexicographic_bases.hpp"
#include "optface/enumerate/primal_dual/primal_dual.hpp"

namespace optface {
namespace {

// Double description or the primal-dual method on the tangent cone. Their intermediate cones then
// stay as small as one vertex's neighbourhood.
template <class Conversion>
class ConversionEdges final : public EdgeFinder {
 public:
  explicit ConversionEdges(Control& control) : control_(control) {}

  bool find_edges(const Tableau& table, std::span<const Row> tight, const VisitEdge& visit,
                  const WorkMeter& meter) override {
    constexpr std::uint64_t kWorkPerEntry = 20;
    constexpr std::uint64_t kWorkPerAdvance = 20'000;
    const std::size_t dimension = table.column_count() - 1;
    Matrix rows(dimension + tight.size(), dimension);
    for (const Col c : table.directions()) {
      rows(c.index - 1, c.index - 1) = 1;
      for (std::size_t i = 0; i < tight.size(); ++i) {
        rows(dimension + i, c.index - 1) = table.at(tight[i], c);
      }
    }
    if (!meter(kWorkPerEntry * rows.rows() * dimension)) return false;

    Conversion cone(rows, control_);
    while (!cone.finished()) {
      const std::uint64_t before = cone.work_done();
      cone.advance(kWorkPerAdvance);
      if (!meter(cone.work_done() - before)) return false;
    }
    for (std::size_t i = 0; i < cone.rays().size(); ++i) {
      const IntegerView ray = cone.rays()[i].entries;
      weights_.clear();
      for (const Col c : table.directions()) {
        if (!ray[c.index - 1].is_zero()) weights_.push_back({c, &ray[c.index - 1]});
      }
      visit(weights_);
    }
    return true;
  }

 private:
  Control& control_;
  std::vector<Weight> weights_;
};

// Nothing known predicts which finder is fastest on a cone, so it is measured.
//
// Vertices with equally many tight rows use the same finder. Whenever its total work has doubled,
// each other finder tries the present vertex, and replaces it if it finishes with less than its
// usual work. The trials cost at most half of the total for each other finder, and next to nothing
// once there are many vertices.
class AdaptiveEdges final : public EdgeFinder {
 public:
  AdaptiveEdges(HashMask mask, SearchCounts& counts, Control& control) {
    for (const EdgeMethod method :
         {EdgeMethod::bases, EdgeMethod::double_description, EdgeMethod::primal_dual}) {
      finders_.push_back(make_edge_finder(method, mask, counts, control));
    }
  }

  bool find_edges(const Tableau& table, std::span<const Row> tight, const VisitEdge& visit,
                  const WorkMeter& meter) override {
    if (tight.size() >= choices_.size()) {
      choices_.resize(tight.size() + 1, {choices_.empty() ? 0 : choices_.back().finder});
    }
    Choice& choice = choices_[tight.size()];
    ++choice.vertices;
    std::uint64_t spent = 0;
    bool replaced = false;

    const auto try_others = [&] {
      const std::uint64_t budget =
          std::min(choice.work / 4, std::max(spent, choice.work / choice.vertices));
      choice.next_trial = 2 * choice.work;
      for (std::size_t other = 0; other < finders_.size() && !replaced; ++other) {
        if (other == choice.finder) continue;
        std::uint64_t used = 0;
        replaced = finders_[other]->find_edges(table, tight, visit, [&](std::uint64_t work) {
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
    return finders_[choice.finder]->find_edges(table, tight, visit, std::ref(meter_chosen)) ||
           replaced;
  }

 private:
  struct Choice {
    std::size_t finder = 0;
    std::uint64_t work = 0;
    std::uint64_t vertices = 0;
    std::uint64_t next_trial = 1 << 16;
  };

  std::vector<std::unique_ptr<EdgeFinder>> finders_;
  std::vector<Choice> choices_;  // by the number of tight rows
};

}  // namespace

std::unique_ptr<EdgeFinder> make_edge_finder(EdgeMethod method, HashMask mask, SearchCounts& counts,
                                             Control& control) {
  switch (method) {
    case EdgeMethod::bases: return std::make_unique<LexicographicBases>(mask, counts, control);
    case EdgeMethod::double_description:
      return std::make_unique<ConversionEdges<DoubleDescription>>(control);
    case EdgeMethod::primal_dual: return std::make_unique<ConversionEdges<PrimalDual>>(control);
    default: return std::make_unique<AdaptiveEdges>(mask, counts, control);
  }
}

std::uint64_t exchange_work(const Tableau& table) {
  std::uint64_t work = 0;
  for (const Col c : table.columns()) {
    const std::uint64_t limbs = table.column(c).bits / 32;  // of a product of two entries
    work += 15 + table.row_count() / 4 + limbs * (100 + 10 * table.row_count());
  }
  return work;
}

}  // namespace optface
