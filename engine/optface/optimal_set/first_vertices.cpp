#include "optface/optimal_set/first_vertices.hpp"

#include <algorithm>
#include <numeric>
#include <set>
#include <utility>

#include "optface/enumerate/homogeneous.hpp"
#include "optface/polyhedron/product_form.hpp"
#include "optface/polyhedron/programs.hpp"
#include "optface/polyhedron/redundancy.hpp"

namespace optface {
namespace {

// Distinct vertices less the table's own, by coordinate. The first is zero.
using Offsets = std::vector<SparseVector>;

constexpr std::size_t kFirstFaceColumns = 8;
constexpr std::size_t kSmallFaceColumns = 16;
constexpr std::size_t kFewPrograms = 64;
constexpr std::size_t kMostEdges = 64;  // faces give more vertices for each column

struct TermOrder {
  bool operator()(const SparseVector& x, const SparseVector& y) const {
    return std::ranges::lexicographical_compare(x, y, [](const Term& a, const Term& b) {
      return a.index != b.index ? a.index < b.index : a.value < b.value;
    });
  }
};

// Vertices of one factor, as the values of its nonbasic variables. It starts with the origin.
class FactorVertices final : public RowSink {
 public:
  struct Enough {};

  explicit FactorVertices(std::uint64_t wanted) : wanted_(wanted) {}

  bool is_full() const { return vertices_.size() >= wanted_; }
  void insert(SparseVector u) { vertices_.insert(std::move(u)); }
  // Throws Enough to end the enumeration. Rays come after all vertices.
  void add(RowKind kind, IntegerView row) override {
    if (kind != RowKind::vertex || is_full()) throw Enough();
    SparseVector u;
    for (std::size_t c = 1; c < row.size(); ++c) {
      if (!row[c].is_zero()) u.push_back({c - 1, Rational(row[c], row[0])});
    }
    insert(std::move(u));
    if (is_full()) throw Enough();
  }

  Offsets offsets_in(const Polyhedron& factor, const Control& control) const {
    Offsets offsets;
    for (const SparseVector& u : vertices_) {
      control.check();
      offsets.push_back(factor.direction_of(u));
    }
    return offsets;
  }

 private:
  std::uint64_t wanted_;
  std::set<SparseVector, TermOrder> vertices_{{}};
};

struct SlackBound {
  std::size_t variable;  // of the simplex method
  bool upper;
};

// A table at a vertex that has none is a cone.
std::vector<SlackBound> slack_bounds(const Polyhedron& table) {
  std::vector<SlackBound> bounds;
  for (std::size_t v = 0; v < table.variable_count(); ++v) {
    const Variable& x = table.variable(v);
    for (const bool upper : {false, true}) {
      if (x.bounds.end(upper) && !x.is_at(upper)) bounds.push_back({v, upper});
    }
  }
  return bounds;
}

class FaceSearch {
 public:
  FaceSearch(const VertexSearch& search, Control& control) : search_(search), control_(control) {}

  // A factor with at most `most_enumerated` columns gives all the vertices that are asked of it.
  Offsets vertices_of(Polyhedron face, std::size_t most_enumerated) {
    return multiply(std::move(face), search_.count, [&](Polyhedron& factor, std::uint64_t wanted) {
      const bool enumerates = factor.nonbasic.size() <= most_enumerated;
      Offsets offsets = press_bounds(factor, wanted, enumerates || !search_.is_complete);
      if (offsets.size() == wanted || !enumerates || slack_bounds(factor).empty()) return offsets;
      make_minimal(factor, search_.simplex, control_);
      return multiply(std::move(factor), wanted, std::bind_front(&FaceSearch::enumerate, this));
    });
  }

