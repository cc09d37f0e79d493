#include "optface/incidence/skeleton.hpp"

#include <absl/container/flat_hash_set.h>

#include <random>

#include "optface/incidence/index_lists.hpp"
#include "optface/incidence/sharing.hpp"

namespace optface {
namespace {

struct Edge {
  std::uint32_t from;
  std::uint32_t to;
};

// An edge at a simple ray, known by the ray's facets less the one at place `left_out`.
struct OpenEdge {
  std::uint64_t hash;
  std::uint32_t ray;
  std::uint32_t left_out;
};

struct OpenEdgeHash {
  std::size_t operator()(const OpenEdge& edge) const { return edge.hash; }
};

struct SameOpenEdge {
  const IndexLists* facets_at;

  bool operator()(const OpenEdge& a, const OpenEdge& b) const {
    if (a.hash != b.hash) return false;
    const IndexLists::List x = (*facets_at)[a.ray];
    const IndexLists::List y = (*facets_at)[b.ray];
    for (std::size_t i = 0; i + 1 < x.size(); ++i) {
      if (x[i < a.left_out ? i : i + 1] != y[i < b.left_out ? i : i + 1]) return false;
    }
    return true;
  }
};

class Skeleton {
 public:
  Skeleton(const IndexLists& facets_at, const IndexLists& rays_on, std::size_t dimension,
           Control& control)
      : facets_at_(facets_at),
        rays_on_(rays_on),
        dimension_(dimension),
        control_(control),
        sharing_(facets_at, rays_on, control),
        marks_(rays_on.size()) {}

  // Each edge once.
  std::vector<Edge> find_edges() && {
    join_simple_rays();
    for (std::uint32_t ray = 0; ray < facets_at_.size(); ++ray) {
      if (!is_simple(ray)) join_degenerate_ray(ray);
    }
    return std::move(edges_);
  }

 private:
  // What another ray has in common with the ray at hand. The facet at place p in the list of the
  // latter sets bit p modulo 64 of the signature, which for a short list therefore tells all.
  struct Meet {
    std::uint64_t signature;
    std::uint32_t size;
    std::uint32_t ray;
  };

  bool is_simple(std::uint32_t ray) const { return facets_at_[ray].size() + 1 == dimension_; }
  bool has_short_list(std::uint32_t ray) const { return facets_at_[ray].size() <= 64; }

  void add_edge(std::uint32_t from, std::uint32_t to) {
    make_room(edges_, edges_.size() + 1, control_);
    edges_.push_back({from, to});
  }

  // An edge leaves the table when its second end comes, so the table holds only a frontier.
  void join_simple_rays() {
    std::vector<std::uint64_t> codes(rays_on_.size());
    std::generate(codes.begin(), codes.end(), std::mt19937_64());
    absl::flat_hash_set<OpenEdge, OpenEdgeHash, SameOpenEdge> open(0, {}, {&facets_at_});
    for (std::uint32_t ray = 0; ray < facets_at_.size(); ++ray) {
      if (!is_simple(ray)) continue;
      control_.check();
      const IndexLists::List facets = facets_at_[ray];
      std::uint64_t hash = 0;
      for (const std::uint32_t facet : facets) hash ^= codes[facet];
      for (std::uint32_t place = 0; place < facets.size(); ++place) {
        const auto [other_end, is_new] = open.insert({hash ^ codes[facets[place]], ray, place});
        if (is_new) continue;
        add_edge(other_end->ray, ray);
        open.erase(other_end);
      }
    }
  }

  // A meet that is not maximal is strictly inside that of a neighbour, so larger meets go first.
  void join_degenerate_ray(std::uint32_t ray) {
    find_meets(ray);
    std::sort(meets_.begin(), meets_.end(),
              [](const Meet& a, const Meet& b) { return a.size > b.size; });
    neighbours_.clear();
    signatures_.clear();
    std::size_t larger = 0;  // the neighbours whose meets are larger than the present one
    for (std::size_t k = 0; k < meets_.size(); ++k) {
      control_.check();
      const Meet& meet = meets_[k];
      if (k > 0 && meet.size < meets_[k - 1].size) larger = neighbours_.size();
      if (!is_simple(meet.ray) && has_witness(ray, meet, larger)) continue;
      neighbours_.push_back(meet.ray);
      signatures_.push_back(meet.signature);
      if (meet.ray < ray || is_simple(meet.ray)) add_edge(meet.ray, ray);
    }
  }

