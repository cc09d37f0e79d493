#include "optface/optimal_set/explain.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <utility>

#include "optface/optimal_set/branching_walk.hpp"
#include "optface/optimal_set/table_four.hpp"
#include "optface/polyhedron/lines.hpp"
#include "optface/polyhedron/vertex.hpp"

namespace optface {
namespace {

constexpr std::size_t kMostEntriesDrawn = 250'000;
constexpr std::size_t kMostColumnsWalked = 8;
constexpr std::size_t kMostRowsWalked = 30;

class TableWriter {
 public:
  TableWriter(const LinearProgram& program, const Simplex& table, const Control& control)
      : program_(program), table_(table), control_(control) {}

  PaperTable table_four() {
    TableSide side(program_, table_, Side::primal);
    std::vector<NonbasicVariable> parameters;
    for (std::size_t v = 0; v < side.variable_count(); ++v) {
      if (table_.is_basic(v) || (table_.is_at_lower(v) && table_.is_at_upper(v))) continue;
      parameters.push_back({{v, model_bounds(program_, v, table_.value(v))}, {}});
    }
    std::stable_partition(parameters.begin(), parameters.end(),
                          [&](const Variable& x) { return table_.has_zero_reduced_cost(x.id); });
    const std::optional<Polyhedron> table = gather(side, std::move(parameters));
    if (!table) return too_large(side, 4);

    PaperTable result = draw(side, *table, 4);
    const int sign = program_.sense == Sense::maximize ? 1 : -1;
    result.rows.push_back({"w", sign > 0 ? "the objective" : "minus the objective"});
    std::vector<Rational>& costs = result.entries.emplace_back();
    for (const Variable& x : table->nonbasic) {
      costs.push_back(table_.reduced_cost(x.id) * (x.is_at(true) ? sign : -sign));
    }
    costs.push_back(table_.objective() * sign);
    return result;
  }

  void add_tables_eight_and_ten(Side which, std::vector<PaperTable>& tables) {
    TableSide side(program_, table_, which);
    std::vector<NonbasicVariable> parameters;
    for (const std::size_t v : side.parameters()) parameters.push_back({side.variable(v), {}});
    std::optional<Polyhedron> table = gather(side, std::move(parameters));
    tables.push_back(table ? draw(side, *table, 8) : too_large(side, 8));
    if (!table || table->nonbasic.empty()) return;
    if (table->nonbasic.size() <= kMostColumnsWalked && table->basic.size() <= kMostRowsWalked) {
      tables.back().walk = walk(side, *table);
    }
    tables.push_back(table_ten(side, std::move(*table)));
  }

 private:
  // None if the set has a line, and so no vertex.
  std::optional<PaperTable::Walk> walk(const TableSide& side, Polyhedron table) {
    const std::vector<Rational> point = side.point();
    table.coordinate_count = point.size();
    for (std::size_t i = 0; i < point.size(); ++i) {
      if (!point[i].is_zero()) table.origin.push_back({i, point[i]});
    }
    for (NonbasicVariable& x : table.nonbasic) {
      x.direction = side.in_coordinates(side.full_direction({{x.id, 1}}));
    }
    move_to_vertex(table, control_);
    if (!table.is_at_vertex()) return std::nullopt;
    const auto bound = [&](const Variable& x) { return heading(side, x, x.is_at(true)); };
    return branching_walk(std::move(table), bound, control_);
  }

  // The table of these parameters with every row, the degenerate ones first.
  std::optional<Polyhedron> gather(const TableSide& side,
                                   std::vector<NonbasicVariable> parameters) const {
    Polyhedron table{.nonbasic = std::move(parameters)};
    for (std::size_t v = 0; v < side.variable_count(); ++v) {
      if (!side.is_dependent(v)) continue;
      if (table_.is_basic(v) || !side.is_free(v)) table.basic.push_back({side.variable(v), {}});
    }
    if (table.basic.size() * table.nonbasic.size() > kMostEntriesDrawn) return std::nullopt;
    std::stable_partition(table.basic.begin(), table.basic.end(),
                          [](const BasicVariable& form) { return form.is_tight(); });
    for (std::size_t c = 0; c < table.nonbasic.size(); ++c) {
      control_.check();
      const SparseVector rates = side.full_direction({{table.nonbasic[c].id, 1}});
      for (BasicVariable& form : table.basic) {
        if (const Rational* rate = find_entry(rates, form.id)) form.rates.push_back({c, *rate});
      }
    }
    return table;
  }

