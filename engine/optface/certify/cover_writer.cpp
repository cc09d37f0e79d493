#include "optface/certify/cover_writer.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstring>
#include <memory>

#include "optface/certify/multipliers.hpp"
#include "optface/incidence/index_lists.hpp"
#include "optface/incidence/pulling.hpp"

namespace optface {
namespace {

constexpr std::size_t kMostPullingBytes = std::size_t{1} << 30;
constexpr std::uint64_t kCellPointsAfterStop = 200'000;
constexpr std::uint64_t kWorkPerCellPoint = 20;  // to write it and check it
constexpr std::uint64_t kMostCostRatio = 64;

// Writes "cell" records from the text of each point's name, which is made once.
class CellWriter {
 public:
  explicit CellWriter(const std::vector<std::uint32_t>& names)
      : places_(names.size()), fields_(names.size()), line_((names.size() + 2) * sizeof(Field)) {
    std::vector<std::uint32_t> order = index_range(0, names.size());
    std::ranges::sort(order, {}, [&](std::uint32_t point) { return names[point]; });
    for (std::uint32_t place = 0; place < order.size(); ++place) {
      places_[order[place]] = place;
      Field& field = fields_[place];
      field.size = static_cast<std::uint8_t>(
          fmt::format_to(field.text.data(), " {}", names[order[place]]) - field.text.data());
    }
  }

  void write(const Pulling& pulling, std::size_t wall, std::uint32_t wall_name, RecordWriter& out) {
    char* const first_field = fmt::format_to(line_.data(), "cell {}", wall_name);
    pulling.for_each_cell(wall, places_, [&](PointSets::View cell) {
      char* next = first_field;
      const Field* const fields = fields_.data();
      for_each_bit(cell.data(), cell.size(), [&](std::size_t place) {
        std::memcpy(next, &fields[place], sizeof(Field));
        next += fields[place].size;
      });
      out.record({line_.data(), next});
    });
  }

 private:
  // Copied whole, in one move; the next field overwrites the surplus.
  struct Field {
    std::array<char, 15> text;
    std::uint8_t size;
  };

  std::vector<std::uint32_t> places_;  // by point: its place among the names
  std::vector<Field> fields_;          // by place
  std::vector<char> line_;
};

// Of one of the two cones, with its points numbered in the order in which they are pulled.
struct Triangulation {
  bool of_rows = true;
  std::vector<std::uint32_t> point_names{};
  std::vector<std::uint32_t> wall_names{};
  std::uint64_t least_cells = 0;
  double likely_cells = 0;
  std::unique_ptr<Pulling> pulling{};
};

class CoverWriter {
 public:
  explicit CoverWriter(const Incidence& incidence)
      : incidence_(incidence), flag_(incidence.flag(unstopped_)) {
    for (std::size_t i = 0; i < incidence.row_count(); ++i) {
      if (incidence.degrees()[i] == incidence.generator_count()) zero_rows_.push_back(i);
    }
  }

  std::size_t dimension() const { return flag_.rows.size(); }

  bool triangulate(const std::string& subject, const CertificateOptions& options,
                   Control& control) {
    const char* const consequence =
        "the certificate proves that each generator is right and listed once, but not that none is "
        "missing";
    try {
      if (control.stop_reason() == StopReason::none) {
        if (choose_side(options.most_cell_points, control)) return true;
        options.warn(
            fmt::format("{}: both triangulations are too large, so {}", subject, consequence));
        return false;
      }
      if (choose_side(std::min(options.most_cell_points, kCellPointsAfterStop), unstopped_)) {
        return true;
      }
    } catch (const Stopped&) {  // the warning follows
    }
    options.warn(fmt::format("{}: the triangulation was stopped, so {}", subject, consequence));
    return false;
  }

  bool prove_equations(RecordWriter& out, const CertificateOptions& options, Control& control) const
      try {
    const cones::Cone& cone = incidence_.cone();
    const auto needs_proof = [&](std::size_t i) {
      return !cone.rows[i].is_equation && !cone.rows[i].form.empty();
    };
    if (std::ranges::none_of(zero_rows_, needs_proof)) return true;
    const cones::Sparse multipliers = implied_multipliers(cone, zero_rows_, control);
    out.record("implied").sparse(multipliers);
    return true;
  } catch (const Stopped&) {
    options.warn("the implied equations were not proved, so neither is completeness");
    return false;
  }

  // Requires that triangulate() has succeeded.
  void write(RecordWriter& out) const {
    CellWriter cells(chosen_.point_names);
    if (!chosen_.of_rows) {
      out.record("cover").word("generators");
      for (const std::uint32_t row : flag_.rows) out.index(row);
      for (std::size_t wall = 0; wall < chosen_.wall_names.size(); ++wall) {
        cells.write(*chosen_.pulling, wall, chosen_.wall_names[wall], out);
      }
      return;
    }
    out.record("cover").word("rows");
    for (std::size_t k = dimension(); k-- > 0;) out.index(flag_.generators[k]);
    for (std::size_t g = 0; g < incidence_.generator_count(); ++g) {
      if (!is_simple(g)) {
        cells.write(*chosen_.pulling, g, chosen_.wall_names[g], out);
        continue;
      }
      out.record("whole").index(g);
      while (g + 1 < incidence_.generator_count() && is_simple(g + 1)) ++g;
      out.index(g);
    }
  }

