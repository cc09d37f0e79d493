#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <ostream>

#include "optface/io/write/csv.hpp"
#include "optface/io/write/solution_writers.hpp"
#include "optface/model/whole_vertices.hpp"

namespace optface {
namespace {

class SetCsv {
 public:
  SetCsv(std::ostream& out, const OptimalSet& set, std::optional<int> decimals, Listing& listing)
      : out_(out),
        set_(set),
        listing_(listing),
        shown_(set.shown()),
        number_(decimals),
        values_(set.base.size()),
        cells_(set.base.size(), number_(0)) {}

  // Requires the summary.
  void write() {
    if (set_.ranges) write_ends();
    if (!set_.lists_vertices() && !set_.projection && !set_.spread.any()) {
      write_point("interior", set_.summary->interior);
    }
    if (set_.projection) write_projection(*set_.projection);
    write_spread(set_.spread);
    if (set_.shapes) write_shapes();
    const std::uint64_t listed = set_.lists_vertices() ? write_vertices() : 0;
    if (set_.blocks) write_rays();
    for (const SparseVector& line : set_.summary->lines) write_direction("line", line);

    if (!set_.complete || listing_.cuts() > 0) return;  // the caller tells of a stop
    if (set_.spread.samples) {
      out_ << csv_notice(
          fmt::format("random sample with seed {}: close to uniform", set_.spread.seed),
          shown_.size());
    } else if (set_.first || set_.spread.diverse) {
      out_ << csv_notice(std::string(set_.first ? "first" : "shortened") +
                             ": other vertices and rays are not listed",
                         shown_.size());
    } else if (!set_.blocks) {
      out_ << csv_notice("summary: vertices and rays are not listed", shown_.size());
    } else if (listed < set_.vertex_count()) {
      out_ << csv_notice(fmt::format("shortened: {} of {} vertices are listed", listed,
                                     set_.vertex_count().to_string()),
                         shown_.size());
    }
  }

 private:
  void write_row(std::string_view kind, const std::vector<std::string>& cells) {
    row_ = kind;
    for (const std::size_t i : shown_) (row_ += ',') += cells[i];
    out_ << (row_ += '\n');
  }

  // Neighbouring rows differ in few cells, so the others keep their text.
  void write_point(std::string_view kind, const std::vector<Rational>& x) {
    for (const std::size_t i : shown_) {
      if (x[i] != values_[i]) cells_[i] = number_(values_[i] = x[i]);
    }
    write_row(kind, cells_);
  }

  void write_direction(std::string_view kind, const SparseVector& direction) {
    std::vector<Rational> x(values_.size());
    for (const Term& term : direction) x[term.index] = term.value;
    write_point(kind, x);
  }

  void write_ends() {
    const std::vector<std::size_t>& varying = set_.summary->varying;
    std::vector<std::string> cells;
    for (const Rational& value : set_.summary->interior) cells.push_back(number_(value));
    for (const bool upper : {false, true}) {
      for (std::size_t k = 0; k < varying.size(); ++k) {
        const std::optional<Range>& range = (*set_.ranges)[k];
        if (!range) {
          cells[varying[k]] = "unknown";
          continue;
        }
        const std::optional<Rational>& end = upper ? range->upper : range->lower;
        cells[varying[k]] = end ? number_(*end) : "";
      }
      write_row(upper ? "maximum" : "minimum", cells);
    }
  }

  void write_projection(const Projection& projection) {
    std::vector<Rational> x(values_.size());
    const auto write_rows = [&](std::string_view kind, const Projection::Rows& rows) {
      for (const std::vector<Rational>& row : rows) {
        for (std::size_t k = 0; k < row.size(); ++k) x[projection.axes[k]] = row[k];
        write_point(kind, x);
      }
    };
    write_rows("projection vertex", projection.vertices);
    write_rows("projection ray", projection.rays);
    write_rows("projection line", projection.lines);
  }

