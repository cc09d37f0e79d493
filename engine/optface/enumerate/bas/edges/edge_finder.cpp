#include "optface/enumerate/bas/edges/edge_finder.hpp"

namespace optface {

Tableau tangent_cone(const Tableau& table, std::span<const Row> tight) {
  Matrix forms(tight.size(), table.column_count());
  for (std::size_t i = 0; i < tight.size(); ++i) {
    for (const Col c : table.directions()) forms(i, c.index) = table.at(tight[i], c);
  }
  return Tableau(forms);
}

void read_weights(const Tableau& cone, Col c, std::vector<Weight>& weights) {
  weights.clear();
  const auto add = [&](Var v, const Integer& value) {
    if (v.index < cone.column_count() && !value.is_zero()) {
      weights.push_back({Col(v.index), &value});
    }
  };
  add(cone.variable(c), cone.scale(c));
  for (const Row r : cone.rows()) add(cone.variable(r), cone.at(r, c));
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
