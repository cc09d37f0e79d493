#include "optface/incidence/cell_sums.hpp"

#include <algorithm>
#include <bit>
#include <optional>
#include <random>

#include "optface/enumerate/row_lists.hpp"
#include "optface/incidence/incidence.hpp"
#include "optface/incidence/index_lists.hpp"
#include "optface/incidence/pulling.hpp"
#include "optface/linear_algebra/minors.hpp"
#include "optface/runtime/parallel/ordered_loop.hpp"

namespace optface {
namespace {

using Cell = std::vector<std::uint32_t>;

// Adds sums of equally many terms, so that long denominators meet seldom.
class BalancedSum {
 public:
  void add(Rational term) {
    for (std::uint64_t carries = count_++; carries % 2 == 1; carries /= 2) {
      term += sums_.back();
      sums_.pop_back();
    }
    sums_.push_back(std::move(term));
  }
  Rational take() {
    Rational total;
    for (count_ = 0; !sums_.empty(); sums_.pop_back()) total += sums_.back();
    return total;
  }

 private:
  std::uint64_t count_ = 0;
  std::vector<Rational> sums_;
};

// The sum of what add(i, minors, sum) adds for each i < count, on all threads.
template <class Add>
Rational sum_in_batches(std::size_t count, const std::vector<IntegerRow>& vectors, Control& control,
                        const Add& add) {
  constexpr std::size_t kMostInBatch = 256;
  struct Batch {
    std::optional<Minors> minors;
    Rational sum;
  };
  const std::size_t size = std::clamp<std::size_t>(count / 64, 16, kMostInBatch);
  const std::size_t batches = (count + size - 1) / size;
  BalancedSum total;
  for_each_in_order<Batch>(
      thread_pool_of(control), std::clamp<std::size_t>(batches, 1, control.threads()), batches,
      [&](std::size_t b, Batch& batch) {
        if (!batch.minors) batch.minors.emplace(vectors, control);
        BalancedSum sum;
        for (std::size_t i = b * size; i < std::min(count, (b + 1) * size); ++i) {
          add(i, *batch.minors, sum);
        }
        batch.sum = sum.take();
      },
      [&](Batch& batch) { total.add(std::move(batch.sum)); });
  return total.take();
}

// The walls of the cone over one side. Only those that are no simplices need pulling.
class Boundary {
 public:
  // `walls_at` lists the walls at each of the chosen `points`. With `has_apex`, the walls at the
  // point that ends up first are left out.
  Boundary(const std::vector<IntegerRow>& points, Cell chosen, const IndexLists& walls_at,
           std::size_t wall_count, bool has_apex, Control& control)
      : dimension_(points[0].size()), control_(control) {
    // A point on many walls is missed by few.
    std::ranges::stable_sort(chosen, std::greater(),
                             [&](std::uint32_t p) { return walls_at[p].size(); });
    std::vector<Cell> walls(wall_count);
    for (const std::uint32_t p : chosen) {
      control.check();
      for (const std::uint32_t wall : walls_at[p]) walls[wall].push_back(points_.size());
      points_.push_back(points[p]);
    }
    for (Cell& wall : walls) {
      if (wall.empty()) continue;
      const bool is_simplex = wall.size() + 1 == dimension_;
      (has_apex && wall[0] == 0 ? left_out_
       : is_simplex             ? simplices_
                                : others_)
          .push_back(std::move(wall));
    }
    std::ranges::sort(simplices_);
  }

  const std::vector<IntegerRow>& points() const { return points_; }
  const std::vector<Cell>& simplices() const { return simplices_; }
  std::size_t other_count() const { return others_.size(); }
  // A wall with k points to spare needs at least 1 + k cells.
  std::size_t least_cells() const {
    std::size_t cells = simplices_.size();
    for (const Cell& wall : others_) cells += wall.size() + 2 - dimension_;
    return cells;
  }

  // Of the other walls, on their own points. Requires that there are some.
  Pulling& pulling() {
    if (!pulling_) start_pulling();
    return *pulling_;
  }
  // By point of the pulling.
  const Cell& names() const { return names_; }

