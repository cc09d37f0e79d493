#include "optface/optimal_set/explain.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <utility>

#include "optface/optimal_set/table_side.hpp"

namespace optface {
namespace {

constexpr std::size_t kMostEntriesDrawn = 250'000;

class Draughtsman {
 public:
  Draughtsman(const LinearProgram& program, const OptimalTable& table, const Control& control)
      : program_(program), table_(table), control_(control) {}

  PaperTable table_four() {
    TableSide side(program_, table_, Side::primal);
    std::vector<Quantity> parameters;
    for (std::size_t v = 0; v < side.variable_count(); ++v) {
      if (table_.is_basic(v) || (table_.is_at_lower(v) && table_.is_at_upper(v))) continue;
      parameters.push_back({v, {}, 0, model_bounds(program_, v, table_.value(v))});
    }
    std::stable_partition(parameters.begin(), parameters.end(),
                          [&](const Quantity& x) { return table_.has_zero_cost(x.variable); });
    const std::optional<FaceTable> face = gather(side, std::move(parameters));
    if (!face) return too_large(side, 4);

    PaperTable result = draw(side, *face, 4);
    const int sign = program_.sense == Sense::maximize ? 1 : -1;
    result.rows.push_back({"w", sign > 0 ? "the objective" : "minus the objective"});
    std::vector<Rational>& costs = result.entries.emplace_back();
    for (const Quantity& x : face->parameters) {
      costs.push_back(table_.reduced_cost(x.variable) * (x.is_at(true) ? sign : -sign));
    }
    costs.push_back(table_.objective() * sign);
    return result;
  }

  void add_tables_eight_and_ten(Side which, std::vector<PaperTable>& tables) {
    TableSide side(program_, table_, which);
    std::vector<Quantity> parameters;
    for (const std::size_t v : side.parameters()) parameters.push_back(side.quantity(v));
    std::optional<FaceTable> face = gather(side, std::move(parameters));
    tables.push_back(face ? draw(side, *face, 8) : too_large(side, 8));
    if (face && !face->parameters.empty()) tables.push_back(table_ten(side, std::move(*face)));
  }

 private:
  // The table of these parameters with every row, the degenerate ones first.
  std::optional<FaceTable> gather(const TableSide& side, std::vector<Quantity> parameters) const {
    FaceTable face{std::move(parameters), {}};
    for (std::size_t v = 0; v < side.variable_count(); ++v) {
      if (!side.is_form(v)) continue;
      Quantity quantity = side.quantity(v);
      if (table_.is_basic(v) || !quantity.is_free())
        face.forms.push_back({std::move(quantity), {}});
    }
    if (face.forms.size() * face.parameters.size() > kMostEntriesDrawn) return std::nullopt;
    std::stable_partition(face.forms.begin(), face.forms.end(),
                          [](const Form& form) { return form.is_tight(); });
    for (std::size_t c = 0; c < face.parameters.size(); ++c) {
      control_.check();
      const SparseVector rates = side.motion({{face.parameters[c].variable, 1}});
      for (Form& form : face.forms) {
        if (const Rational* rate = find_entry(rates, form.variable))
          form.rates.push_back({c, *rate});
      }
    }
    return face;
  }

  static PaperTable too_large(const TableSide& side, int number) {
    return {side.side(),
            number,
            fmt::format("It has more than {} entries, too many to draw.", kMostEntriesDrawn),
            {},
            {},
            {}};
  }

  // The sum of the columns' variables cuts the cone only if they are all nonnegative.
  PaperTable table_ten(const TableSide& side, FaceTable face) {
    const bool has_free = std::any_of(face.parameters.begin(), face.parameters.end(),
                                      [](const Quantity& x) { return !x.is_tight(); });
    std::vector<bool> is_line(face.parameters.size());
    for (const std::size_t c : move_to_vertex(face, control_)) is_line[c] = true;
    std::erase_if(face.forms, [](const Form& form) { return form.is_free(); });
    if (has_free) face.prune(is_line);

    PaperTable result = draw(side, face, 10);
    if (has_free) result.remark = "The free columns were first exchanged, or set aside as lines.";
    for (std::vector<Rational>& row : result.entries) row.back() = 0;
    result.rows.push_back({"0", "the cross-section"});
    result.entries.emplace_back(face.parameters.size() + 1, 1);
    return result;
  }

  PaperTable draw(const TableSide& side, const FaceTable& face, int number) {
    PaperTable result{side.side(), number, {}, {}, {}, {}};
    for (const Quantity& x : face.parameters) {
      result.columns.push_back(heading(side, x, x.is_at(true)));
    }
    const auto add_row = [&](const Quantity& x, bool upper, const SparseVector& rates) {
      result.rows.push_back(heading(side, x, upper));
      std::vector<Rational>& row = result.entries.emplace_back(face.parameters.size() + 1);
      for (const Term& term : rates) {
        row[term.index] =
            face.parameters[term.index].is_at(true) != upper ? term.value : -term.value;
      }
      row.back() = x.is_free() ? side.value(x.variable) + x.offset : x.slack(upper);
    };
    for (const Form& x : face.forms) {
      add_row(x, !x.is_at(false) && (x.is_at(true) || (x.bounds.upper && !x.bounds.lower)),
              x.rates);
    }
    // Then the far bounds of the variables that have two.
    const auto is_boxed = [](const Quantity& x) {
      return x.bounds.lower && x.bounds.upper && x.bounds.lower != x.bounds.upper;
    };
    for (const Form& x : face.forms) {
      if (is_boxed(x)) add_row(x, !x.is_at(true), x.rates);
    }
    for (std::size_t c = 0; c < face.parameters.size(); ++c) {
      const Quantity& x = face.parameters[c];
      if (is_boxed(x)) add_row(x, !x.is_at(true), {{c, 1}});
    }
    return result;
  }

  PaperTable::Heading heading(const TableSide& side, const Quantity& x, bool upper) {
    const std::size_t v = x.variable;
    const std::size_t n = program_.columns.size();
    const bool primal = side.side() == Side::primal;
    std::string name = v < n ? program_.columns[v].name : "row " + program_.rows[v - n].name;
    if (!primal) name = (v < n ? "reduced cost of " : "shadow price of ") + name;

    if (x.is_at(false) && x.is_at(true)) return {"0", name + " = " + side.value(v).to_string()};
    const bool end = primal ? upper : table_.is_at_upper(v) && !table_.is_at_lower(v);
    const std::size_t number = numbers_.try_emplace({v, end}, numbers_.size() + 1).first->second;
    const std::string symbol = fmt::format("{}{}", primal ? 'u' : 'v', number);
    if (x.is_free()) return {symbol, name + ", of any sign"};
    return {symbol,
            name + (upper ? " <= " : " >= ") + (side.value(v) + *x.bound(upper)).to_string()};
  }

  const LinearProgram& program_;
  const OptimalTable& table_;
  const Control& control_;
  std::map<std::pair<std::size_t, bool>, std::size_t> numbers_;  // by variable and end
};

}  // namespace

std::vector<PaperTable> paper_tables(const LinearProgram& program, const OptimalTable& table,
                                     const std::vector<Side>& sides, const Control& control) {
  Draughtsman draughtsman(program, table, control);
  std::vector<PaperTable> tables = {draughtsman.table_four()};
  for (const Side side : sides) draughtsman.add_tables_eight_and_ten(side, tables);
  return tables;
}

}  // namespace optface
