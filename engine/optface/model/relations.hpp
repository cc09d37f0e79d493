// Incidence and adjacency: how the rows of a conversion's input and answer lie to each other.
//
// Everything is numbered from 0. The *input rows* are Description::rows. The *answer rows* are the
// vertices followed by the rays, or the facets, in the order in which they reached the sink. The
// answer's lines and equations have no number: they lie on every input row and on no edge.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

namespace optface {

// Increasing lists of numbers, end to end.
struct IndexLists {
  using List = std::span<const std::uint32_t>;

  std::vector<std::uint32_t> items;
  std::vector<std::size_t> starts{0};

  std::size_t size() const { return starts.size() - 1; }
  List operator[](std::size_t i) const {
    return {items.data() + starts[i], items.data() + starts[i + 1]};
  }
  // The items appended since the last call become a list.
  void end_list() { starts.push_back(items.size()); }
};

struct WantedRelations {
  bool incidence = false;
  bool adjacency = false;
  bool input_incidence = false;
  bool input_adjacency = false;

  bool any() const { return incidence || adjacency || input_incidence || input_adjacency; }
};

// Each is whole or absent. docs/reference/graphs.md defines adjacency.
struct Relations {
  std::optional<IndexLists> incidence;        // by answer row, the input rows that it meets
  std::optional<IndexLists> adjacency;        // by answer row, its neighbours
  std::optional<IndexLists> input_incidence;  // by input row, the answer rows that it meets
  std::optional<IndexLists> input_adjacency;  // by input row, its neighbours; none if redundant
};

}  // namespace optface