  void write_spread(const Spread& spread) {
    const auto write_points = [&](std::string_view kind, const std::vector<Spread::Point>& points) {
      for (std::size_t p = 0; p < points.size() && listing_.keeps_point(p); ++p) {
        write_point(kind, set_.whole_point(points[p]));
      }
    };
    if (spread.centre) write_point("centre", set_.whole_point(*spread.centre));
    if (spread.diverse) write_points("diverse", *spread.diverse);
    if (spread.samples) write_points("sample", *spread.samples);
  }

  // A 1 marks each coordinate that the block moves.
  void write_shapes() {
    for (const BlockShape& shape : *set_.shapes) {
      if (shape.facets == 0) continue;
      std::vector<std::string> cells(cells_.size(), "0");
      for (const std::size_t i : shape.coordinates) cells[i] = "1";
      write_row(fmt::format("block: dimension {} with {}", shape.dimension,
                            shape.facets == 1 ? "1 facet" : fmt::format("{} facets", shape.facets)),
                cells);
    }
  }

  std::uint64_t write_vertices() {
    std::uint64_t count = 0;
    WholeVertices walk(set_);
    for (bool more = true; more && listing_.allows(count);) {
      write_point("vertex", walk.vertex());
      more = ++count < listing_.limit() && walk.advance();
    }
    return count;
  }

  void write_rays() {
    std::uint64_t count = 0;
    for (const Block& block : *set_.blocks) {
      if (block.rays.empty()) continue;
      const BlockMap map(block);
      for (std::size_t r = 0; r < block.rays.size(); ++r) {
        if (!listing_.keeps(count++)) return;
        write_direction("ray", map(block.rays[r]));
      }
    }
  }

  std::ostream& out_;
  const OptimalSet& set_;
  Listing& listing_;
  std::vector<std::size_t> shown_;  // the coordinates that have a column
  CsvNumbers number_;
  std::vector<Rational> values_;
  std::vector<std::string> cells_;  // the text of values_
  std::string row_;
};

// The ray is not called one, since that word is for the rays of an optimal set.
void write_ray_rows(std::ostream& out, const UnboundednessProof& proof,
                    const std::vector<std::size_t>& columns, const CsvNumbers& number) {
  for (const SparseVector* x : {&proof.point, &proof.ray}) {
    out << (x == &proof.point ? "point" : "direction");
    for (const std::size_t j : columns) {
      const Rational* value = find_entry(*x, j);
      out << ',' << number(value != nullptr ? *value : Rational());
    }
    out << '\n';
  }
}

}  // namespace

void write_solution_csv(std::ostream& out, const LinearProgram& program, const Solution& solution,
                        Side side, std::optional<int> decimals, Listing& listing) {
  const std::optional<OptimalSet>& set = side == Side::primal ? solution.primal : solution.dual;
  std::vector<std::size_t> shown(side == Side::primal ? program.columns.size()
                                                      : program.rows.size());
  std::iota(shown.begin(), shown.end(), 0);
  shown = (side == Side::primal ? solution.only.columns : solution.only.rows).value_or(shown);
  const std::size_t cells = shown.size();
  std::vector<std::string> names(cells);
  for (std::size_t k = 0; k < cells; ++k)
    names[k] = csv_name(coordinate_name(program, side, shown[k]));
  std::string first = "kind";
  while (std::ranges::find(names, first) != names.end()) first += '_';
  out << first;
  for (const std::string& name : names) out << ',' << name;
  out << '\n';

  if (solution.outcome == Outcome::infeasible) out << csv_notice("infeasible", cells);
  if (side == Side::primal && !solution.unboundedness.ray.empty()) {
    write_ray_rows(out, solution.unboundedness, shown, CsvNumbers(decimals));
  }
  if (solution.outcome == Outcome::unbounded) out << csv_notice("unbounded", cells);
  if (set && set->summary) SetCsv(out, *set, decimals, listing).write();
  const StopReason stop = listing.stop_reason(solution);
  if (stop != StopReason::none) out << csv_stop_notice(stop, cells);
}

}  // namespace optface