 private:
  void start_pulling() {
    constexpr std::uint32_t kAbsent = -1;
    Cell places(points_.size(), kAbsent);
    for (const Cell& wall : others_) {
      for (const std::uint32_t p : wall) places[p] = 0;
    }
    for (std::uint32_t p = 0; p < points_.size(); ++p) {
      if (places[p] == kAbsent) continue;
      places[p] = names_.size();
      names_.push_back(p);
    }
    const auto is_present = [&](std::uint32_t p) { return places[p] != kAbsent; };
    std::vector<const Cell*> walls;  // those that may share a ridge with one that is pulled
    for (const std::vector<Cell>* list : {&others_, &simplices_, &left_out_}) {
      for (const Cell& wall : *list) {
        const std::size_t present = std::ranges::count_if(wall, is_present);
        if (present + 2 >= dimension_) walls.push_back(&wall);
      }
    }
    control_.reserve(names_.size() * walls.size() / 8);
    PointSets sets(names_.size(), walls.size());
    for (std::size_t w = 0; w < walls.size(); ++w) {
      for (const std::uint32_t p : *walls[w]) {
        if (is_present(p)) sets.insert(w, places[p]);
      }
    }
    pulling_.emplace(std::move(sets), dimension_, control_, others_.size());
  }

  std::size_t dimension_;
  Control& control_;
  std::vector<IntegerRow> points_;
  std::vector<Cell> simplices_;  // sorted, so that neighbours share the start of an elimination
  std::vector<Cell> others_;
  std::vector<Cell> left_out_;
  std::optional<Pulling> pulling_;
  Cell names_;
};

void finish_pulling(Boundary& boundary) {
  while (boundary.other_count() > 0 && !boundary.pulling().is_finished()) {
    boundary.pulling().advance();
  }
}

// d! times the volume, from the side of the vertices.
class SimplexSum {
 public:
  SimplexSum(Boundary& boundary, Control& control)
      : boundary_(boundary), points_(boundary.points()), control_(control) {}

  Rational find() {
    const std::vector<Cell>& simplices = boundary_.simplices();
    Rational plain = sum_in_batches(
        simplices.size(), points_, control_, [&](std::size_t i, Minors& minors, BalancedSum& sum) {
          Cell cell{0};
          cell.insert(cell.end(), simplices[i].begin(), simplices[i].end());
          sum.add({abs(minors.load(cell)), denominator_of(cell)});
        });
    if (boundary_.other_count() == 0) return plain;

    const Pulling& pulling = boundary_.pulling();
    Minors minors(points_, control_);
    cores_.push_back({{}, 1});
    for (std::size_t core = 1; core < pulling.core_count(); ++core) {
      cores_.push_back(
          join(boundary_.names()[pulling.apex_of(core)], pulling.parts_of(core), pulling, minors));
    }
    const Measure rest = join(0, pulling.roots(), pulling, minors);
    return plain + rest.multiple * abs(minors.load(rest.simplex));
  }

 private:
  // The cells of a face sum to this multiple of the determinant of one of them.
  struct Measure {
    Cell simplex;
    Rational multiple;
  };

  Integer denominator_of(const Cell& cell) const {
    Integer product = 1;
    for (const std::uint32_t p : cell) {
      if (!points_[p][0].is_one()) product *= points_[p][0];
    }
    return product;
  }

  Measure join(std::uint32_t apex, std::span<const Pulling::Face> parts, const Pulling& pulling,
               Minors& minors) const {
    BalancedSum sum;
    Cell cell;
    Integer minor;
    for (const Pulling::Face& part : parts) {
      cell.assign(1, apex);
      for (const std::uint32_t p : pulling.stem_of(part)) cell.push_back(boundary_.names()[p]);
      const Integer denominator = denominator_of(cell);
      const Measure& core = cores_[part.core];
      cell.insert(cell.end(), core.simplex.begin(), core.simplex.end());
      std::ranges::sort(cell);
      minor = abs(minors.load(cell));
      sum.add(core.multiple * Rational(minor, denominator));
    }
    return {std::move(cell), sum.take() / minor};
  }

