#include "optface/io/write/no_optimum_text.hpp"

#include <fmt/format.h>

#include <map>
#include <ostream>

#include "optface/io/write/text_layout.hpp"
#include "optface/model/solved_stages.hpp"

namespace optface {
namespace {

// "2 x - y", with the end of a long form left out.
std::string form_text(const LinearProgram& program, const SparseVector& form, TextNumbers& number) {
  constexpr std::size_t kLongest = 60;
  std::string text;
  for (std::size_t k = 0; k < form.size(); ++k) {
    if (text.size() > kLongest && k + 1 < form.size()) {
      return text + fmt::format(" + ... ({} more terms)", with_commas(form.size() - k));
    }
    const auto& [j, rate] = form[k];
    if (k > 0) text += rate.sign() < 0 ? " - " : " + ";
    if (k == 0 && rate.sign() < 0) text += '-';
    if (abs(rate) != 1) text += number.as_written(abs(rate)) + ' ';
    text += program.columns[j].name;
  }
  return text.empty() ? "0" : text;
}

std::map<std::size_t, SparseVector> rows_of(const LinearProgram& program,
                                            const Conflict& conflict) {
  std::map<std::size_t, SparseVector> rows;
  for (const Conflict::Member& member : conflict.members) {
    if (member.is_row) rows[member.index];
  }
  for (std::size_t j = 0; j < program.columns.size(); ++j) {
    for (const auto& [i, a] : program.columns[j].entries) {
      if (const auto row = rows.find(i); row != rows.end()) row->second.push_back({j, Rational(a)});
    }
  }
  return rows;
}

void write_conflict(std::ostream& out, const LinearProgram& program, const Conflict& conflict,
                    TextNumbers& number) {
  const std::size_t count = conflict.members.size();
  const std::map<std::size_t, SparseVector> rows = rows_of(program, conflict);
  TextTable table("rl");
  table.add({"multiplier", "bound"});
  for (const auto& [is_row, i, upper, bound, multiplier] : conflict.members) {
    const std::string form =
        is_row ? program.rows[i].name + ": " + form_text(program, rows.at(i), number)
               : program.columns[i].name;
    const bool is_equation =
        (is_row ? program.rows[i].bounds : program.columns[i].bounds).is_fixed();
    table.add({number.as_written(multiplier),
               fmt::format("{} {} {}{}", form, upper ? "<=" : ">=", number.as_written(bound),
                           is_equation ? "  (half of an equation)" : "")});
  }
  out << (count == 1
              ? "\nThis bound cannot hold:\n"
              : fmt::format("\nThese {} bounds cannot all hold, though any {} of them can:\n",
                            with_commas(count), with_commas(count - 1)));
  table.write(out);

  const Rational& share = conflict.relative_shortfall;
  out << fmt::format(
      "\nThe weighted sum fails by {}. Each bound would have to move by {}% of itself.\n",
      number.as_written(conflict.shortfall), rounded_decimal(share * 100, 3));
  if (share < power_of_ten(-6)) {
    out << "That is so little that rounded numbers in the model are the likely cause.\n";
  }
}

// The variables that move come first.
void write_improving_ray(std::ostream& out, const LinearProgram& program,
                         const UnboundednessProof& proof, TextNumbers& number) {
  Rational gain;
  TextTable table("lr");
  table.add({"", "point", "ray"});
  for (const auto& [j, rate] : proof.ray) {
    gain.add_product(rate, Rational(program.columns[j].cost));
    const Rational* value = find_entry(proof.point, j);
    table.add({program.columns[j].name, value != nullptr ? number.as_written(*value) : "0",
               number.as_written(rate)});
  }
  std::size_t shown = proof.ray.size();
  for (const auto& [j, value] : proof.point) {
    if (find_entry(proof.ray, j) != nullptr) continue;
    table.add({program.columns[j].name, number.as_written(value), "0"});
    ++shown;
  }
  out << fmt::format(
      "\nThe point plus t times the ray is feasible for every t >= 0.\n"
      "The objective {} by {} for each unit of t.\n",
      gain.sign() > 0 ? "rises" : "falls", number.as_written(abs(gain)));
  table.write(out);
  if (shown < program.columns.size()) out << "All other variables are 0 in both.\n";
}

}  // namespace

void write_no_optimum(std::ostream& out, const LinearProgram& program, const Solution& solution,
                      TextNumbers& number) {
  if (solution.conflict) write_conflict(out, program, *solution.conflict, number);
  if (!solution.unboundedness.ray.empty()) {
    write_improving_ray(out, solution.stages ? solution.stages->last : program,
                        solution.unboundedness, number);
  }
}

}  // namespace optface
