#include "optface/enumerate/bas/edge_race.hpp"

#include <algorithm>

namespace optface {

bool EdgeRace::find_edges(const Tableau& table, std::span<const Row> tight, const VisitEdge& visit,
                          const WorkMeter& meter) {
  if (tight.size() >= records_.size()) {
    records_.resize(tight.size() + 1, {records_.empty() ? 0 : records_.back().favourite});
  }
  Record& record = records_[tight.size()];
  ++record.vertices;
  std::uint64_t spent = 0;
  bool overtaken = false;

  const auto hold_trial = [&] {
    const std::uint64_t budget =
        std::min(record.work / 4, std::max(spent, record.work / record.vertices));
    record.next_trial = 2 * record.work;
    for (std::size_t rival = 0; rival < finders_.size() && !overtaken; ++rival) {
      if (rival == record.favourite) continue;
      std::uint64_t used = 0;
      overtaken = finders_[rival]->find_edges(table, tight, visit, [&](std::uint64_t work) {
        used += work;
        return used <= budget && meter(work);
      });
      if (overtaken) record = {rival, used, 1, 4 * used};
    }
  };
  const auto watch_favourite = [&](std::uint64_t work) {
    spent += work;
    record.work += work;
    if (record.work >= record.next_trial) hold_trial();
    return !overtaken && meter(work);
  };
  return finders_[record.favourite]->find_edges(table, tight, visit, std::ref(watch_favourite)) ||
         overtaken;
}

}  // namespace optface
