#include "optface/io/write/spread_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <ostream>

#include "optface/io/write/text_layout.hpp"

namespace optface {
namespace {

struct SpreadText {
  std::ostream& out;
  const LinearProgram& program;
  const OptimalSet& set;
  Listing& listing;
  TextNumbers& number;

  const std::string& name(std::size_t i) const { return coordinate_name(program, set.side, i); }

  // "x - 2 y <= 3", for the row (b, a). Its first coefficient is 1.
  std::string constraint(const std::vector<Rational>& row, bool is_equation) const {
    const auto is_used = [](const Rational& a) { return !a.is_zero(); };
    const Rational& first = *std::find_if(row.begin() + 1, row.end(), is_used);
    std::string text;
    for (std::size_t k = 1; k < row.size(); ++k) {
      if (row[k].is_zero()) continue;
      const Rational a = row[k] / first;
      if (!text.empty()) text += a.sign() > 0 ? " + " : " - ";
      if (abs(a) != 1) text += number(abs(a)) + ' ';
      text += name(set.projection->axes[k - 1]);
    }
    const char* relation = is_equation ? " = " : first.sign() > 0 ? " >= " : " <= ";
    return text + relation + number(-row[0] / first);
  }

  void write(const Projection& projection) const {
    out << fmt::format(
        "\nThe projection has dimension {}, with {}, {} and {}:\n", projection.dimension(),
        counted(projection.vertices.size(), "vertex", "vertices"),
        counted(projection.rays.size(), "ray"), counted(projection.lines.size(), "line"));
    TextTable table("lr");
    std::vector<std::string> headings = {""};
    for (const std::size_t i : projection.axes) headings.push_back(name(i));
    table.add(std::move(headings));
    const auto add_rows = [&](std::string_view kind, const Projection::Rows& rows) {
      for (std::size_t r = 0; r < rows.size(); ++r) {
        std::vector<std::string> cells = {fmt::format("{} {}", kind, r + 1)};
        for (const Rational& x : rows[r]) cells.push_back(number(x));
        table.add(std::move(cells));
      }
    };
    add_rows("vertex", projection.vertices);
    add_rows("ray", projection.rays);
    add_rows("line", projection.lines);
    table.write(out);
    if (projection.equations.empty() && projection.facets.empty()) return;
    out << "\nThe values that can occur together are exactly those with:\n";
    for (const auto& row : projection.equations) out << "  " << constraint(row, true) << '\n';
    for (const auto& row : projection.facets) out << "  " << constraint(row, false) << '\n';
  }

  void write(std::string_view kind, const std::vector<Spread::Point>& points) const {
    const std::vector<std::size_t> places = set.shown_places();
    for (std::size_t p = 0; p < points.size() && listing.keeps_point(p); ++p) {
      std::string entries;
      for (const std::size_t k : places) {
        if (points[p][k].is_zero()) continue;
        entries += fmt::format("{}{} = {}", entries.empty() ? "" : ", ",
                               name(set.summary->varying[k]), number(points[p][k]));
      }
      out << fmt::format("  {} {}: {}\n", kind, p + 1, entries.empty() ? "all 0" : entries);
    }
  }

  void write(const Spread& spread) const {
    if (set.shown_places().empty()) return;
    if (spread.centre) {
      out << "\nWhat varies, at a point of the set that is close to its analytic centre:\n";
      TextTable table("l");
      for (const std::size_t k : set.shown_places()) {
        table.add({name(set.summary->varying[k]), number.with_decimal((*spread.centre)[k])});
      }
      table.write(out);
    }
    if (spread.diverse) {
      out << fmt::format("\n{}, chosen to lie far apart, by what varies (zeros left out):\n",
                         counted(spread.diverse->size(), "vertex", "vertices"));
      write("vertex", *spread.diverse);
    }
    if (spread.samples) {
      out << fmt::format(
          "\nA random sample of {}, with seed {}. Each is exactly in the set, and their spread\n"
          "is close to uniform. By what varies (zeros left out):\n",
          counted(spread.samples->size(), "point"), spread.seed);
      write("sample", *spread.samples);
    }
  }
};

}  // namespace

void write_projection_and_spread(std::ostream& out, const LinearProgram& program,
                                 const OptimalSet& set, Listing& listing, TextNumbers& number) {
  const SpreadText text{out, program, set, listing, number};
  if (set.projection) text.write(*set.projection);
  text.write(set.spread);
}

}  // namespace optface
