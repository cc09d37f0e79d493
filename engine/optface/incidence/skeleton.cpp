#include "optface/incidence/skeleton.hpp"

#include <absl/container/flat_hash_set.h>

#include <algorithm>
#include <random>

#include "optface/enumerate/double_description/pattern_tree.hpp"
#include "optface/incidence/index_lists.hpp"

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

// The hash and the equality of open edges.
struct ByFacets {
  const IndexLists* facets_at = nullptr;

  std::size_t operator()(const OpenEdge& edge) const { return edge.hash; }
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

// Finds the rays that have at least a given number of facets in common with one ray.
//
// A ray that may miss k of the facets lies on one of any k + 1 of them, so it is enough to read the
// rays on the k + 1 smallest. That suits a cone with many small facets. Where the facets are few
// and large, the bit-pattern tree of double description is asked instead.
class SharingRays {
 public:
  SharingRays(const IndexLists& facets_at, const IndexLists& rays_on, Control& control)
      : facets_at_(facets_at),
        rays_on_(rays_on),
        control_(control),
        is_found_(facets_at.size()),
        words_(words_for(rays_on.size())),
        tree_(control) {}

  // Each ray with `least` > 0 or more facets in common with `ray`, and perhaps some with fewer.
  // They come once each, with `ray` among them, and are valid until the next call.
  IndexLists::List find(std::uint32_t ray, std::size_t least) {
    smallest_.assign(facets_at_[ray].begin(), facets_at_[ray].end());
    const auto last = smallest_.end() - static_cast<std::ptrdiff_t>(least);
    std::nth_element(
        smallest_.begin(), last, smallest_.end(),
        [&](std::uint32_t a, std::uint32_t b) { return rays_on_[a].size() < rays_on_[b].size(); });
    smallest_.erase(last + 1, smallest_.end());
    std::size_t to_read = 0;
    for (const std::uint32_t facet : smallest_) to_read += rays_on_[facet].size();

    found_.clear();
    if (to_read <= kMostRaysToRead || words_ > kMostPatternWords) {
      read_facets(smallest_);
    } else {
      ask_tree(ray, least);
    }
    return found_;
  }

 private:
  void read_facets(IndexLists::List facets) {
    for (const std::uint32_t facet : facets) {
      for (const std::uint32_t ray : rays_on_[facet]) {
        if (!is_found_[ray]) found_.push_back(ray);
        is_found_[ray] = true;
      }
    }
    for (const std::uint32_t ray : found_) is_found_[ray] = false;
  }

  void ask_tree(std::uint32_t ray, std::size_t least) {
    if (patterns_.empty()) build_tree();
    with_kernels(best_instruction_set(), words_, [&]<class Kernels>(Kernels, auto words) {
      tree_.find_sharing<Kernels>(&patterns_[ray * words], words, static_cast<int>(least), found_,
                                  traversal_);
    });
  }

  void build_tree() {
    const std::size_t rays = facets_at_.size();
    make_room(patterns_, rays * words_, control_);
    patterns_.resize(rays * words_);
    std::vector<std::uint8_t> demand(words_ * kPatternWordBits);
    for (std::size_t facet = 0; facet < rays_on_.size(); ++facet) {
      control_.check();
      for (const std::uint32_t ray : rays_on_[facet]) set_bit(&patterns_[ray * words_], facet);
      demand[facet] = static_cast<std::uint8_t>(1 + 128 * rays_on_[facet].size() / rays);
    }
    tree_.build(patterns_.data(), words_, 0, static_cast<PatternTree::Label>(rays), demand);
  }

  static constexpr std::size_t kMostRaysToRead = 256;
  static constexpr std::size_t kMostPatternWords = 32;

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
    absl::flat_hash_set<OpenEdge, ByFacets, ByFacets> open(0, {}, {&facets_at_});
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
    const auto ray_count = [&](std::uint32_t facet) { return rays_on_[facet].size(); };
    const IndexLists::List fewest = rays_on_[std::ranges::min(common_, {}, ray_count)];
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