  void find_meets(std::uint32_t ray) {
    const IndexLists::List facets = facets_at_[ray];
    for (std::size_t p = 0; p < facets.size(); ++p) marks_[facets[p]] = bit_in_word(p);
    meets_.clear();
    for (const std::uint32_t other : sharing_.find(ray, dimension_ - 2)) {
      control_.check();
      Meet meet{0, 0, other};
      const auto note = [&](std::uint64_t mark) {
        meet.signature |= mark;
        meet.size += mark != 0 ? 1 : 0;
      };
      if (facets_at_[other].size() <= 8 * facets.size()) {
        for (const std::uint32_t facet : facets_at_[other]) note(marks_[facet]);
      } else {
        for_each_common(facets, facets_at_[other], [&](std::size_t p) { note(bit_in_word(p)); });
      }
      if (other != ray && meet.size + 2 >= dimension_) meets_.push_back(meet);
    }
    for (const std::uint32_t facet : facets) marks_[facet] = 0;
  }

  // Whether a third ray lies on all of the meet. If one does, so does one of the first `larger`
  // neighbours.
  bool has_witness(std::uint32_t ray, const Meet& meet, std::size_t larger) {
    const auto covers = [&](std::uint64_t signature) { return (meet.signature & ~signature) == 0; };
    if (has_short_list(ray) || larger == 0) {
      return std::any_of(signatures_.data(), signatures_.data() + larger, covers);
    }
    common_.clear();
    const IndexLists::List facets = facets_at_[ray];
    for_each_common(facets, facets_at_[meet.ray],
                    [&](std::size_t p) { common_.push_back(facets[p]); });
    const auto is_witness = [&](std::uint32_t third) {
      const IndexLists::List at_third = facets_at_[third];
      return third != ray && third != meet.ray &&
             std::all_of(common_.begin(), common_.end(), [&](std::uint32_t facet) {
               return std::binary_search(at_third.begin(), at_third.end(), facet);
             });
    };
    IndexLists::List fewest = rays_on_[common_.front()];
    for (const std::uint32_t facet : common_) {
      if (rays_on_[facet].size() < fewest.size()) fewest = rays_on_[facet];
    }
    if (8 * fewest.size() < larger) return std::any_of(fewest.begin(), fewest.end(), is_witness);
    for (std::size_t k = 0; k < larger; ++k) {
      if (covers(signatures_[k]) && is_witness(neighbours_[k])) return true;
    }
    return false;
  }

  const IndexLists& facets_at_;
  const IndexLists& rays_on_;
  std::size_t dimension_;
  Control& control_;
  SharingRays sharing_;
  std::vector<Edge> edges_;

  // For the degenerate ray at hand.
  std::vector<std::uint64_t> marks_;  // by facet: its bit in a signature, or 0 if it is elsewhere
  std::vector<Meet> meets_;
  std::vector<std::uint32_t> neighbours_;
  std::vector<std::uint64_t> signatures_;  // by neighbour
  std::vector<std::uint32_t> common_;
};

}  // namespace

IndexLists find_neighbours(const IndexLists& facets_at, const IndexLists& rays_on,
                           std::size_t dimension, Control& control) {
  const std::vector<Edge> edges = Skeleton(facets_at, rays_on, dimension, control).find_edges();
  const auto both_ways = [&](auto put) {
    for (const Edge& edge : edges) {
      control.check();
      put(edge.from, edge.to);
      put(edge.to, edge.from);
    }
  };
  IndexLists lists = gather_lists(facets_at.size(), both_ways, control);
  for (std::size_t ray = 0; ray < lists.size(); ++ray) {
    control.check();
    std::sort(lists.items.data() + lists.starts[ray], lists.items.data() + lists.starts[ray + 1]);
  }
  return lists;
}

}  // namespace optface
