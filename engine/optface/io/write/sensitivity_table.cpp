#include "optface/io/write/sensitivity_table.hpp"

#include <ostream>

#include "optface/io/write/csv.hpp"
#include "optface/io/write/text_layout.hpp"

namespace optface {
namespace {

template <class Named>
void write_responses(std::ostream& out, const char* title, const std::vector<Named>& items,
                     const std::vector<Response>& responses, TextNumbers& number) {
  if (responses.empty()) return;
  TextTable table("lr");
  table.add({"", "slope below", "holds for", "slope above", "holds for"});
  for (const Response& response : responses) {
    std::vector<std::string> cells = {items[response.index].name};
    for (const std::optional<Piece>* side : {&response.down, &response.up}) {
      if (!response.is_known || !*side) {
        cells.insert(cells.end(), {response.is_known ? "no optimum" : "unknown", "-"});
        continue;
      }
      const auto& [slope, length] = **side;
      cells.insert(cells.end(),
                   {number.as_written(slope), length ? number.as_written(*length) : "ever"});
    }
    table.add(std::move(cells));
  }
  out << '\n' << title << '\n';
  table.write(out);
}

template <class Named>
void write_responses(std::ostream& out, const char* kind, const std::vector<Named>& items,
                     const std::vector<Response>& responses, const CsvNumbers& number) {
  for (const Response& response : responses) {
    if (!response.is_known) continue;
    out << kind << ',' << csv_name(items[response.index].name);
    for (const std::optional<Piece>* side : {&response.down, &response.up}) {
      out << ',' << (*side ? number((*side)->slope) : "") << ','
          << (*side && (*side)->length ? number(*(*side)->length) : "");
    }
    out << '\n';
  }
}

}  // namespace

void write_sensitivity_text(std::ostream& out, const LinearProgram& program,
                            const Sensitivity& sensitivity, TextNumbers& number) {
  out << "\nSENSITIVITY OF THE OPTIMAL VALUE\n";
  write_responses(out, "To each row's right-hand side:", program.rows, sensitivity.rows, number);
  write_responses(out, "To each variable's cost:", program.columns, sensitivity.columns, number);
}

void write_sensitivity_csv(std::ostream& out, const LinearProgram& program,
                           const Solution& solution, std::optional<int> decimals) {
  constexpr std::size_t kCells = 5;
  out << "kind,name,down_slope,down_length,up_slope,up_length\n";
  if (solution.outcome == Outcome::infeasible) out << csv_notice("infeasible", kCells);
  if (solution.outcome == Outcome::unbounded) out << csv_notice("unbounded", kCells);
  if (solution.sensitivity) {
    const CsvNumbers number(decimals);
    write_responses(out, "row", program.rows, solution.sensitivity->rows, number);
    write_responses(out, "column", program.columns, solution.sensitivity->columns, number);
  }
  if (solution.stop != StopReason::none) out << csv_stop_notice(solution.stop, kCells);
}

}  // namespace optface