 private:
  // Sums of a vertex from each factor, the cheapest factors first, until there are enough.
  template <class Find>
  Offsets multiply(Polyhedron table, std::uint64_t wanted, const Find& find) {
    std::vector<Polyhedron> factors = split_product(std::move(table));
    std::ranges::stable_sort(factors, {}, log_cost_of_enumeration);
    Offsets sums(1);
    for (Polyhedron& factor : factors) {
      const std::size_t earlier = sums.size();
      if (earlier == wanted) break;
      const Offsets offsets = find(factor, (wanted - 1) / earlier + 1);
      for (std::size_t k = earlier; k < wanted && k / earlier < offsets.size(); ++k) {
        control_.check();
        SparseVector sum = sums[k % earlier];
        add_multiple(sum, 1, offsets[k / earlier]);
        sums.push_back(std::move(sum));
      }
    }
    return sums;
  }

  Offsets press_bounds(const Polyhedron& factor, std::uint64_t wanted, bool only_a_few) {
    std::vector<SlackBound> bounds = slack_bounds(factor);
    if (bounds.empty()) return Offsets(1);
    if (only_a_few) bounds.resize(std::min(bounds.size(), kFewPrograms));
    FactorVertices vertices(wanted);
    Simplex simplex = simplex_at_vertex(factor, search_.simplex, control_);
    for (const auto& [v, upper] : bounds) {
      if (vertices.is_full()) break;
      simplex.set_objective(upper ? Sense::maximize : Sense::minimize, {{v, 1}});
      simplex.solve();
      vertices.insert(simplex.first_values(factor.nonbasic.size()));
    }
    return vertices.offsets_in(factor, control_);
  }

  Offsets enumerate(Polyhedron& block, std::uint64_t wanted) {
    if (slack_bounds(block).empty()) return Offsets(1);
    block = standard_form(std::move(block));
    Polyhedron table = block;
    use_own_coordinates(table);
    table.scale_to_integers();
    FactorVertices vertices(wanted);
    try {
      // The hull has no vertex to show before it has them all.
      const auto run = search_.method == Method::hull ? enumerate_by : enumerate_without_hull;
      run(search_.method, table, vertices, control_, {.wants_rows_early = true});
    } catch (const FactorVertices::Enough&) {  // NOLINT(bugprone-empty-catch)
    }
    return vertices.offsets_in(block, control_);
  }

  const VertexSearch& search_;
  Control& control_;
};

}  // namespace

void find_first_vertices(VertexTable& table, const VertexSearch& search,
                         std::optional<FirstVertices>& found, Control& control) {
  Offsets& offsets = found.emplace(FirstVertices{table.vertex(), Offsets(1)}).offsets;
  const std::size_t dimension = table.column_count();

  // Columns that are not looked at count as blocked.
  std::vector<VertexTable::Edge> edges(dimension, VertexTable::Edge::blocked);
  const std::size_t wanted_edges = std::min<std::uint64_t>(search.count - 1, kMostEdges);
  for (std::size_t c = 0; c < dimension && offsets.size() <= wanted_edges; ++c) {
    edges[c] = table.edge(c);
    if (edges[c] == VertexTable::Edge::bounded) offsets.push_back(table.neighbour(c));
  }
  std::vector<std::size_t> order(dimension);
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](std::size_t c) { return edges[c]; });

  FaceSearch faces(search, control);
  const auto look_at = [&](std::size_t columns, std::size_t most_enumerated) {
    if (offsets.size() == search.count) return;
    std::vector<std::size_t> chosen = order;
    chosen.resize(std::min(columns, dimension));
    Offsets more = faces.vertices_of(table.face(chosen), most_enumerated);
    if (more.size() > offsets.size()) offsets = std::move(more);
  };
  for (std::size_t columns = kFirstFaceColumns;; columns *= 2) {
    look_at(columns, search.is_complete ? kSmallFaceColumns : 0);
    if (columns >= dimension || (!search.is_complete && columns > kSmallFaceColumns)) break;
  }
  if (search.is_complete && dimension > kSmallFaceColumns) look_at(dimension, dimension);
  found->complete = search.is_complete;
}

}  // namespace optface
