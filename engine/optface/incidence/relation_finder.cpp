#include "optface/incidence/relation_finder.hpp"

#include <limits>
#include <new>

#include "optface/incidence/index_lists.hpp"
#include "optface/incidence/skeleton.hpp"

namespace optface {
namespace {

constexpr std::uint32_t kUnnumbered = std::numeric_limits<std::uint32_t>::max();

// New numbers for some things, in their old order.
class Numbering {
 public:
  template <class Keep>
  Numbering(std::size_t count, Keep keep) : numbers_(count, kUnnumbered) {
    for (std::uint32_t old = 0; old < count; ++old) {
      if (!keep(old)) continue;
      numbers_[old] = static_cast<std::uint32_t>(kept_.size());
      kept_.push_back(old);
    }
  }

  // By old number; kUnnumbered for what is left out.
  const std::vector<std::uint32_t>& numbers() const { return numbers_; }
  // By new number, the old one.
  const std::vector<std::uint32_t>& kept() const { return kept_; }

 private:
  std::vector<std::uint32_t> numbers_;
  std::vector<std::uint32_t> kept_;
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

// A row gives a facet if no other row holds more of the rays that it holds, short of all of the
// cone's. Of rows that hold the same rays, the first is taken.
Numbering number_facets(const IndexLists& rows_at, const IndexLists& rays_on, Control& control) {
  const auto is_proper = [&](std::uint32_t row) { return rays_on[row].size() < rows_at.size(); };
  std::vector<std::uint32_t> rivals;
  const auto gives_facet = [&](std::uint32_t row) {
    const IndexLists::List rays = rays_on[row];
    if (rays.empty() || !is_proper(row)) return false;
    const auto by_length = [&](std::uint32_t a, std::uint32_t b) {
      return rows_at[a].size() < rows_at[b].size();
    };
    rivals.clear();
    for (const std::uint32_t other : rows_at[*std::ranges::min_element(rays, by_length)]) {
      const std::size_t size = rays_on[other].size();
      if (is_proper(other) && (size > rays.size() || (size == rays.size() && other < row))) {
        rivals.push_back(other);
      }
    }
    for (std::size_t k = 0; k < rays.size() && !rivals.empty(); ++k) {
      control.check();
      std::size_t kept = 0;
      for_each_common(rivals, rows_at[rays[k]], [&](std::size_t p) { rivals[kept++] = rivals[p]; });
      rivals.resize(kept);
    }
    return rivals.empty();
  };
  return {rays_on.size(), gives_facet};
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
  incidence_.add_exactly(row, cone_.width - 1 - lines_);
}

// The cone has a row and may have a ray that the polyhedron does not show: row 0, which is
// x_0 >= 0 or the origin, and the inequality 1 >= 0. Both count as witnesses and are then dropped.
Relations RelationFinder::finish(WantedRelations wanted, Control& control) {
  control.set_phase("finding incidence and adjacency");
  const std::size_t listed = incidence_.generator_count();
  if (cone_.of_inequalities && listed > 0 && incidence_.lacks_trivial_inequality()) {
    std::vector<Integer> trivial(cone_.width);
    trivial[0] = 1;
    incidence_.add_exactly(trivial, 0);
  }
  const IndexLists& rows_at = incidence_.tight_rows();
  const IndexLists rays_on = transposed(rows_at, cone_.rows.size(), control);
  const Numbering answer(rows_at.size(), [&](std::uint32_t ray) { return ray < listed; });
  const Numbering input(rays_on.size(), [](std::uint32_t row) { return row > 0; });

  Relations relations;
  if (wanted.incidence) {
    relations.incidence = renamed(rows_at, answer.kept(), input.numbers(), control);
  }
  if (wanted.input_incidence) {
    relations.input_incidence = renamed(rays_on, input.kept(), answer.numbers(), control);
  }
  if (!wanted.adjacency && !wanted.input_adjacency) return relations;

  const std::size_t dimension = incidence_.flag(control).rows.size();
  const Numbering facets = number_facets(rows_at, rays_on, control);
  const Numbering rays(rows_at.size(), [](std::uint32_t) { return true; });
  const IndexLists facets_at = renamed(rows_at, rays.kept(), facets.numbers(), control);
  const IndexLists on_facet = transposed(facets_at, facets.kept().size(), control);
  if (wanted.adjacency) {
    relations.adjacency = renamed(find_neighbours(facets_at, on_facet, dimension, control),
                                  answer.kept(), answer.numbers(), control);
  }
  if (wanted.input_adjacency) {
    std::vector<std::uint32_t> names;
    for (const std::uint32_t row : facets.kept()) names.push_back(input.numbers()[row]);
    relations.input_adjacency = renamed(find_neighbours(on_facet, facets_at, dimension, control),
                                        std::span(facets.numbers()).subspan(1), names, control);
  }
  return relations;
}

}  // namespace optface
