#include "optface/certify/cover_writer.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <numeric>
#include <stdexcept>

namespace optface {
namespace {

constexpr std::size_t kMostPullingBytes = std::size_t{1} << 30;
constexpr std::uint64_t kCellPointsAfterStop = 200'000;
constexpr std::uint64_t kWorkPerCellPoint = 20;  // to write it and check it

std::vector<std::uint32_t> first_numbers(std::size_t count) {
  std::vector<std::uint32_t> numbers(count);
  std::iota(numbers.begin(), numbers.end(), 0);
  return numbers;
}

}  // namespace

CoverWriter::CoverWriter(const Incidence& incidence)
    : incidence_(incidence), zero_row_count_(zero_rows().size()) {
  find_flag();
}

std::vector<std::size_t> CoverWriter::zero_rows() const {
  std::vector<std::size_t> rows;
  for (std::size_t i = 0; i < incidence_.row_count(); ++i) {
    if (incidence_.degrees()[i] == incidence_.generator_count()) rows.push_back(i);
  }
  return rows;
}

// The row that holds the most of a face's generators, short of all, cuts out a facet of it.
void CoverWriter::find_flag() {
  std::vector<std::uint32_t> face = first_numbers(incidence_.generator_count());
  std::vector<std::size_t> held = incidence_.degrees();
  while (!face.empty()) {
    const auto rank = [&](std::size_t count) { return count == face.size() ? 0 : count + 1; };
    const auto best = std::max_element(
        held.begin(), held.end(), [&](std::size_t a, std::size_t b) { return rank(a) < rank(b); });
    if (rank(*best) == 0) throw std::logic_error("a generator lies on every row");
    const auto row = static_cast<std::uint32_t>(best - held.begin());
    flag_rows_.push_back(row);
    flag_generators_.emplace_back();
    std::erase_if(face, [&](std::uint32_t g) {
      const auto tight = incidence_.tight_rows(g);
      if (std::binary_search(tight.begin(), tight.end(), row)) return false;
      for (const std::uint32_t i : tight) --held[i];
      flag_generators_.back() = g;
      return true;
    });
  }
}

bool CoverWriter::is_simple(std::size_t generator) const {
  return incidence_.tight_rows(generator).size() - zero_row_count_ == dimension() - 1;
}

// One row for each facet of the cone.
std::vector<std::uint32_t> CoverWriter::facet_rows(Control& control) const {
  const std::size_t count = incidence_.generator_count();
  control.reserve(incidence_.row_count() * count / 4);
  PointSets rows(count, incidence_.row_count());
  PointSets cone(count, 1);
  for (std::size_t g = 0; g < count; ++g) {
    cone.insert(0, g);
    for (const std::uint32_t i : incidence_.tight_rows(g)) rows.insert(i, g);
  }
  PointSets facets(count);
  std::uint64_t work = 0;
  return rows.facets_of(cone[0], dimension() - 1, facets, work);
}

CoverWriter::Triangulation CoverWriter::start(bool of_rows,
                                              const std::vector<std::uint32_t>& facets,
                                              Control& control) const {
  // A point on many walls is missed by few facets, so those go first. The facets come that way.
  std::vector<std::uint32_t> generators = first_numbers(incidence_.generator_count());
  if (!of_rows) {
    std::stable_sort(generators.begin(), generators.end(), [&](std::uint32_t a, std::uint32_t b) {
      return incidence_.tight_rows(a).size() > incidence_.tight_rows(b).size();
    });
  }
  Triangulation side{of_rows, of_rows ? facets : generators, of_rows ? generators : facets, 0, {}};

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
  return side;
}

bool CoverWriter::choose_side(std::uint64_t most_cell_points, Control& control) {
  const std::vector<std::uint32_t> all = first_numbers(incidence_.generator_count());
  if (std::all_of(all.begin(), all.end(), [&](std::uint32_t g) { return is_simple(g); })) {
    return true;
  }

  // The side with fewer cells so far has the next turn, and wins if it is finished. Cells count for
  // more on an unfinished side with many points, and no side may cost over four times the other.
  const std::vector<std::uint32_t> facets = facet_rows(control);
  std::array<Triangulation, 2> sides{start(true, facets, control), start(false, facets, control)};
  const auto cells = [](const Triangulation& side) {
    return std::max(side.pulling->is_finished() ? 0 : side.least_cells, side.pulling->cell_count());
  };
  const auto is_hopeless = [&](const Triangulation& side) {
    return cells(side) > most_cell_points / dimension() ||
           (!side.pulling->is_finished() && side.pulling->bytes() > kMostPullingBytes);
  };
  const auto weight = [&](const Triangulation& side) {
    const std::size_t words = side.pulling->is_finished() ? 0 : side.pulling->words_per_face();
    return static_cast<double>(cells(side)) * static_cast<double>(8 + words);
  };
  const auto cost = [&](const Triangulation& side) {
    const std::uint64_t writing = cells(side) * dimension() * kWorkPerCellPoint;
    return side.pulling->work() + (side.pulling->is_finished() ? writing : 0);
  };
  while (!is_hopeless(sides[0]) || !is_hopeless(sides[1])) {
    std::size_t next = weight(sides[0]) <= weight(sides[1]) ? 0 : 1;
    if (!sides[next].pulling->is_finished() && cost(sides[next]) > 4 * cost(sides[1 - next])) {
      next = 1 - next;
    }
    if (is_hopeless(sides[next])) next = 1 - next;
    if (sides[next].pulling->is_finished()) {
      chosen_ = std::move(sides[next]);
      return true;
    }
    sides[next].pulling->advance();
  }
  return false;
}

bool CoverWriter::triangulate(const std::string& subject, const CertificateOptions& options,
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

void CoverWriter::write_cells(std::size_t wall, RecordWriter& out) const {
  std::vector<std::uint32_t> names;
  chosen_.pulling->for_each_cell(wall, [&](std::span<const std::uint32_t> cell) {
    names.clear();
    for (const std::uint32_t point : cell) names.push_back(chosen_.point_names[point]);
    std::sort(names.begin(), names.end());
    out.record("cell").index(chosen_.wall_names[wall]);
    for (const std::uint32_t name : names) out.index(name);
  });
}

void CoverWriter::write(RecordWriter& out) const {
  if (!chosen_.of_rows) {
    out.record("cover").word("generators");
    for (const std::uint32_t row : flag_rows_) out.index(row);
    for (std::size_t wall = 0; wall < chosen_.wall_names.size(); ++wall) write_cells(wall, out);
    return;
  }
  out.record("cover").word("rows");
  for (std::size_t k = dimension(); k-- > 0;) out.index(flag_generators_[k]);
  for (std::size_t g = 0; g < incidence_.generator_count(); ++g) {
    if (!is_simple(g)) {
      write_cells(g, out);
      continue;
    }
    out.record("whole").index(g);
    while (g + 1 < incidence_.generator_count() && is_simple(g + 1)) ++g;
    out.index(g);
  }
}

}  // namespace optface
