#include "optface/enumerate/vertex_search.hpp"

#include <array>
#include <utility>

#include "optface/exact/ratios.hpp"
#include "optface/simplex/standard_form.hpp"

namespace optface {
namespace {

const Integer kUnitWeight = 1;
constexpr std::uint64_t kStepsBeforeSparing = 64;

}  // namespace

VertexSearch::VertexSearch(Tableau table, Options options, EdgeFinder& edges, Report report,
                           Control& control)
    : table_(std::move(table)),
      options_(options),
      edges_(edges),
      report_(std::move(report)),
      control_(control),
      vertices_(table_, options.hash_mask, control),
      spared_(table_,
              [this](Var v) {
                return options_.chart == Chart::projective || is_bounded(table_, v, control_);
              }),
      next_choice_(kStepsBeforeSparing),
      nonbasic_(table_.variable_count()),
      vertex_(table_.column_count()),
      zeros_(table_.variable_count()),
      direction_(table_.row_count()),
      blocking_(table_.row_count()),
      heading_(table_.column_count()),
      neighbour_(table_.column_count()) {
  read_vertex();
  zeros_ = nonbasic_;
  for (const Row r : tight_) zeros_.insert(table_.variable(r));
  agenda_.meet(vertices_.insert(zeros_, !tight_.empty()));
  vertex_[0] = 1;
  report_(options_.coordinates ? vertex_ : IntegerView());
}

bool VertexSearch::step() {
  control_.check();
  if (steps_ >= next_choice_) {
    spared_.choose(vertices_, agenda_);
    next_choice_ = 2 * steps_;
  }
  const std::optional<std::size_t> next = agenda_.take();
  if (!next) return false;
  vertices_.read(*next, zeros_);
  control_.statistics.pivots.add(move_to(table_, zeros_));
  control_.statistics.bases.add();
  read_vertex();
  if (tight_.empty()) {
    for (const Col c : table_.directions()) follow_column(c);
  } else {
    edges_.find_edges(table_, tight_, [this](auto weights) { follow_edge(weights); });
  }
  return true;
}

void VertexSearch::read_vertex() {
  assign_nonbasic(nonbasic_, table_);
  tight_.clear();
  const IntegerView constants = table_.column(kConstant).entries;
  for (const Row r : table_.rows()) {
    if (constants[r.index].is_zero()) tight_.push_back(r);
  }
  vertex_bits_.reset();
}

void VertexSearch::follow_column(Col c) {
  zeros_.assign(nonbasic_.key());
  zeros_.erase(table_.variable(c));
  follow(table_.column(c), std::array{Weight{c, &kUnitWeight}}, false);
}

void VertexSearch::follow_edge(std::span<const Weight> weights) {
  zeros_.assign(nonbasic_.key());
  multiples_.clear();
  for (const Weight& weight : weights) {
    zeros_.erase(table_.variable(weight.column));
    multiples_.push_back({weight.value, table_.column(weight.column)});
  }
  const int bits = weighted_sum(direction_, multiples_, Reduce::no);
  std::size_t still_tight = 0;
  for (const Row r : tight_) {
    const bool zero = direction_[r.index].is_zero();
    zeros_.insert_if(table_.variable(r), zero);
    still_tight += static_cast<std::size_t>(zero);
  }
  follow({direction_, bits}, weights, still_tight >= weights.size());
}

// `zeros_` holds the variables that are zero along the edge; `degenerate` says that there are
// more of them than an edge needs.
void VertexSearch::follow(BoundedView direction, std::span<const Weight> weights, bool degenerate) {
  ++steps_;
  const BoundedView constants = table_.column(kConstant);
  std::size_t count = least_ratios(constants, direction, blocking_.data());
  const std::optional<Row> blocking = count > 0 ? std::optional(Row(blocking_[0])) : std::nullopt;
  if (!blocking) {
    if (options_.chart == Chart::affine) return;
    // The direction itself is the next ray of the cone.
    zeros_.insert(table_.variable(kConstant));
    for (const Row r : table_.rows()) {
      if (direction.entries[r.index].is_zero() && !constants.entries[r.index].is_zero()) {
        blocking_[count++] = r.index;
      }
    }
  }
  for (std::size_t i = 0; i < count; ++i) zeros_.insert(table_.variable(Row(blocking_[i])));

  const Insertion vertex = vertices_.insert(zeros_, degenerate || count > (blocking ? 1U : 0U));
  if (!vertex.is_new || !spared_.spare(vertex.id, zeros_)) agenda_.meet(vertex);
  if (vertex.is_new) report_neighbour(direction.entries, weights, blocking);
}

void VertexSearch::report_neighbour(IntegerView direction, std::span<const Weight> weights,
                                    std::optional<Row> blocking) {
  if (!options_.coordinates) return report_({});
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