 private:
  bool is_simple(std::size_t generator) const {
    return incidence_.tight_rows(generator).size() - zero_rows_.size() == dimension() - 1;
  }

  Triangulation start(bool of_rows, const std::vector<std::uint32_t>& facets,
                      Control& control) const {
    // A point on many walls is missed by few facets, so those go first. The facets come that way.
    std::vector<std::uint32_t> generators = index_range(0, incidence_.generator_count());
    const auto row_count = [&](std::uint32_t g) { return incidence_.tight_rows(g).size(); };
    if (!of_rows) std::ranges::stable_sort(generators, std::greater(), row_count);
    Triangulation side{of_rows, of_rows ? facets : generators, of_rows ? generators : facets};

    std::vector<std::size_t> places(incidence_.row_count(), facets.size());
    for (std::size_t f = 0; f < facets.size(); ++f) places[facets[f]] = f;
    control.reserve(facets.size() * generators.size() / 8);
    PointSets walls(side.point_names.size(), side.wall_names.size());
    for (std::size_t g = 0; g < generators.size(); ++g) {
      for (const std::uint32_t i : incidence_.tight_rows(generators[g])) {
        if (places[i] == facets.size()) continue;
        walls.insert(of_rows ? g : places[i], of_rows ? places[i] : g);
        ++side.least_cells;
      }
    }
    // A wall with D - 1 + k points needs at least 1 + k cells.
    side.least_cells += 2 * walls.size();
    side.least_cells -= dimension() * walls.size();
    side.pulling = std::make_unique<Pulling>(std::move(walls), dimension(), control);
    side.likely_cells = side.pulling->estimate_cells();
    return side;
  }

  bool choose_side(std::uint64_t most_cell_points, Control& control) {
    const std::vector<std::uint32_t> all = index_range(0, incidence_.generator_count());
    if (std::ranges::all_of(all, [&](std::uint32_t g) { return is_simple(g); })) return true;

    const IndexLists& rows_at = incidence_.tight_rows();
    std::vector<std::uint32_t> facets =
        facet_rows(rows_at, transposed(rows_at, incidence_.row_count(), control), control);
    std::ranges::stable_sort(facets, std::greater(),
                             [&](auto i) { return incidence_.degrees()[i]; });

    // The side that seems to have fewer cells advances next, and is chosen if it is finished. Cells
    // count for more on an unfinished side with many points. Since a guess can be far out, neither
    // side may cost over kMostCostRatio times the other, and only counted cells rule a side out.
    std::array<Triangulation, 2> sides{start(true, facets, control), start(false, facets, control)};
    const auto cells = [](const Triangulation& side) {
      return std::max(side.pulling->is_finished() ? 0 : side.least_cells,
                      side.pulling->cell_count());
    };
    const auto is_too_large = [&](const Triangulation& side) {
      return cells(side) > most_cell_points / dimension() ||
             (!side.pulling->is_finished() && side.pulling->bytes() > kMostPullingBytes);
    };
    const auto weight = [&](const Triangulation& side) {
      const auto counted = static_cast<double>(cells(side));
      if (side.pulling->is_finished()) return 8 * counted;
      return std::max(counted, side.likely_cells) *
             static_cast<double>(8 + side.pulling->words_per_face());
    };
    const auto cost = [&](const Triangulation& side) {
      const std::uint64_t writing = cells(side) * dimension() * kWorkPerCellPoint;
      return side.pulling->work() + (side.pulling->is_finished() ? writing : 0);
    };
    while (!is_too_large(sides[0]) || !is_too_large(sides[1])) {
      std::size_t next = weight(sides[0]) <= weight(sides[1]) ? 0 : 1;
      if (!sides[next].pulling->is_finished() &&
          cost(sides[next]) > kMostCostRatio * cost(sides[1 - next])) {
        next = 1 - next;
      }
      if (is_too_large(sides[next])) next = 1 - next;
      if (sides[next].pulling->is_finished()) {
        chosen_ = std::move(sides[next]);
        return true;
      }
      sides[next].pulling->advance();
    }
    return false;
  }

  const Incidence& incidence_;
  Control unstopped_;
  Incidence::Flag flag_;
  std::vector<std::size_t> zero_rows_;  // those that are zero at every generator
  Triangulation chosen_;                // with no pulling if every generator is simple
};

}  // namespace

std::optional<std::size_t> write_cover(const Incidence& incidence, const std::string& subject,
                                       RecordWriter& out, const CertificateOptions& options,
                                       Control& control) {
  CoverWriter cover(incidence);
  if (!cover.triangulate(subject, options, control)) return std::nullopt;
  if (!cover.prove_equations(out, options, control)) return std::nullopt;
  cover.write(out);
  return cover.dimension();
}

}  // namespace optface