  static PaperTable too_large(const TableSide& side, int number) {
    std::string remark =
        fmt::format("It has more than {} entries, too many to draw.", kMostEntriesDrawn);
    return {side.side(), number, std::move(remark), {}, {}, {}};
  }

  // The sum of the columns' variables cuts the cone only if they are all nonnegative.
  PaperTable table_ten(const TableSide& side, Polyhedron table) {
    const bool has_free = !std::ranges::all_of(table.nonbasic, &Variable::is_tight);
    move_to_vertex(table, control_);
    if (has_free) {
      split_off_lines(table, control_);
      table.drop_idle_rows();
    }

    PaperTable result = draw(side, table, 10);
    if (has_free) result.remark = "The free columns were first exchanged, or set aside as lines.";
    for (std::vector<Rational>& row : result.entries) row.back() = 0;
    result.rows.push_back({"0", "the cross-section"});
    result.entries.emplace_back(table.nonbasic.size() + 1, 1);
    return result;
  }

  PaperTable draw(const TableSide& side, const Polyhedron& table, int number) {
    PaperTable result{side.side(), number, {}, {}, {}, {}};
    for (const Variable& x : table.nonbasic) {
      result.columns.push_back(heading(side, x, x.is_at(true)));
    }
    const auto add_row = [&](const Variable& x, bool upper, const SparseVector& rates) {
      result.rows.push_back(heading(side, x, upper));
      std::vector<Rational>& row = result.entries.emplace_back(table.nonbasic.size() + 1);
      for (const Term& term : rates) {
        row[term.index] =
            table.nonbasic[term.index].is_at(true) != upper ? term.value : -term.value;
      }
      row.back() = x.bounds.is_free() ? side.value(x.id) : abs(*x.bounds.end(upper));
    };
    for (const BasicVariable& x : table.basic) {
      add_row(x, !x.is_at(false) && (x.is_at(true) || (x.bounds.upper && !x.bounds.lower)),
              x.rates);
    }
    // Then the far bounds of the variables that have two.
    const auto is_boxed = [](const Variable& x) {
      return x.bounds.lower && x.bounds.upper && x.bounds.lower != x.bounds.upper;
    };
    for (const BasicVariable& x : table.basic) {
      if (is_boxed(x)) add_row(x, !x.is_at(true), x.rates);
    }
    for (std::size_t c = 0; c < table.nonbasic.size(); ++c) {
      const Variable& x = table.nonbasic[c];
      if (is_boxed(x)) add_row(x, !x.is_at(true), {{c, 1}});
    }
    return result;
  }

  PaperTable::Heading heading(const TableSide& side, const Variable& x, bool upper) {
    const std::size_t v = x.id;
    const std::size_t n = program_.columns.size();
    const bool primal = side.side() == Side::primal;
    std::string name = v < n ? program_.columns[v].name : "row " + program_.rows[v - n].name;
    if (!primal) name = (v < n ? "reduced cost of " : "shadow price of ") + name;

    if (x.is_at(false) && x.is_at(true)) return {"0", name + " = " + side.value(v).to_string()};
    const bool end = primal ? upper : table_.is_at_upper(v) && !table_.is_at_lower(v);
    const std::size_t number = numbers_.try_emplace({v, end}, numbers_.size() + 1).first->second;
    const std::string symbol = fmt::format("{}{}", primal ? 'u' : 'v', number);
    if (x.bounds.is_free()) return {symbol, name + ", of any sign"};
    const Rational bound = primal ? *model_bounds(program_, v, 0).end(upper) : 0;
    return {symbol, name + (upper ? " <= " : " >= ") + bound.to_string()};
  }

  const LinearProgram& program_;
  const Simplex& table_;
  const Control& control_;
  std::map<std::pair<std::size_t, bool>, std::size_t> numbers_;  // by variable and end
};

}  // namespace

std::vector<PaperTable> paper_tables(const LinearProgram& program, const Simplex& table,
                                     const std::vector<Side>& sides, const Control& control) {
  TableWriter writer(program, table, control);
  std::vector<PaperTable> tables = {writer.table_four()};
  for (const Side side : sides) writer.add_tables_eight_and_ten(side, tables);
  return tables;
}

}  // namespace optface
