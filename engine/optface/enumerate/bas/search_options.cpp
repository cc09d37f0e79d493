#include "optface/enumerate/bas/search_options.hpp"

#include "optface/enumerate/bas/conversion_edges.hpp"
#include "optface/enumerate/bas/edge_race.hpp"
#include "optface/enumerate/bas/edges/lexicographic_bases.hpp"
#include "optface/enumerate/primal_dual/primal_dual.hpp"

namespace optface {

std::unique_ptr<EdgeFinder> make_edge_finder(EdgeMethod method, HashMask mask, Control& control) {
  switch (method) {
    case EdgeMethod::bases: return std::make_unique<LexicographicBases>(mask, control);
    case EdgeMethod::double_description:
      return std::make_unique<ConversionEdges<DoubleDescription>>(control);
    case EdgeMethod::primal_dual: return std::make_unique<ConversionEdges<PrimalDual>>(control);
    case EdgeMethod::adaptive: break;
  }
  auto race = std::make_unique<EdgeRace>();
  for (const EdgeMethod entrant :
       {EdgeMethod::bases, EdgeMethod::double_description, EdgeMethod::primal_dual}) {
    race->enter(make_edge_finder(entrant, mask, control));
  }
  return race;
}

}  // namespace optface
