#include "optface/enumerate/bas/vertex_search.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "optface/exact/ratios.hpp"
#include "optface/simplex/standard_form.hpp"

namespace optface {
namespace {

const Integer kUnitWeight = 1;
constexpr std::uint64_t kStepsBeforeSparing = 64;

}  // namespace

VertexSearch::VertexSearch(Tableau table, Chart chart, EdgeFinder& edges,
                           const SearchOptions& options, Control& control)
    : table_(std::move(table)),
      chart_(chart),
      edges_(edges),
      options_(options),
      control_(control),
      vertices_(table_, options.hash_mask, control),
      spared_(
          table_,
          [this](Var v) { return chart_ == Chart::projective || is_bounded(table_, v, control_); }),
      zeros_(table_.variable_count()),
      nonbasic_(table_.variable_count()),
      vertex_(table_.column_count()),
      ends_(table_.column_count(), {VertexSet::Probe(table_), std::nullopt}),
      direction_(table_.row_count()),
      blocking_(table_.row_count()),
      heading_(table_.column_count()),
      neighbour_(table_.column_count()) {}

bool VertexSearch::run(Report report, bool coordinates) {
  report_ = std::move(report);
  coordinates_ = coordinates;
  start();
  // The apex of a cone is its only vertex, however many edges it has.
  if (chart_ == Chart::affine && max_bits(table_.column(kConstant).entries) == 0) return true;

  std::uint64_t next_choice = kStepsBeforeSparing;
  while (const std::optional<std::size_t> next = agenda_.take()) {
    if (!visit(*next)) return false;
    if (steps_ >= next_choice) {
      spared_.choose(vertices_, agenda_);
      next_choice = 2 * steps_;
    }
  }
  return true;
}

void VertexSearch::start() {
  VertexSet::Probe first(table_);
  assign_nonbasic(first.zeros, table_);
  for (const Row r : table_.rows()) {
    if (!table_.at(r, kConstant).is_zero()) continue;
    first.zeros.insert(table_.variable(r));
    first.degenerate = true;
  }
  vertices_.prepare(first);
  agenda_.meet(vertices_.insert(first));
  vertex_[0] = 1;
  report_(coordinates_ ? vertex_ : IntegerView());
}

bool VertexSearch::visit(std::size_t id) {
  control_.check();
  vertices_.read(id, zeros_);
  control_.statistics.pivots.add(move_to(table_, zeros_));
  control_.statistics.bases.add();
  read_vertex();
  const std::uint64_t step_work = 100 + table_.row_count();
  Work work{.plain = exchange_work(table_) + step_work * table_.column_count()};
  if (tight_.empty()) {
    follow_columns(id);
    return options_.referee(work);
  }
  const std::uint64_t plain_steps = steps_ + table_.column_count();
  const VisitEdge follow = [this](auto weights) { follow_edge(weights); };
  const WorkMeter meter = [this](std::uint64_t n) { return options_.referee({.degenerate = n}); };
  if (!edges_.find_edges(table_, tight_, follow, meter)) return false;
  work.degenerate = 2 * step_work * (std::max(steps_, plain_steps) - plain_steps);
  return options_.referee(work);
}

void VertexSearch::read_vertex() {
  assign_nonbasic(nonbasic_, table_);
  tight_.clear();
  zeros_.for_each([&](Var v) {
    if (table_.is_basic(v)) tight_.push_back(table_.row_of(v));
  });
  vertex_bits_.reset();
}

// All ratio tests come first, so that the hash set's memory arrives meanwhile.
void VertexSearch::follow_columns(std::size_t id) {
  const std::span<const Col> open = followed_.open_columns(id, table_, nonbasic_);
  for (const Col c : open) {
    End& end = ends_[c.index];
    end.vertex.zeros.assign(nonbasic_.key());
    end.vertex.zeros.erase(table_.variable(c));
    end.vertex.degenerate = false;
    find_end(table_.column(c), end);
  }
  for (const Col c : open) {
    const End& end = ends_[c.index];
    const auto far = arrive(end, table_.column(c).entries, std::array{Weight{c, &kUnitWeight}});
    if (!far || end.vertex.degenerate) continue;
    followed_.note(*far, end.vertex.zeros,
                   end.blocking ? table_.variable(*end.blocking) : table_.variable(kConstant));
  }
}

void VertexSearch::follow_edge(std::span<const Weight> weights) {
  End& end = ends_[kConstant.index];
  end.vertex.zeros.assign(nonbasic_.key());
  multiples_.clear();
  for (const Weight& weight : weights) {
    end.vertex.zeros.erase(table_.variable(weight.column));
    multiples_.push_back({weight.value, table_.column(weight.column)});
  }
  const int bits = weighted_sum(direction_, multiples_, Reduce::no);
  std::size_t still_tight = 0;
  for (const Row r : tight_) {
    const bool zero = direction_[r.index].is_zero();
    end.vertex.zeros.insert_if(table_.variable(r), zero);
    still_tight += static_cast<std::size_t>(zero);
  }
  end.vertex.degenerate = still_tight >= weights.size();
  find_end({direction_, bits}, end);
  arrive(end, direction_, weights);
}

// On entry the probe describes the edge: its zeros, and whether they are more than an edge needs.
void VertexSearch::find_end(BoundedView direction, End& end) {
  ++steps_;
  const BoundedView constants = table_.column(kConstant);
  // The row that blocked this column at the last vertex is a good first guess.
  const std::size_t guess = end.blocking.value_or(Row(0)).index;
  std::size_t count = least_ratios(constants, direction, blocking_.data(), guess);
  end.blocking = count > 0 ? std::optional(Row(blocking_[0])) : std::nullopt;
  if (!end.blocking) {
    if (chart_ == Chart::affine) return;
    // The direction itself is the next ray of the cone.
    end.vertex.zeros.insert(table_.variable(kConstant));
    for (const Row r : table_.rows()) {
      if (direction.entries[r.index].is_zero() && !constants.entries[r.index].is_zero()) {
        blocking_[count++] = r.index;
      }
    }
  }
  for (std::size_t i = 0; i < count; ++i)
    end.vertex.zeros.insert(table_.variable(Row(blocking_[i])));
  end.vertex.degenerate |= count > (end.blocking ? 1U : 0U);
  vertices_.prepare(end.vertex);
}

// Returns the id of the vertex at the end. A ray has none, and is left to table (10).
std::optional<std::size_t> VertexSearch::arrive(const End& end, IntegerView direction,
                                                std::span<const Weight> weights) {
  if (!end.blocking && chart_ == Chart::affine) return std::nullopt;
  const Insertion vertex = vertices_.insert(end.vertex);
  if (!vertex.is_new || !spared_.spare(vertex.id, end.vertex.zeros)) agenda_.meet(vertex);
  if (vertex.is_new) report_neighbour(direction, weights, end.blocking);
  return vertex.id;
}

void VertexSearch::report_neighbour(IntegerView direction, std::span<const Weight> weights,
                                    std::optional<Row> blocking) {
  if (!coordinates_) return report_({});
  const int heading_bits = read_coordinates(heading_, direction, weights);
  if (!blocking) return report_(heading_);
  if (!vertex_bits_) {
    vertex_bits_ = read_coordinates(vertex_, table_.column(kConstant).entries,
                                    std::array{Weight{kConstant, &kUnitWeight}});
  }
  combine(neighbour_, -direction[blocking->index], {vertex_, *vertex_bits_},
          table_.at(*blocking, kConstant), {heading_, heading_bits});
  report_(neighbour_);
}

// The reported variables in a weighted sum of columns whose rows are known. Returns their bound.
int VertexSearch::read_coordinates(IntegerSpan out, IntegerView rows,
                                   std::span<const Weight> weights) const {
  const Integer zero;
  for (std::size_t i = 0; i < out.size(); ++i) {
    out[i] = table_.is_basic(Var(i)) ? rows[table_.row_of(Var(i)).index] : zero;
  }
  for (const Weight& weight : weights) {
    const Var v = table_.variable(weight.column);
    if (v.index < out.size()) out[v.index].add_product(*weight.value, table_.scale(weight.column));
  }
  return max_bits(out);
}

}  // namespace optface
