// Finds the rays that have at least a given number of facets in common with one ray.
//
// A ray that may miss k of the facets lies on one of any k + 1 of them, so it is enough to read the
// rays on the k + 1 smallest. That suits a cone with many small facets. Where the facets are few
// and large, the bit-pattern tree of double description is asked instead.
#pragma once

#include "optface/enumerate/double_description/pattern_tree.hpp"
#include "optface/model/relations.hpp"

namespace optface {

class SharingRays {
 public:
  // The lists are those of find_neighbours, and must outlive this.
  SharingRays(const IndexLists& facets_at, const IndexLists& rays_on, Control& control);

  // Each ray with `least` > 0 or more facets in common with `ray`, and perhaps some with fewer.
  // They come once each, with `ray` among them, and are valid until the next call.
  IndexLists::List find(std::uint32_t ray, std::size_t least);

 private:
  void read_facets(IndexLists::List facets);
  void ask_tree(std::uint32_t ray, std::size_t least);
  void build_tree();

  const IndexLists& facets_at_;
  const IndexLists& rays_on_;
  Control& control_;
  std::vector<std::uint32_t> smallest_;
  std::vector<std::uint32_t> found_;
  std::vector<bool> is_found_;

  std::size_t words_;
  std::vector<PatternWord> patterns_;  // by ray; empty until the tree is needed
  PatternTree tree_;
  PatternTree::Traversal traversal_;
};

}  // namespace optface
