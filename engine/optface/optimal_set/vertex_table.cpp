#include "optface/optimal_set/vertex_table.hpp"

#include <map>
#include <set>
#include <utility>

namespace optface {

VertexTable::VertexTable(const TableSide& side, const ReducedBasis& hull, const Summary& summary,
                         const Control& control)
    : side_(side), control_(control), vertex_(side.point()) {
  for (const SparseVector& line : summary.lines) lines_.push_back({line.front().index, line});
  const std::vector<bool> parameters = side.mask_of(side.parameters());
  for (const BasisVector& change : hull) {
    control.check();
    Column column{change.pivot, change.entries, 0};
    if (!side.is_free(change.pivot)) {
      columns_.push_back(std::move(column));
    } else if (columns_.size() + lines_.size() < hull.size()) {
      move_to_bound(std::move(column), parameters);
    }
  }
  for (const BasisVector& line : lines_) {
    control.check();
    add_to(vertex_, -vertex_[line.pivot], line.entries);
  }
}

Variable& VertexTable::variable(std::size_t v) {
  const auto known = variables_.find(v);
  return known != variables_.end() ? known->second : variables_[v] = side_.variable(v);
}

// Only the exchanges whose forms share a parameter with the column can change it.
const SparseVector& VertexTable::change_of(Column& column) {
  std::set<std::size_t> due;
  const auto note = [&](const SparseVector& change, std::size_t first) {
    for (const Term& term : change) {
      const auto found = exchanges_with_.find(term.index);
      if (found == exchanges_with_.end()) continue;
      due.insert(std::ranges::lower_bound(found->second, first), found->second.end());
    }
  };
  note(column.change, std::exchange(column.exchanges_seen, exchanges_.size()));
  while (!due.empty()) {
    control_.check();
    const std::size_t k = due.extract(due.begin()).value();
    const Rational rate = dot(column.change, exchanges_[k].form);
    if (rate.is_zero()) continue;
    add_multiple(column.change, -rate, exchanges_[k].change);
    note(exchanges_[k].change, k + 1);
  }
  return column.change;
}

std::optional<VertexTable::Step> VertexTable::longest_step(const SparseVector& direction, bool up) {
  std::optional<Step> best;
  for (const auto& [v, rate] : direction) {
    if (side_.is_free(v)) continue;
    control_.check();
    const std::optional<Rational>& room = variable(v).bounds.end((rate.sign() > 0) == up);
    if (!room) continue;
    if (room->is_zero()) return Step{0, v};
    if (best && magnitude(*room) - magnitude(rate) > magnitude(best->length) + 2) continue;
    Rational length = *room / rate;
    if (!best || (up ? length < best->length : length > best->length))
      best = {std::move(length), v};
  }
  return best;
}

// A column that no bound stops either way is a line, and is left out.
void VertexTable::move_to_bound(Column column, const std::vector<bool>& parameters) {
  const SparseVector direction = side_.full_direction(change_of(column));
  std::optional<Step> step = longest_step(direction, true);
  if (!step || !step->length.is_zero()) {
    std::optional<Step> fall = longest_step(direction, false);
    if (fall && (!step || -fall->length < step->length)) step = std::move(fall);
  }
  if (!step) return;
  if (!step->length.is_zero()) {
    for (const auto& [v, rate] : direction) {
      control_.check();
      const Rational move = step->length * rate;
      if (const auto i = side_.coordinate(v)) vertex_[*i] += move;
      if (!side_.is_free(v)) variable(v).bounds += -move;
    }
  }

  const std::size_t head = step->blocker;
  const Rational& rate = *find_entry(direction, head);
  for (Term& term : column.change) term.value /= rate;
  SparseVector form = side_.is_dependent(head)
                          ? in_lowest_terms(side_.row(head, parameters), control_)
                          : SparseVector{{head, 1}};
  for (const Term& term : form) exchanges_with_[term.index].push_back(exchanges_.size());
  exchanges_.push_back({std::move(form), column.change});
  columns_.push_back({head, std::move(column.change), exchanges_.size()});
}

SparseVector VertexTable::in_pointed_part(const SparseVector& direction) const {
  SparseVector x = side_.in_coordinates(direction);
  reduce_modulo(x, lines_);
  return x;
}

// Signs are enough, so nothing is brought to lowest terms.
VertexTable::Edge VertexTable::edge(std::size_t column) {
  control_.check();
  const bool up = !variable(columns_[column].head).is_at(true);
  Edge edge = Edge::unbounded;
  const auto blocks = [&](const auto& term) {
    if (side_.is_free(term.index)) return false;
    const std::optional<Rational>& room =
        variable(term.index).bounds.end((term.value.sign() > 0) == up);
    if (room) edge = Edge::bounded;
    return room && room->is_zero();
  };
  const SparseVector& change = change_of(columns_[column]);
  if (std::ranges::any_of(change, blocks)) return Edge::blocked;
  return std::ranges::any_of(side_.dependent_change(change).terms, blocks) ? Edge::blocked : edge;
}

SparseVector VertexTable::neighbour(std::size_t column) {
  const SparseVector direction = side_.full_direction(change_of(columns_[column]));
  const bool up = !variable(columns_[column].head).is_at(true);
  SparseVector offset;
  add_multiple(offset, longest_step(direction, up).value().length, in_pointed_part(direction));
  return offset;
}

Polyhedron VertexTable::face(const std::vector<std::size_t>& columns) {
  Polyhedron table{.coordinate_count = side_.coordinate_count()};
  std::map<std::size_t, SparseVector> rows;
  for (const std::size_t c : columns) {
    control_.check();
    SparseVector direction = side_.full_direction(change_of(columns_[c]));
    table.nonbasic.push_back({variable(columns_[c].head), in_pointed_part(direction)});
    for (Term& term : direction) {
      if (term.index == columns_[c].head || side_.is_free(term.index)) continue;
      rows[term.index].push_back({table.nonbasic.size() - 1, std::move(term.value)});
    }
  }
  for (auto& [v, rates] : rows) table.basic.push_back({variable(v), std::move(rates)});
  return table;
}

}  // namespace optface
