#include <fmt/format.h>

#include <algorithm>
#include <ostream>

#include "optface/io/write/solution_writers.hpp"
#include "optface/io/write/text_layout.hpp"

namespace optface {
namespace {

constexpr std::size_t kMovesShown = 10;

// These amounts are mostly tiny, so they get significant digits and never fixed places.
std::string amount_text(const Rational& amount) { return rounded_decimal(amount, 6); }

const char* check_verdict(const PointCheck& check) {
  if (check.nearest && check.nearest->distance.is_zero()) return "The point is exactly in the set.";
  if (!check.violation.amount.is_zero()) return "The point is not exactly feasible.";
  return check.nearest ? "The point is feasible, but not in the set." : "The point is feasible.";
}

void write_moves(std::ostream& out, const LinearProgram& program, const PointCheck& check,
                 TextNumbers& numbers) {
  SparseVector moves;
  for (std::size_t j = 0; j < check.point.size(); ++j) {
    Rational change = check.nearest->point[j] - check.point[j];
    if (!change.is_zero()) moves.push_back({j, std::move(change)});
  }
  if (moves.empty()) return;
  std::ranges::stable_sort(moves, std::greater(), [](const Term& t) { return abs(t.value); });
  out << fmt::format("\nA nearest point of the set differs in {}{}:\n",
                     counted(moves.size(), "variable"),
                     moves.size() > kMovesShown ? ", most of all in these" : "");
  moves.resize(std::min(moves.size(), kMovesShown));
  TextTable table("l");
  table.add({"", "given", "nearest", "change"});
  for (const auto& [j, change] : moves) {
    const Rational& given = check.point[j];
    table.add({program.columns[j].name,
               numbers.has_fixed_places() ? numbers(given) : rounded_decimal(given, 17),
               numbers.with_decimal(check.nearest->point[j]),
               (change.sign() > 0 ? "+" : "") + amount_text(change)});
  }
  table.write(out);
}

}  // namespace

void write_check_text(std::ostream& out, const LinearProgram& program, const PointCheck& check,
                      TextNumbers& numbers) {
  out << "\nTHE CHECKED POINT\n\n" << check_verdict(check) << '\n';
  const auto& [violation, v] = check.violation;
  const std::size_t n = program.columns.size();
  std::string place;
  if (!violation.is_zero()) {
    place = v < n ? "a bound of " + program.columns[v].name : "row " + program.rows[v - n].name;
  }
  TextTable table("l");
  table.add({"largest violation", amount_text(violation), place});
  if (const std::optional<Rational>& gap = check.objective_gap) {
    const char* meaning = gap->sign() > 0 ? "worse than the optimum" : "beyond the optimum";
    table.add({"objective gap", amount_text(*gap), gap->is_zero() ? "" : meaning});
  }
  if (check.nearest) table.add({"distance to the set", amount_text(check.nearest->distance)});
  table.write(out);
  if (check.nearest) write_moves(out, program, check, numbers);
}

}  // namespace optface
