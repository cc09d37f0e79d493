#include "optface/enumerate/bas/lexicographic_bases.hpp"

#include <algorithm>

#include "optface/enumerate/bas/hash_sets/followed_edges.hpp"
#include "optface/enumerate/bas/hash_sets/frontier.hpp"
#include "optface/enumerate/bas/hash_sets/variable_set.hpp"
#include "optface/tableau/ratio_test.hpp"

namespace optface {
namespace {

// Var(c) is the weight of the vertex's column c, and the constants are zero. The lexicographic rule
// relaxes early rows the most. Those are the rows that block the fewest columns, which tends to
// give fewer bases than the input's order: on some polytopes, a third fewer.
Tableau tangent_cone_table(DegenerateVertex vertex) {
  std::vector<std::pair<std::size_t, Row>> rows;
  for (const Row r : vertex.tight) {
    std::size_t blocked = 0;
    for (const Col c : vertex.table.directions())
      blocked += vertex.table.at(r, c).sign() < 0 ? 1 : 0;
    rows.emplace_back(blocked, r);
  }
  std::ranges::stable_sort(rows, {}, [](const auto& row) { return row.first; });
  Matrix forms(rows.size(), vertex.table.column_count());
  for (std::size_t i = 0; i < rows.size(); ++i) {
    for (const Col c : vertex.table.directions())
      forms(i, c.index) = vertex.table.at(rows[i].second, c);
  }
  return Tableau(forms);
}

// The weights of the ray that is column c of a tangent cone, in any of its bases.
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

// An extreme ray is known by the variables that are positive on it.
void assign_support(VariableSet& support, const Tableau& cone, Col c) {
  support.clear();
  support.insert(cone.variable(c));
  const IntegerView column = cone.column(c).entries;
  for (const Row r : cone.rows()) support.insert_if(cone.variable(r), !column[r.index].is_zero());
}

// Whether column c was a column of the previous basis too: none of the variables that have entered
// since then has a part in it.
bool is_unchanged(const Tableau& cone, Col c, const VariableSet& previous,
                  const std::vector<Row>& entered) {
  const auto is_zero = [&](Row r) { return cone.at(r, c).is_zero(); };
  return previous.contains(cone.variable(c)) && std::ranges::all_of(entered, is_zero);
}

}  // namespace

bool find_edges_by_bases(DegenerateVertex vertex, const VisitEdge& visit, const WorkMeter& meter,
                         SearchCounts& counts, Control& control) {
  Tableau cone = tangent_cone_table(vertex);
  LexicographicRatioTest ratio_test(cone, cone.row_count());
  VariableSet basis(cone.variable_count());  // by its nonbasic variables
  VariableSet previous(cone.variable_count());
  VariableSet scratch(cone.variable_count());
  KeySet bases(basis.key().size(), control);
  KeySet edges(basis.key().size(), control);
  Frontier frontier;
  FollowedEdges followed;
  std::vector<Row> entered;
  std::vector<Weight> weights;
  const std::uint64_t basis_work =
      exchange_work(cone).total() + cone.column_count() * (35 + cone.row_count());

  assign_nonbasic(basis, cone);
  frontier.add_neighbour(bases.insert(basis.key()));
  while (const std::optional<std::size_t> next = frontier.take(bases)) {
    control.check();
    if (!meter(basis_work)) return false;
    if (*next > 0) previous.assign(basis.key());
    basis.assign(bases[*next]);
    counts.pivots += move_to(cone, basis);
    ratio_test.update();
    entered.clear();
    previous.for_each_not_in(basis, [&](Var v) { entered.push_back(cone.row_of(v)); });

    for (const Col c : followed.open_columns(bases.marks(*next), cone, basis)) {
      if (const std::optional<Row> leaving = ratio_test.leaving_row(c)) {
        // A step to another basis of this vertex.
        scratch.assign(basis.key());
        scratch.erase(cone.variable(c));
        scratch.insert(cone.variable(*leaving));
        const Insertion neighbour = bases.insert(scratch.key());
        frontier.add_neighbour(neighbour);
        FollowedEdges::note(neighbour.marks, scratch, cone.variable(*leaving));
      } else if (!is_unchanged(cone, c, previous, entered)) {
        // No tight row blocks the column, so it is an edge.
        assign_support(scratch, cone, c);
        if (!edges.insert(scratch.key()).is_new) continue;
        read_weights(cone, c, weights);
        visit(weights);
      }
    }
    if (*next > 0) ++counts.bases;  // the caller has counted the first
  }
  return true;
}

}  // namespace optface