  Boundary& boundary_;
  const std::vector<IntegerRow>& points_;
  Control& control_;
  std::vector<Measure> cores_;
};

// d! times the volume, from the side of the facets. None if c is not generic. In the rows (b, a)
// and with the row (1, 0), the weights of (0, c) are the g_i and c.v.
std::optional<Rational> sum_bases(Boundary& boundary, IntegerRow c, Control& control) {
  struct NotGeneric {};
  const std::size_t d = c.size() - 1;
  std::vector<IntegerRow> rows = boundary.points();
  const auto unit = static_cast<std::uint32_t>(rows.size());
  rows.emplace_back(d + 1)[0] = 1;
  rows.push_back(std::move(c));
  const auto term_of = [&](const Cell& cell, Minors& minors, IntegerRow& weights) {
    Integer denominator = abs(minors.load(cell));
    minors.solve(unit + 1, weights);
    for (std::size_t i = 1; i <= d; ++i) denominator *= weights[i];
    if (denominator.is_zero()) throw NotGeneric();
    Integer power = -weights[0];
    fmpz_pow_ui(power.raw(), power.raw(), d);
    return Rational(std::move(power), std::move(denominator));
  };

  const std::vector<Cell>& simplices = boundary.simplices();
  const Pulling* const pulling = boundary.other_count() > 0 ? &boundary.pulling() : nullptr;
  const Cell places = index_range(0, boundary.names().size());
  const auto add_wall = [&](std::size_t i, Minors& minors, BalancedSum& sum) {
    Cell cell{unit};
    IntegerRow weights;
    if (i < simplices.size()) {
      cell.insert(cell.end(), simplices[i].begin(), simplices[i].end());
      return sum.add(term_of(cell, minors, weights));
    }
    pulling->for_each_cell(i - simplices.size(), places, [&](PointSets::View bits) {
      cell.resize(1);
      for_each_bit(bits.data(), bits.size(),
                   [&](std::size_t p) { cell.push_back(boundary.names()[p]); });
      sum.add(term_of(cell, minors, weights));
    });
  };
  try {
    return sum_in_batches(simplices.size() + boundary.other_count(), rows, control, add_wall);
  } catch (const NotGeneric&) {
    return std::nullopt;
  }
}

// A random c of this many bits is orthogonal to a given edge with probability 2^-bits at most.
Rational sum_bases(Boundary& boundary, Control& control) {
  const std::size_t width = boundary.points()[0].size();
  std::mt19937_64 random;  // NOLINT(cert-msc32-c,cert-msc51-cpp): a run must be repeatable
  for (auto bits = std::bit_width(4 * width * boundary.least_cells());; bits += 8) {
    IntegerRow c(width);
    for (std::size_t j = 1; j < width; ++j) {
      for (auto bit = bits; bit > 0; --bit) c[j] = 2 * c[j] + random() % 2;
    }
    if (std::optional<Rational> sum = sum_bases(boundary, std::move(c), control)) return *sum;
  }
}

// Costs are in the units of Pulling::work().
bool are_vertices_cheaper(Boundary& vertices, Boundary& facets) {
  if (vertices.other_count() == 0) return true;
  const auto width = static_cast<double>(vertices.points()[0].size());
  const double per_minor = 10 * width * width;
  const double per_basis = 2 * per_minor;
  const auto is_finished_within = [&](double cells) {
    for (Pulling& pulling = vertices.pulling();; pulling.advance()) {
      const auto minors = static_cast<double>(vertices.simplices().size() + pulling.part_count());
      if (static_cast<double>(pulling.work()) + minors * per_minor > cells * per_basis)
        return false;
      if (pulling.is_finished()) return true;
    }
  };
  if (facets.other_count() == 0) return false;
  return is_finished_within(static_cast<double>(facets.least_cells())) ||
         is_finished_within(static_cast<double>(facets.simplices().size()) +
                            facets.pulling().estimate_cells());
}

}  // namespace

Rational sum_cells(const RowLists& given, const RowLists& other, Control& control, CellSide side) {
  control.set_phase("triangulating");
  const cones::Cone cone = cones::cone_of(description_of(given, control));
  Incidence incidence(cone);
  for (const IntegerRow& row : other.others) {
    control.check();
    incidence.add(row, given.dimension);
  }
  const IndexLists others_at = transposed(incidence.tight_rows(), cone.rows.size(), control);
  // The cone has a row 0 of its own. The new lists lack it, and are empty for redundant rows.
  Cell needed = facet_rows(incidence.tight_rows(), others_at, control);
  for (std::uint32_t& row : needed) --row;
  const auto pairs = [&](auto put) {
    for (const std::uint32_t row : needed) {
      for (const std::uint32_t item : others_at[row + 1]) put(row, item);
    }
  };
  const IndexLists at_given = gather_lists(given.others.size(), pairs, control);
  const IndexLists at_other = transposed(at_given, other.others.size(), control);

  const bool has_points = given.are_generators();
  Boundary of_given(given.others, needed, at_given, other.others.size(), has_points, control);
  Boundary of_other(other.others, index_range(0, other.others.size()), at_other,
                    given.others.size(), !has_points, control);
  Boundary& vertices = has_points ? of_given : of_other;
  Boundary& facets = has_points ? of_other : of_given;
  const bool on_vertices = side == CellSide::automatic ? are_vertices_cheaper(vertices, facets)
                                                       : side == CellSide::vertices;
  finish_pulling(on_vertices ? vertices : facets);
  control.set_phase("summing the cells");
  Integer factorial;
  fmpz_fac_ui(factorial.raw(), given.dimension);
  return (on_vertices ? SimplexSum(vertices, control).find() : sum_bases(facets, control)) /
         factorial;
}

}  // namespace optface
