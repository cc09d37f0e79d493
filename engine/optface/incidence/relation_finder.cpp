#include "optface/incidence/relation_finder.hpp"

#include <limits>
#include <new>

#include "optface/incidence/index_lists.hpp"
#include "optface/incidence/skeleton.hpp"

namespace optface {
namespace {

constexpr std::uint32_t kUnnumbered = std::numeric_limits<std::uint32_t>::max();

// New numbers for some of `count` things, in their old order.
struct Numbering {
  Numbering(std::size_t count, std::vector<std::uint32_t> old_numbers)
      : kept(std::move(old_numbers)), numbers(count, kUnnumbered) {
    for (std::uint32_t i = 0; i < kept.size(); ++i) numbers[kept[i]] = i;
  }

  std::vector<std::uint32_t> kept;     // by new number, the old one
  std::vector<std::uint32_t> numbers;  // by old number; kUnnumbered for what is left out
};

// List i is lists[sources[i]] with each item replaced by names[item]. An unnumbered source gives
// an empty list, and an unnumbered item is left out.
IndexLists renamed(const IndexLists& lists, IndexLists::List sources, IndexLists::List names,
                   Control& control) {
  IndexLists result;
  control.reserve(lists.items.size() * sizeof(std::uint32_t));
  result.items.reserve(lists.items.size());
  for (const std::uint32_t source : sources) {
    control.check();
    for (const std::uint32_t item : source == kUnnumbered ? IndexLists::List() : lists[source]) {
      if (names[item] != kUnnumbered) result.items.push_back(names[item]);
    }
    result.end_list();
  }
  return result;
}

}  // namespace

RelationFinder::RelationFinder(const Description& input, RowSink& next)
    : next_(next), cone_(cones::cone_of(input)), incidence_(cone_) {}

void RelationFinder::add(RowKind kind, IntegerView row) {
  next_.add(kind, row);
  if (kind == RowKind::line || kind == RowKind::equation) {
    ++lines_;
    return;
  }
  if (incidence_.generator_count() + 1 >= kUnnumbered) throw std::bad_alloc();
  incidence_.add(row, cone_.width - 1 - lines_);
}

// The cone has a row and may have a ray that the polyhedron does not show: row 0, which is
// x_0 >= 0 or the origin, and the inequality 1 >= 0. Both count as witnesses and are then dropped.
Relations RelationFinder::finish(WantedRelations wanted, Control& control) {
  control.set_phase("finding incidence and adjacency");
  const std::size_t listed = incidence_.generator_count();
  if (listed > 0) incidence_.add_trivial_inequality_if_extreme();
  const IndexLists& rows_at = incidence_.tight_rows();
  const IndexLists rays_on = transposed(rows_at, cone_.rows.size(), control);
  const Numbering answer(rows_at.size(), index_range(0, listed));
  const Numbering input(rays_on.size(), index_range(1, rays_on.size()));

  Relations relations;
  if (wanted.incidence) {
    relations.incidence = renamed(rows_at, answer.kept, input.numbers, control);
  }
  if (wanted.input_incidence) {
    relations.input_incidence = renamed(rays_on, input.kept, answer.numbers, control);
  }
  if (!wanted.adjacency && !wanted.input_adjacency) return relations;

  const std::size_t dimension = incidence_.flag(control).rows.size();
  const Numbering facets(rays_on.size(), facet_rows(rows_at, rays_on, control));
  const IndexLists facets_at =
      renamed(rows_at, index_range(0, rows_at.size()), facets.numbers, control);
  const IndexLists on_facet = transposed(facets_at, facets.kept.size(), control);
  if (wanted.adjacency) {
    relations.adjacency = renamed(find_neighbours(facets_at, on_facet, dimension, control),
                                  answer.kept, answer.numbers, control);
  }
  if (wanted.input_adjacency) {
    std::vector<std::uint32_t> names = facets.kept;
    for (std::uint32_t& name : names) name = input.numbers[name];
    relations.input_adjacency = renamed(find_neighbours(on_facet, facets_at, dimension, control),
                                        std::span(facets.numbers).subspan(1), names, control);
  }
  return relations;
}

}  // namespace optface
