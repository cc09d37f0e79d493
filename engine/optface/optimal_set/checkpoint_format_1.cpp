#include "optface/optimal_set/checkpoint_format_1.hpp"

#include <algorithm>
#include <utility>

#include "optface/enumerate/homogeneous.hpp"
#include "optface/exact/linear_map.hpp"
#include "optface/polyhedron/product_form.hpp"
#include "optface/polyhedron/ranges.hpp"
#include "optface/polyhedron/vertex.hpp"
#include "optface/runtime/checkpoint/checkpoint.hpp"

namespace optface {
namespace {

Variable& variable_with_id(Polyhedron& table, std::size_t id) {
  const auto row = std::ranges::find(table.basic, id, &Variable::id);
  if (row != table.basic.end()) return *row;
  return *std::ranges::find(table.nonbasic, id, &Variable::id);
}

SparseVector rates_of(const Polyhedron& table, std::size_t id) {
  const auto row = std::ranges::find(table.basic, id, &Variable::id);
  if (row != table.basic.end()) return row->rates;
  const auto column = std::ranges::find(table.nonbasic, id, &Variable::id);
  return {{static_cast<std::size_t>(column - table.nonbasic.begin()), 1}};
}

// The column that moves the variable fastest, or by Bland's rule the first that moves it at all.
std::optional<Term> entering_term(const Polyhedron& table, std::size_t id, bool up, bool bland) {
  std::optional<Term> best;
  for (const Term& term : rates_of(table, id)) {
    const Variable& x = table.nonbasic[term.index];
    if (x.is_at((term.value.sign() > 0) == up)) continue;
    if (!best ||
        (bland ? x.id < table.nonbasic[best->index].id : abs(term.value) > abs(best->value))) {
      best = term;
    }
  }
  return best;
}

// Moves the variable towards a lifted bound. Returns the room that is left if it could pass it.
std::optional<Rational> room_before_passing(Polyhedron& table, std::size_t id, bool up,
                                            Rational room, Control& control) {
  constexpr std::size_t kDegenerateStepsBeforeBland = 50;
  for (std::size_t degenerate_steps = 0;;) {
    control.check();
    const bool bland = degenerate_steps >= kDegenerateStepsBeforeBland;
    const std::optional<Term> entering = entering_term(table, id, up, bland);
    if (!entering) return std::nullopt;
    const Col c(entering->index);
    const bool rises = (entering->value.sign() > 0) == up;
    const StepLimit step =
        ratio_test(table, c, rises, bland ? TieBreak::least_id : TieBreak::sparsest);
    if (!step.length || *step.length * abs(entering->value) > room) return room;
    room -= *step.length * abs(entering->value);
    take_step(table, c, rises, step, control);
    degenerate_steps = step.length->is_zero() ? degenerate_steps + 1 : 0;
  }
}

void walk_and_drop_redundant_bounds(Polyhedron& polyhedron, Control& control) {
  std::vector<std::size_t> ids;
  ids.reserve(polyhedron.nonbasic.size() + polyhedron.basic.size());
  for (const Variable& x : polyhedron.nonbasic) ids.push_back(x.id);
  for (const Variable& x : polyhedron.basic) ids.push_back(x.id);
  for (const std::size_t id : ids) {
    for (const bool upper : {false, true}) {
      const auto bound = std::exchange(variable_with_id(polyhedron, id).bounds.end(upper), {});
      if (!bound) continue;
      const auto room = room_before_passing(polyhedron, id, upper, abs(*bound), control);
      if (room) variable_with_id(polyhedron, id).bounds.end(upper) = upper ? *room : -*room;
    }
  }
  move_to_vertex(polyhedron, control);
  polyhedron.is_minimal = true;
}

class MappedSink final : public RowSink {
 public:
  MappedSink(Matrix map, RowSink& next) : map_(std::move(map)), next_(next) {}
  void add(RowKind kind, IntegerView row) override { next_.add(kind, map_(row)); }

 private:
  LinearMap map_;
  RowSink& next_;
};

}  // namespace

std::vector<Polyhedron> blocks_of_format_1(const Polyhedron& factor, const Polyhedron& minimal,
                                           Control& control) {
  if (control.checkpoint == nullptr || control.checkpoint->format() != 1) return {};
  // The walk carries the variables of the standard form along as its coordinates.
  Polyhedron table = factor;
  table.coordinate_count = minimal.nonbasic.size();
  for (NonbasicVariable& x : table.nonbasic) x.direction.clear();
  for (const Col k : minimal.columns()) {
    for (const auto& [c, rate] : rates_of(factor, minimal[k].id)) {
      table.nonbasic[c].direction.push_back({k.index, minimal[k].is_at(true) ? -rate : rate});
    }
  }
  walk_and_drop_redundant_bounds(table, control);

  std::map<std::size_t, Polyhedron> by_first_coordinate;
  for (Polyhedron& part : split_product(table)) {
    Polyhedron block = standard_form(std::move(part));
    const std::map<std::size_t, SparseVector> forms = coordinate_forms(block);
    for (NonbasicVariable& x : block.nonbasic) x.direction.clear();
    block.origin = {{0, 1}};
    block.coordinate_count = 1;
    for (const auto& [k, form] : forms) {
      const std::size_t j = block.coordinate_count++;
      if (const Rational* value = find_entry(table.origin, k)) block.origin.push_back({j, *value});
      for (const auto& [c, rate] : form) block.nonbasic[c].direction.push_back({j, rate});
    }
    by_first_coordinate[forms.begin()->first] = std::move(block);
  }
  std::vector<Polyhedron> blocks;
  blocks.reserve(by_first_coordinate.size());
  for (auto& [k, block] : by_first_coordinate) blocks.push_back(std::move(block));
  return blocks;
}

void enumerate_as_format_1(Method method, Polyhedron block, RowSink& sink, Control& control) {
  MappedSink mapped(image_of(block), sink);
  use_own_coordinates(block);
  enumerate_by(method, block, mapped, control);
}

}  // namespace optface
