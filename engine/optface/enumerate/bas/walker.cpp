#include "optface/enumerate/bas/walker.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "optface/exact/ratios.hpp"

namespace optface {
namespace {

const Integer kUnitWeight = 1;

bool is_unbounded(BoundedView direction) {
  return std::ranges::none_of(direction.entries, [](const Integer& x) { return x.sign() < 0; });
}

}  // namespace

Walker::Walker(const Terrain& terrain, Load& load, CheckIn check_in, Control& control)
    : terrain_(terrain),
      load_(load),
      check_in_(std::move(check_in)),
      control_(control),
      table_(terrain.problem.table),
      is_projective_(terrain.problem.chart == Chart::projective),
      edges_(make_edge_finder(terrain.options.edges, terrain.options.hash_mask, control)),
      to_input_(terrain.problem.image),
      parent_rule_(table_, terrain.options.hash_mask, control),
      zeros_(table_.variable_count()),
      nonbasic_(table_.variable_count()),
      vertex_(table_.column_count()),
      children_(table_.variable_count()),
      ends_(table_.column_count(), {VertexSet::Probe(table_.variable_count()), std::nullopt}),
      direction_(table_.row_count()),
      blocking_(table_.row_count()),
      heading_(table_.column_count()),
      neighbour_(table_.column_count()) {}

bool Walker::step() {
  VertexSet& vertices = terrain_.vertices;
  in_reverse_ = vertices.is_closed();
  if (in_reverse_) {
    if (load_.subtrees.empty()) return false;
    search_subtree();
  } else {
    const std::optional<std::size_t> id = load_.agenda.take(vertices);
    if (!id) return false;
    vertices.read(*id, zeros_);
    if (visit(id)) vertices.marks(*id).add(Marks::kDone);
  }
  if (load_.tally.work.total() >= load_.quantum) pause(Pause::between_visits);
  return true;
}

void Walker::search_subtree() {
  zeros_.assign(load_.subtrees.top());
  children_.clear();
  child_coordinates_.clear();
  adopted_.reset();
  const bool has_level_zero = zeros_.contains(Var(0));  // and so no children
  if (!has_level_zero && !visit(std::nullopt)) return;
  load_.subtrees.pop();
  load_.subtrees.push_all(children_);
  const std::size_t length = child_coordinates_.empty() ? 0 : table_.column_count();
  for (std::size_t i = 0; i < children_.size(); ++i) {
    report(IntegerView(child_coordinates_).subspan(i * length, length));
  }
}

bool Walker::visit(std::optional<std::size_t> id) {
  control_.check();
  stand_at_vertex();
  const std::uint64_t step_work = 100 + table_.row_count();
  load_.tally.work.plain += exchange_work(table_) + step_work * table_.column_count();
  if (!tight_.empty()) {
    const VisitEdge follow = [this](auto weights) { follow_edge(weights); };
    const WorkMeter meter = [this](std::uint64_t work) {
      load_.tally.work.degenerate += work;
      return load_.tally.work.total() < load_.quantum ? !is_cut_short_
                                                      : pause(Pause::within_a_visit);
    };
    edges_->find_edges(table_, tight_, follow, meter);
    const std::uint64_t extra_steps =
        steps_ - std::min<std::uint64_t>(steps_, table_.column_count());
    load_.tally.work.degenerate += 2 * step_work * extra_steps;
  } else if (id) {
    follow_open_columns(*id);
  } else {
    follow_columns_to_children();
  }
  load_.tally.work.degenerate += parent_rule_.take_work();
  load_.tally.steps += steps_;
  return !is_cut_short_;
}

void Walker::stand_at_vertex() {
  ++load_.tally.bases;
  load_.tally.pivots += move_to(table_, zeros_);
  if (in_reverse_) {
    if (table_.is_basic(Var(0))) table_.exchange(table_.row_of(Var(0)), kConstant);
    parent_rule_.update();
  }
  assign_nonbasic(nonbasic_, table_);
  tight_.clear();
  zeros_.for_each([&](Var v) {
    if (table_.is_basic(v)) tight_.push_back(table_.row_of(v));
  });
  vertex_bits_.reset();
  is_cut_short_ = false;
  steps_ = 0;
}

// A visit cannot go on under another policy than it began with.
bool Walker::pause(Pause reason) {
  is_cut_short_ =
      is_cut_short_ || !check_in_(reason) || terrain_.vertices.is_closed() != in_reverse_;
  return !is_cut_short_;
}

Walker::End& Walker::begin_column(Col c) {
  End& end = ends_[c.index];
  end.vertex.zeros.assign(nonbasic_.key());
  end.vertex.zeros.erase(table_.variable(c));
  end.vertex.degenerate = false;
  return end;
}

// All ratio tests come first, so that the hash set's memory arrives meanwhile.
void Walker::follow_open_columns(std::size_t id) {
  const std::span<const Col> open =
      followed_.open_columns(terrain_.vertices.marks(id), table_, nonbasic_);
  for (const Col c : open) {
    End& end = begin_column(c);
    find_end(table_.column(c), end);
    terrain_.vertices.prepare(end.vertex);
  }
  for (const Col c : open) terrain_.vertices.prefetch_match(ends_[c.index].vertex);
  for (const Col c : open) {
    const End& end = ends_[c.index];
    const std::array weights{Weight{c, &kUnitWeight}};
    const std::optional<Marks> far = insert(end, {weights, table_.column(c)});
    if (!far || end.vertex.degenerate) continue;
    FollowedEdges::note(*far, end.vertex.zeros,
                        end.blocking ? table_.variable(*end.blocking) : table_.variable(kConstant));
  }
}

void Walker::follow_columns_to_children() {
  for (const Col c : table_.directions()) {
    const std::array weights{Weight{c, &kUnitWeight}};
    adopt_if_child(begin_column(c), {weights, table_.column(c)});
  }
}

void Walker::follow_edge(std::span<const Weight> weights) {
  if (is_cut_short_) return;
  End& end = ends_[kConstant.index];
  end.vertex.zeros.assign(nonbasic_.key());
  multiples_.clear();
  for (const Weight& weight : weights) {
    end.vertex.zeros.erase(table_.variable(weight.column));
    multiples_.push_back({weight.value, table_.column(weight.column)});
  }
  const Edge edge{weights, {direction_, weighted_sum(direction_, multiples_, Reduce::no)}};
  std::size_t still_tight = 0;
  for (const Row r : tight_) {
    const bool zero = direction_[r.index].is_zero();
    end.vertex.zeros.insert_if(table_.variable(r), zero);
    still_tight += static_cast<std::size_t>(zero);
  }
  end.vertex.degenerate = still_tight >= weights.size();
  if (in_reverse_) return adopt_if_child(end, edge);
  find_end(edge.direction, end);
  terrain_.vertices.prepare(end.vertex);
  insert(end, edge);
}

// On entry the probe describes the edge: its zeros, and whether they are more than an edge needs.
void Walker::find_end(BoundedView direction, End& end) {
  ++steps_;
  const BoundedView constants = table_.column(kConstant);
  // The row that blocked this column at the last vertex is a good first guess.
  const std::size_t guess = end.blocking.value_or(Row(0)).index;
  std::size_t count = least_ratios(constants, direction, blocking_.data(), guess);
  end.blocking = count > 0 ? std::optional(Row(blocking_[0])) : std::nullopt;
  if (!end.blocking) {
    if (!is_projective_) return;
    // The direction itself is the next ray of the cone.
    end.vertex.zeros.insert(table_.variable(kConstant));
    for (const Row r : table_.rows()) {
      if (direction.entries[r.index].is_zero() && !constants.entries[r.index].is_zero()) {
        blocking_[count++] = r.index;
      }
    }
  }
  for (std::size_t i = 0; i < count; ++i) {
    end.vertex.zeros.insert(table_.variable(Row(blocking_[i])));
  }
  end.vertex.degenerate |= count > (end.blocking ? 1U : 0U);
}

// Returns the marks of the vertex at the end. A ray has none, and is left to table (10).
std::optional<Marks> Walker::insert(const End& end, const Edge& edge) {
  if (!end.blocking && !is_projective_) return std::nullopt;
  for (; !is_cut_short_; pause(Pause::set_is_full)) {
    const std::optional<Insertion> vertex = terrain_.vertices.insert(end.vertex, quota_);
    if (!vertex) continue;
    if (!terrain_.spared.holds(end.vertex.zeros)) load_.agenda.meet(*vertex);
    if (vertex->is_new) report(coordinates_of(end, edge));
    return vertex->marks;
  }
  return std::nullopt;
}

// The cheapest reasons to say no come first.
void Walker::adopt_if_child(End& end, const Edge& edge) {
  std::optional<Var> level = parent_rule_.level_beyond(edge.weights, edge.direction.entries);
  if (!level && !(is_projective_ && is_unbounded(edge.direction))) return;
  find_end(edge.direction, end);
  if (!end.blocking && !is_projective_) return;
  if (!end.blocking) level = Var(0);

  // A nondegenerate vertex of level zero has only one improving edge.
  const bool is_simple = !end.vertex.degenerate && (tight_.empty() || !end.blocking);
  if (is_simple && end.blocking &&
      !parent_rule_.is_parent_along(edge.weights[0].column, *end.blocking, *level)) {
    return;
  }
  terrain_.vertices.prepare(end.vertex);
  if (terrain_.vertices.contains(end.vertex)) return;
  if (!is_simple && !parent_rule_.is_parent(zeros_, end.vertex.zeros, *level, edge.weights)) return;

  const Key key = end.vertex.zeros.key();
  if (!tight_.empty()) {
    if (!adopted_) adopted_.emplace(key.size(), terrain_.options.hash_mask, control_);
    if (!adopted_->insert(key).is_new) return;
  }
  children_.push(key);
  const IntegerView u = coordinates_of(end, edge);
  child_coordinates_.insert(child_coordinates_.end(), u.begin(), u.end());
}

void Walker::report(IntegerView u) { load_.rows.add(terrain_.coordinates ? to_input_(u) : u); }

// The values of the first table's nonbasic variables, up to a positive factor, if they are wanted.
IntegerView Walker::coordinates_of(const End& end, const Edge& edge) {
  if (!terrain_.coordinates) return {};
  const int heading_bits = read_coordinates(heading_, edge.direction.entries, edge.weights);
  if (!end.blocking) return heading_;
  if (!vertex_bits_) {
    vertex_bits_ = read_coordinates(vertex_, table_.column(kConstant).entries,
                                    std::array{Weight{kConstant, &kUnitWeight}});
  }
  combine(neighbour_, -edge.direction.entries[end.blocking->index], {vertex_, *vertex_bits_},
          table_.at(*end.blocking, kConstant), {heading_, heading_bits});
  return neighbour_;
}

// Those variables in a weighted sum of columns whose rows are known. Returns their bound.
int Walker::read_coordinates(IntegerSpan out, IntegerView rows,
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
