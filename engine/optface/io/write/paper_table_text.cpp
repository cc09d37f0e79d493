#include <fmt/format.h>

#include <algorithm>
#include <ostream>

#include "optface/io/write/solution_writers.hpp"
#include "optface/io/write/text_layout.hpp"

namespace optface {
namespace {

std::string table_title(const PaperTable& table) {
  const bool primal = table.side == Side::primal;
  if (table.number == 4) {
    return "Table (4): an optimal basis. Each u is the slack of the bound beside it, so u >= 0.\n"
           "A row says that its u is the last entry, plus each other entry times its heading.";
  }
  if (table.number == 8) {
    return primal ? "Table (8): the columns of (4) in which w has a zero. This is the optimal set."
                  : "Table (8) of the dual: the rows of (4) that end in zero, transposed and "
                    "negated.\nThis is the dual optimal set; each v is the price of the u with "
                    "its number.";
  }
  return fmt::format(
      "Table (10){}: the directions in which (8) has no end, cut by \"the columns sum to 1\".\n"
      "Its vertices are the extreme rays.",
      primal ? "" : " of the dual");
}

// With `is_named`, each column has the model's name above its symbol.
TextTable paper_grid(const PaperTable& table, bool is_named, TextNumbers& numbers) {
  TextTable grid(std::string(table.columns.size() + 4, 'r') + 'l');
  std::vector<std::string> names = {"", "|"};
  std::vector<std::string> symbols = names;
  for (const auto& [symbol, meaning] : table.columns) {
    names.push_back(meaning);
    symbols.push_back('-' + symbol);
  }
  names.emplace_back("|");
  symbols.insert(symbols.end(), {"|", "1"});
  if (is_named) grid.add(std::move(names));
  grid.add(std::move(symbols));
  grid.add_rule();
  for (std::size_t r = 0; r < table.rows.size(); ++r) {
    if (r > 0 && table.rows[r].symbol == "w") grid.add_rule();
    std::vector<std::string> cells = {table.rows[r].symbol + " =", "|"};
    for (const Rational& entry : table.entries[r]) {
      cells.push_back(numbers.has_fixed_places() ? numbers(entry) : entry.to_string());
    }
    cells.insert(cells.end() - 1, "|");
    cells.push_back("  " + table.rows[r].meaning);
    grid.add(std::move(cells));
  }
  return grid;
}

std::string named_heading(const PaperTable::Heading& heading) {
  return fmt::format("{} ({})", heading.symbol, heading.meaning);
}

void write_walk(std::ostream& out, const LinearProgram& program, Side side,
                const PaperTable::Walk& walk, TextNumbers& numbers) {
  const auto entry = [&](const Term& term) {
    return coordinate_name(program, side, term.index) + " = " + numbers(term.value);
  };
  const auto vertex = [&](std::size_t table) {
    return walk.vertices[table].empty() ? "all 0" : joined(walk.vertices[table], entry);
  };
  out << "\nBranching simplex steps on table (8): each column is raised until a row reaches 0, and "
         "the two\nare exchanged. Steps back are left out.\n\n  Table T1 is at a vertex: "
      << vertex(0) << '\n';
  std::size_t seen = 1;
  for (const PaperTable::Step& step : walk.steps) {
    out << fmt::format("  From T{}, raise {}", step.from + 1, named_heading(step.raised));
    if (!step.length) {
      out << ": nothing stops it, so this is a ray.\n";
      continue;
    }
    out << fmt::format(" by {}, until {} stops it.\n", numbers(*step.length),
                       named_heading(step.stopped_by));
    const std::size_t first =
        std::ranges::find(walk.vertices, walk.vertices[step.to]) - walk.vertices.begin();
    std::string result = "is known already";
    if (step.to == seen) {
      ++seen;
      result = first == step.to ? "is at a new vertex: " + vertex(first)
                                : fmt::format("is another table at the vertex of T{}", first + 1);
    }
    out << fmt::format("    T{} {}\n", step.to + 1, result);
  }
  out << (walk.complete ? "  No step leads to a new table, so these are all the vertices.\n"
                        : "  The further steps are not shown.\n");
}

}  // namespace

void write_paper_table(std::ostream& out, const LinearProgram& program, const PaperTable& table,
                       TextNumbers& numbers) {
  out << '\n' << table_title(table) << '\n';
  if (!table.remark.empty()) out << table.remark << '\n';
  if (table.entries.empty() && table.columns.empty()) return;
  if (table.columns.empty() && table.number == 8) {
    out << "It has no columns, so the set is a single point.\n";
    return;
  }
  out << '\n';
  const TextTable named = paper_grid(table, !table.columns.empty(), numbers);
  if (named.width() <= kLineWidth + kLineWidth / 5 || table.columns.empty()) {
    named.write(out);
  } else {
    paper_grid(table, false, numbers).write(out);
    std::vector<std::string> legend(table.columns.size());
    std::ranges::transform(table.columns, legend.begin(), named_heading);
    out << '\n';
    write_wrapped(out, legend);
  }
  if (table.walk) write_walk(out, program, table.side, *table.walk, numbers);
}

}  // namespace optface
