#include "optface/enumerate/bas/reverse_search/parent_rule.hpp"

#include <algorithm>
#include <cassert>

#include "optface/exact/ratios.hpp"

namespace optface {
namespace {

constexpr std::size_t kRecentBytes = 2 << 20;

// The improving directions at a vertex near the table's own, on the rows that are tight there, and
// the least of them by the lexicographic dual simplex method.
class ImprovingCone {
 public:
  // Directions are taken modulo the vertex, so column `dropped` is not needed.
  ImprovingCone(const Tableau& table, const VariableSet& zeros, Var level, Col dropped)
      : cone_(0, 0), gain_(level.index == 0 ? 1 : -1) {
    std::vector<Col> columns = table.columns().to_vector();
    std::erase(columns, dropped);
    std::vector<Row> rows;
    const auto place_of = [&](Var v) {
      if (!table.is_basic(v)) {
        return Var(table.column_of(v).index - (table.column_of(v) > dropped ? 1 : 0));
      }
      rows.push_back(table.row_of(v));
      return Var(columns.size() + rows.size() - 1);
    };
    const Var objective = place_of(level);
    std::vector<Var> held;
    zeros.for_each([&](Var v) {
      if (v > level) order_.push_back({v, place_of(v)});
      if (v < level) held.push_back(place_of(v));
    });
    std::ranges::reverse(order_);
    cone_ = table.select(rows, columns);
    choose_first_basis(objective, held);
  }

  // Removes from `zeros` the variables that the least direction raises. Returns the work done.
  std::uint64_t find_least(VariableSet& zeros, const Control& control) {
    while (const std::optional<Row> violated = negative_row()) {
      control.check();
      exchange(*violated, entering_column(*violated));
    }
    for (const Member& member : order_) {
      if (!cone_.value(member.place, objective_).is_zero()) zeros.erase(member.variable);
    }
    return (2 + exchanges_) * exchange_work(cone_).total();
  }

 private:
  struct Member {
    Var variable;
    Var place;  // its name in cone_
  };

  // The greedy basis in the order of minimisation makes every column lexicographically positive.
  void choose_first_basis(Var objective, const std::vector<Var>& held) {
    std::vector<std::size_t> ranks(cone_.variable_count());  // zero for those that may be negative
    for (std::size_t k = 0; k < order_.size(); ++k) {
      ranks[order_[k].place.index] = order_.size() - k;
    }
    std::vector<Col> open = cone_.columns().to_vector();
    std::ranges::sort(open, {}, [&](Col c) { return ranks[cone_.variable(c).index]; });
    const auto make_nonbasic = [&](Var v) -> std::optional<Col> {
      const auto chosen =
          std::ranges::find_if(open, [&](Col c) { return !cone_.value(v, c).is_zero(); });
      if (chosen == open.end()) return std::nullopt;
      const Col c = *chosen;
      open.erase(chosen);
      if (cone_.is_basic(v)) exchange(cone_.row_of(v), c);
      return c;
    };
    objective_ = make_nonbasic(objective).value();
    for (const Var v : held) make_nonbasic(v);
    for (const Member& member : order_) {
      if (const std::optional<Col> c = make_nonbasic(member.place)) free_.push_back(*c);
    }
  }

  std::optional<Row> negative_row() const {
    for (const Member& member : order_) {
      if (cone_.value(member.place, objective_).sign() == -gain_) return cone_.row_of(member.place);
    }
    return std::nullopt;
  }

  Col entering_column(Row r) const {
    const auto precedes = [&](Col a, Col b) {
      for (const Member& member : order_) {
        const int sign = compare_products(cone_.value(member.place, a), cone_.at(r, b),
                                          cone_.value(member.place, b), cone_.at(r, a));
        if (sign != 0) return sign < 0;
      }
      return false;
    };
    std::optional<Col> best;
    for (const Col c : free_) {
      if (cone_.at(r, c).sign() > 0 && (!best || precedes(c, *best))) best = c;
    }
    return best.value();
  }

  void exchange(Row r, Col c) {
    cone_.exchange(r, c);
    ++exchanges_;
  }

  Tableau cone_;
  int gain_;                   // the sign of the objective's change
  Col objective_;              // so the basic solution is this column times gain_
  std::vector<Member> order_;  // the variables to be minimised, the first foremost
  std::vector<Col> free_;      // the columns that may enter
  std::uint64_t exchanges_ = 0;
};

}  // namespace

void ParentRule::update() {
  assert(table_.variable(kConstant) == Var(0));
  level_ = 1;
  while (level_ + 1 < table_.column_count() && table_.value(Var(level_), kConstant).is_zero()) {
    ++level_;
  }
}

std::optional<Var> ParentRule::level_beyond(std::span<const Weight> weights,
                                            IntegerView direction) const {
  for (const Var u : IndexRange<Var>(1, level_ + 1)) {
    int rate = 0;
    if (table_.is_basic(u)) {
      rate = direction[table_.row_of(u).index].sign();
    } else if (std::ranges::count(weights, table_.column_of(u), &Weight::column) > 0) {
      rate = 1;
    }
    if (rate != 0) return rate > 0 ? std::optional(u) : std::nullopt;
  }
  return std::nullopt;
}

// At the far end, column j has become the sum of itself and column c that keeps the row at zero.
bool ParentRule::is_parent_along(Col c, Row blocking, Var level) const {
  const Var back = table_.variable(blocking);
  for (const Col j : table_.directions()) {
    if (j == c || table_.variable(j) > back || table_.variable(j) < level) continue;
    if (compare_products(table_.value(level, c), table_.at(blocking, j), table_.value(level, j),
                         table_.at(blocking, c)) < 0) {
      return false;
    }
  }
  return true;
}

bool ParentRule::is_parent(const VariableSet& here, const VariableSet& there, Var level,
                           std::span<const Weight> weights) {
  const std::size_t words = there.key().size();
  if (!recent_ || parent_edges_.size() * (2 * words + 3) * sizeof(std::uint64_t) > kRecentBytes) {
    recent_.emplace(words, control_);
    parent_edges_.clear();
  }
  const Insertion vertex = recent_->insert(there.key());
  if (vertex.is_new) {
    edge_.assign(there.key());
    edge_.erase(level);
    const Col dropped = level.index == 0 ? weights[0].column : kConstant;
    work_.degenerate += ImprovingCone(table_, there, level, dropped).find_least(edge_, control_);
    parent_edges_.push(edge_.key());
  }
  return is_subset(parent_edges_[vertex.id].data(), here.key().data(), words);
}

}  // namespace optface
