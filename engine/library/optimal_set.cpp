// OptimalSet, and its lists of vectors.
#include <algorithm>

#include "library/access.hpp"
#include "optface/exact/flint.hpp"
#include "optface/io/write/listing.hpp"
#include "optface/model/whole_vertices.hpp"

namespace optface::v1 {
namespace {

Vector public_vector(const std::vector<Rational>& x) {
  Vector result(x.size());
  for (std::size_t i = 0; i < x.size(); ++i) assign(result[i], x[i]);
  return result;
}

Cursor vertex_cursor(const engine::OptimalSet& set, const mpz_class& index) {
  WholeVertices walk(set);
  walk.seek(index);
  return [&set, walk = std::move(walk), is_first = true](Vector& x) mutable {
    if (std::exchange(is_first, false)) {
      x = public_vector(walk.vertex());
    } else {
      walk.advance();
      for (const std::size_t i : set.summary->varying) assign(x[i], walk.vertex()[i]);
    }
  };
}

using SparseList = std::function<SparseVector(std::size_t index)>;

Vectors sparse_vectors(const OptimalSet& owner, std::size_t size, SparseList list) {
  const std::size_t width = owner.coordinate_count();
  return Access::make<Vectors>(owner, size, [=, list = std::move(list)](const mpz_class& index) {
    return [&list, width, next = index.get_ui(), terms = SparseVector()](Vector& x) mutable {
      x.resize(width);
      for (const engine::Term& term : terms) x[term.index] = 0;
      terms = list(next++);
      for (const engine::Term& term : terms) assign(x[term.index], term.value);
    };
  });
}

// The offsets or rays of one block. One that was never reached has only the offset 0.
Vectors block_vectors(const OptimalSet& owner, const engine::Block& block, const PackedRows& rows,
                      std::size_t size) {
  return sparse_vectors(owner, size, [&rows, map = BlockMap(block)](std::size_t i) {
    return rows.empty() ? SparseVector() : map(rows[i]);
  });
}

// How many of `count` vertices a list shows.
mpz_class listed(const Solution& solution, const mpz_class& count) {
  const std::size_t list = Access::state(solution).list;
  return list == Listing::kAll ? count : std::min<mpz_class>(count, list);
}

// The engine's set, which must be known in this detail.
const engine::OptimalSet& known(const OptimalSet& set, Detail needed) {
  release_caches_at_thread_exit();
  const engine::OptimalSet& inner = Access::state(set).set;
  if (set.detail() >= needed) return inner;
  throw std::logic_error(
      needed == Detail::generators && inner.detail == engine::Detail::summary
          ? "only a summary was asked for, so there are no vertices, rays or blocks"
          : "the computation stopped before this was known");
}

// Nothing if it was not asked for, or a stop came first.
std::optional<engine::Range> find_range(const engine::OptimalSet& set, std::size_t coordinate) {
  if (!set.summary) return std::nullopt;
  const std::optional<std::size_t> place = set.summary->place_of(coordinate);
  if (!place) return engine::Range{set.base[coordinate], set.base[coordinate]};
  return set.ranges ? (*set.ranges)[*place] : std::nullopt;
}

// A part of the set that an option asks for.
template <class Part>
const Part& asked_part(const engine::OptimalSet& set, const std::optional<Part>& part,
                       const char* option) {
  release_caches_at_thread_exit();
  if (part) return *part;
  throw std::logic_error(set.complete ? std::string(option) + " was not asked for on this side"
                                      : "the computation stopped before this was known");
}

Vectors spread_vectors(const OptimalSet& owner, const std::vector<Spread::Point>& points) {
  const engine::OptimalSet& set = Access::state(owner).set;
  return Access::make<Vectors>(owner, points.size(), [&set, &points](const mpz_class& index) {
    return [&set, &points, next = index.get_ui()](Vector& x) mutable {
      x = public_vector(set.whole_point(points[next++]));
    };
  });
}

}  // namespace

const Vector& Vectors::iterator::operator*() const { return state_->vector; }

Vectors::iterator& Vectors::iterator::operator++() {
  release_caches_at_thread_exit();
  if (--state_->left >= 0) {
    state_->cursor(state_->vector);
  } else {
    state_.reset();
  }
  return *this;
}

mpz_class Vectors::size() const { return state_->size; }

Vector Vectors::operator[](const mpz_class& index) const {
  if (index < 0 || index >= state_->size) {
    throw std::out_of_range("there is no vector " + index.get_str() + "; there are " +
                            state_->size.get_str());
  }
  release_caches_at_thread_exit();
  Vector vector;
  state_->cursor_at(index)(vector);
  return vector;
}

Vectors::iterator Vectors::begin() const {
  release_caches_at_thread_exit();
  iterator first;
  first.state_ =
      std::make_shared<iterator::State>(iterator::State{*this, state_->cursor_at(0), size()});
  return ++first;
}

Detail OptimalSet::detail() const {
  if (!state_->set.summary) return Detail::nothing;
  return state_->set.blocks ? Detail::generators : Detail::summary;
}

bool OptimalSet::complete() const { return state_->set.complete; }

std::size_t OptimalSet::coordinate_count() const {
  const LinearProgram& program = *Access::state(state_->whole).program;
  return state_->set.side == engine::Side::primal ? program.columns.size() : program.rows.size();
}

std::string OptimalSet::name(std::size_t coordinate) const {
  return coordinate_name(*Access::state(state_->whole).program, state_->set.side,
                         checked_index(coordinate, coordinate_count(), "coordinate"));
}

std::vector<std::size_t> OptimalSet::chosen() const { return state_->set.shown(); }

std::size_t OptimalSet::dimension() const {
  return known(*this, Detail::summary).summary->dimension;
}

std::vector<std::size_t> OptimalSet::varying() const {
  return known(*this, Detail::summary).summary->varying;
}

Vector OptimalSet::base() const { return public_vector(known(*this, Detail::summary).base); }

Vector OptimalSet::interior() const {
  return public_vector(known(*this, Detail::summary).summary->interior);
}

Vectors OptimalSet::lines() const {
  const std::vector<SparseVector>& all = known(*this, Detail::summary).summary->lines;
  return sparse_vectors(*this, all.size(), [&all](std::size_t i) { return all[i]; });
}

mpz_class OptimalSet::vertex_count() const {
  return known(*this, Detail::generators).vertex_count().to_mpz();
}

Vectors OptimalSet::vertices() const {
  const engine::OptimalSet& set =
      known(*this, state_->set.first ? Detail::summary : Detail::generators);
  return Access::make<Vectors>(*this, listed(state_->whole, set.vertex_count().to_mpz()),
                               std::bind_front(vertex_cursor, std::cref(set)));
}

Vectors OptimalSet::rays() const {
  struct Part {
    std::size_t first;  // among the rays of all blocks
    const PackedRows* rays;
    BlockMap map;
  };
  std::vector<Part> parts;
  std::size_t count = 0;
  for (const engine::Block& block : *known(*this, Detail::generators).blocks) {
    if (!block.rays.empty()) parts.push_back({count, &block.rays, BlockMap(block)});
    count += block.rays.size();
  }
  return sparse_vectors(*this, count, [parts = std::move(parts)](std::size_t i) {
    const Part& part = *(std::ranges::upper_bound(parts, i, {}, &Part::first) - 1);
    return part.map((*part.rays)[i - part.first]);
  });
}

std::vector<Block> OptimalSet::blocks() const {
  std::vector<Block> result;
  if (state_->set.shapes) {
    const Vectors none = sparse_vectors(*this, 0, {});
    for (const auto& [dimension, facets, coordinates] : *state_->set.shapes) {
      result.push_back({dimension, coordinates, none, none, facets > 0, 0, facets});
    }
    return result;
  }
  for (const engine::Block& block : *known(*this, Detail::generators).blocks) {
    const mpz_class count = std::size_t{block.vertex_count()};
    result.push_back(
        {block.dimension(), block.coordinates,
         block_vectors(*this, block, block.vertices, listed(state_->whole, count).get_ui()),
         block_vectors(*this, block, block.rays, block.rays.size()), block.complete, count,
         block.facets});
  }
  return result;
}

Projection OptimalSet::projection() const {
  const engine::Projection& found = asked_part(state_->set, state_->set.projection, "project");
  const auto list = [](const engine::Projection::Rows& rows) {
    std::vector<Vector> result(rows.size());
    std::ranges::transform(rows, result.begin(), public_vector);
    return result;
  };
  return {found.axes,        list(found.vertices), list(found.rays),
          list(found.lines), list(found.facets),   list(found.equations)};
}

Vectors OptimalSet::diverse() const {
  return spread_vectors(*this, asked_part(state_->set, state_->set.spread.diverse, "diverse"));
}

Vector OptimalSet::centre() const {
  const engine::OptimalSet& set = state_->set;
  return public_vector(set.whole_point(asked_part(set, set.spread.centre, "centre")));
}

Vectors OptimalSet::samples() const {
  return spread_vectors(*this, asked_part(state_->set, state_->set.spread.samples, "sample"));
}

bool OptimalSet::has_range(std::size_t coordinate) const {
  checked_index(coordinate, coordinate_count(), "coordinate");
  return find_range(state_->set, coordinate).has_value();
}

Range OptimalSet::range(std::size_t coordinate) const {
  const engine::OptimalSet& set = known(*this, Detail::summary);
  if (!has_range(coordinate)) {
    if (set.only && std::ranges::count(*set.only, coordinate) == 0) {
      throw std::logic_error("this coordinate is not among those of `only`");
    }
    throw std::logic_error(set.ranges ? "the computation stopped before this range was known"
                                      : "ranges were not asked for");
  }
  const engine::Range ends = *find_range(set, coordinate);
  Range result;
  if (ends.lower) result.lower = ends.lower->to_mpq();
  if (ends.upper) result.upper = ends.upper->to_mpq();
  return result;
}

}  // namespace optface::v1
