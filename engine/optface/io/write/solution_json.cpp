#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <memory>
#include <ostream>

#include "optface/io/write/solution_writers.hpp"
#include "optface/io/write/stop_marks.hpp"
#include "optface/io/write/text_layout.hpp"
#include "optface/model/solved_stages.hpp"
#include "optface/model/whole_vertices.hpp"

namespace optface {
namespace {

constexpr int kSolutionFormatVersion = 1;
constexpr std::array kOutcomeWords = {"optimal", "infeasible", "unbounded", "unknown"};
constexpr std::array kStartWords = {"exact", "hint", "file"};

// Requires UTF-8.
std::string json_number(const Rational& value) { return '"' + value.to_string() + '"'; }

std::string json_end(const std::optional<Rational>& end) {
  return end ? json_number(*end) : "null";
}

template <class Items, class Render>
std::string json_array(const Items& items, Render render) {
  return '[' + joined(items, render) + ']';
}

// An object or array that has one member on each line. A nested one lasts until the one around it
// gets its next member, or is closed.
class JsonScope {
 public:
  JsonScope(std::ostream& out, char opening, std::size_t depth = 0)
      : out_(out), closing_(opening == '{' ? '}' : ']'), depth_(depth) {
    out << opening;
  }

  std::ostream& item() {
    if (nested_) std::exchange(nested_, nullptr)->close();
    return out_ << (std::exchange(empty_, false) ? "\n" : ",\n")
                << std::string(2 * depth_ + 2, ' ');
  }
  std::ostream& key(std::string_view name) { return item() << json_string(name) << ": "; }
  void flag(std::string_view name, bool value) { key(name) << (value ? "true" : "false"); }
  JsonScope& open_object(std::string_view name) { return nest(key(name), '{'); }
  JsonScope& open_array(std::string_view name) { return nest(key(name), '['); }
  JsonScope& open_item() { return nest(item(), '{'); }
  void close() {
    if (nested_) nested_->close();
    if (!empty_) out_ << '\n' << std::string(2 * depth_, ' ');
    out_ << closing_;
  }

 private:
  JsonScope& nest(std::ostream& out, char opening) {
    return *(nested_ = std::make_unique<JsonScope>(out, opening, depth_ + 1));
  }

  std::ostream& out_;
  char closing_;
  std::size_t depth_;
  bool empty_ = true;
  std::unique_ptr<JsonScope> nested_;
};

class SetJson {
 public:
  SetJson(const LinearProgram& program, const OptimalSet& set, Listing& listing)
      : set_(set), listing_(listing) {
    for (std::size_t i = 0; i < set.base.size(); ++i) {
      names_.push_back(json_string(coordinate_name(program, set.side, i)));
    }
  }

  // "complete" comes last, since a stop may come while the lists are being written.
  void write(JsonScope& object) {
    const std::size_t earlier_cuts = listing_.cuts();
    if (set_.summary) object.key("dimension") << set_.summary->dimension;
    object.key("counts") << counts();
    if (set_.summary) write_summary(object, *set_.summary);
    if (set_.blocks || (!set_.summary && !set_.base.empty()))
      object.key("base") << point(set_.base);
    if (set_.only) object.key("only") << names(*set_.only);
    if (set_.ranges) write_ranges(object.open_object("ranges"));
    if (set_.polygon) write_polygon(object.open_object("shadow"), *set_.polygon);
    if (set_.projection) write_projection(object.open_object("projection"), *set_.projection);
    write_spread(object, set_.spread);
    if (set_.blocks) write_blocks(object.open_array("blocks"));
    if (set_.shapes) write_shapes(object.open_array("blocks"));
    if (set_.detail == Detail::generators) write_rays(object.open_array("rays"));
    if (set_.detail == Detail::generators || set_.first) {
      write_vertices(object.open_array("vertices"));
    }
    object.flag("complete", set_.complete && listing_.cuts() == earlier_cuts);
  }

 private:
  std::string entry(std::size_t coordinate, const Rational& value) const {
    return names_[coordinate] + ": " + json_number(value);
  }

  std::string vector(const SparseVector& x) const {
    return '{' + joined(x, [this](const Term& t) { return entry(t.index, t.value); }) + '}';
  }

  std::string point(const std::vector<Rational>& x) const {
    SparseVector terms;
    for (std::size_t i = 0; i < x.size(); ++i) {
      if (!x[i].is_zero()) terms.push_back({i, x[i]});
    }
    return vector(terms);
  }

  std::string names(const std::vector<std::size_t>& coordinates) const {
    return json_array(coordinates, [this](std::size_t i) { return names_[i]; });
  }

  std::string counts() const {
    const std::size_t lines = set_.summary ? set_.summary->lines.size() : 0;
    if (set_.detail == Detail::summary) return fmt::format(R"({{"lines": "{}"}})", lines);
    return fmt::format(R"({{"vertices": "{}", "rays": "{}", "lines": "{}"}})",
                       set_.vertex_count().to_string(), set_.ray_count(), lines);
  }

  void write_summary(JsonScope& object, const Summary& summary) const {
    object.key("varying") << names(summary.varying);
    object.key("interior") << point(summary.interior);
    JsonScope& lines = object.open_array("lines");
    for (const SparseVector& line : summary.lines) lines.item() << vector(line);
  }

  void write_ranges(JsonScope& object) const {
    for (const std::size_t i : set_.shown_places()) {
      const std::optional<Range>& range = (*set_.ranges)[i];
      if (!range) continue;
      object.item() << fmt::format("{}: [{}, {}]", names_[set_.summary->varying[i]],
                                   json_end(range->lower), json_end(range->upper));
    }
  }

  void write_spread(JsonScope& object, const Spread& spread) {
    const auto write_points = [&](JsonScope& array, const std::vector<Spread::Point>& points) {
      for (std::size_t p = 0; p < points.size() && listing_.keeps_point(p); ++p) {
        array.item() << point(set_.whole_point(points[p]));
      }
    };
    if (spread.centre) object.key("centre") << point(set_.whole_point(*spread.centre));
    if (spread.diverse) write_points(object.open_array("diverse"), *spread.diverse);
    if (!spread.samples) return;
    object.key("seed") << json_string(std::to_string(spread.seed));
    write_points(object.open_array("samples"), *spread.samples);
  }

  void write_projection(JsonScope& object, const Projection& projection) const {
    const auto write_rows = [&](std::string_view key, const Projection::Rows& rows) {
      JsonScope& array = object.open_array(key);
      for (const std::vector<Rational>& row : rows) array.item() << json_array(row, json_number);
    };
    object.key("axes") << names(projection.axes);
    write_rows("vertices", projection.vertices);
    write_rows("rays", projection.rays);
    write_rows("lines", projection.lines);
    write_rows("facets", projection.facets);
    write_rows("equations", projection.equations);
  }

  void write_polygon(JsonScope& object, const Polygon& projection) const {
    const auto pair = [](const PlanePoint& z) { return json_array(z, json_number); };
    object.key("axes") << names({projection.axes[0], projection.axes[1]});
    object.key("vertices") << json_array(projection.vertices, pair);
    object.key("rays") << json_array(projection.rays, pair);
    object.key("lines") << json_array(projection.lines, pair);
  }

  void write_generators(JsonScope& array, const Block& block, const PackedRows& rows) {
    if (rows.empty()) return;
    const BlockMap map(block);
    for (std::size_t i = 0; i < rows.size(); ++i) {
      if (!(block.complete ? listing_.keeps(i) : listing_.allows(i))) break;
      array.item() << vector(map(rows[i]));
    }
  }

  void write_blocks(JsonScope& array) {
    for (const Block& block : *set_.blocks) {
      const std::size_t earlier_cuts = listing_.cuts();
      JsonScope& object = array.open_item();
      object.key("dimension") << block.dimension();
      object.key("counts") << fmt::format(R"({{"vertices": "{}", "rays": "{}"}})",
                                          block.vertex_count(), block.rays.size());
      object.key("varying") << names(block.coordinates);
      // A shortened list has another key, so that no reader mistakes it for the whole list.
      const bool is_cut = block.complete && block.omitted_vertices > 0;
      if (is_cut)
        object.key("omitted_offsets") << json_string(std::to_string(block.omitted_vertices));
      JsonScope& offsets = object.open_array(is_cut ? "first_offsets" : "offsets");
      if (block.vertices.empty()) offsets.item() << "{}";
      write_generators(offsets, block, block.vertices);
      write_generators(object.open_array("rays"), block, block.rays);
      object.flag("complete", block.complete && listing_.cuts() == earlier_cuts);
    }
  }

  void write_shapes(JsonScope& array) const {
    for (const BlockShape& shape : *set_.shapes) {
      JsonScope& object = array.open_item();
      object.key("dimension") << shape.dimension;
      if (shape.facets > 0) object.key("facets") << shape.facets;
      object.key("varying") << names(shape.coordinates);
      object.flag("complete", shape.facets > 0);
    }
  }

  void write_rays(JsonScope& array) {
    if (!set_.blocks) return;
    for (const Block& block : *set_.blocks) write_generators(array, block, block.rays);
  }

  void write_vertices(JsonScope& array) {
    if (!set_.lists_vertices()) return;
    std::vector<std::size_t> coordinates;
    for (std::size_t i = 0; i < set_.base.size(); ++i) {
      if (!set_.base[i].is_zero() || std::ranges::binary_search(set_.summary->varying, i)) {
        coordinates.push_back(i);
      }
    }
    listing_.for_each_vertex(
        set_, coordinates, [this](std::size_t i, const Rational& value) { return entry(i, value); },
        [&](std::string_view entries) { array.item() << '{' << entries << '}'; });
  }

  const OptimalSet& set_;
  Listing& listing_;
  std::vector<std::string> names_;  // quoted
};

void write_tables_json(JsonScope& array, const std::vector<PaperTable>& tables) {
  const auto heading = [](const PaperTable::Heading& h) {
    return fmt::format("[{}, {}]", json_string(h.symbol), json_string(h.meaning));
  };
  for (const PaperTable& table : tables) {
    JsonScope& object = array.open_item();
    object.key("number") << table.number;
    object.key("side") << json_string(table.side == Side::primal ? "primal" : "dual");
    if (!table.remark.empty()) object.key("remark") << json_string(table.remark);
    object.key("columns") << json_array(table.columns, heading);
    object.key("rows") << json_array(table.rows, heading);
    JsonScope& entries = object.open_array("entries");
    for (const auto& row : table.entries) entries.item() << json_array(row, json_number);
  }
}

void write_check_json(JsonScope& object, const LinearProgram& program, const PointCheck& check) {
  object.key("violation") << json_number(check.violation.amount);
  if (check.objective_gap) object.key("objective_gap") << json_number(*check.objective_gap);
  if (!check.nearest) return;
  object.key("distance") << json_number(check.nearest->distance);
  JsonScope& nearest = object.open_object("nearest");
  for (std::size_t j = 0; j < program.columns.size(); ++j) {
    const Rational& value = check.nearest->point[j];
    if (!value.is_zero()) nearest.key(program.columns[j].name) << json_number(value);
  }
}

void write_no_optimum_json(JsonScope& object, const LinearProgram& program,
                           const Solution& solution) {
  if (const std::optional<Conflict>& conflict = solution.conflict) {
    JsonScope& array = object.open_array("conflict");
    for (const Conflict::Member& m : conflict->members) {
      const std::string& name =
          m.is_row ? program.rows[m.index].name : program.columns[m.index].name;
      array.item() << fmt::format(R"({{"{}": {}, "bound": "{}", "multiplier": {}}})",
                                  m.is_row ? "row" : "column", json_string(name),
                                  m.upper ? "upper" : "lower", json_number(m.multiplier));
    }
    object.key("shortfall") << json_number(conflict->shortfall);
    object.key("relative_shortfall") << json_number(conflict->relative_shortfall);
  }
  if (solution.unboundedness.ray.empty()) return;
  const auto entry = [&](const Term& t) {
    return json_string(program.columns[t.index].name) + ": " + json_number(t.value);
  };
  object.key("point") << '{' << joined(solution.unboundedness.point, entry) << '}';
  object.key("ray") << '{' << joined(solution.unboundedness.ray, entry) << '}';
}

template <class Named>
void write_responses_json(JsonScope& object, const std::vector<Named>& items,
                          const std::vector<Response>& responses) {
  const auto side = [](const std::optional<Piece>& piece) {
    return piece ? fmt::format("[{}, {}]", json_number(piece->slope), json_end(piece->length))
                 : "null";
  };
  for (const Response& response : responses) {
    if (!response.is_known) continue;
    object.key(items[response.index].name)
        << fmt::format(R"({{"down": {}, "up": {}}})", side(response.down), side(response.up));
  }
}

void write_stages_json(JsonScope& object, const SolvedStages& stages) {
  if (stages.bound) object.key("within") << json_number(*stages.bound);
  if (stages.asked.then.empty()) return;
  object.key("then") << json_array(stages.later_optima(),
                                   [](const auto& optimum) { return json_number(optimum.value); });
}

}  // namespace

void write_solution_json(std::ostream& out, const LinearProgram& program, const Solution& solution,
                         Listing& listing) {
  JsonScope object(out, '{');
  object.key("format") << json_string("optface-solve");
  object.key("version") << kSolutionFormatVersion;
  object.key("status") << json_string(kOutcomeWords[static_cast<int>(solution.outcome)]);
  if (solution.outcome == Outcome::optimal)
    object.key("objective") << json_number(solution.objective);
  if (solution.stages) write_stages_json(object, *solution.stages);
  if (solution.outcome != Outcome::unknown) {
    object.key("sense") << json_string(program.sense == Sense::minimize ? "minimize" : "maximize");
    object.key("start") << json_string(kStartWords[static_cast<int>(solution.start)]);
  }
  if (solution.check) write_check_json(object.open_object("check"), program, *solution.check);
  if (program.is_relaxed) object.flag("relaxed", true);
  if (program.snapped) object.key("snapped") << json_string(std::to_string(*program.snapped));
  write_no_optimum_json(object, program, solution);
  if (solution.sensitivity) {
    JsonScope& both = object.open_object("sensitivity");
    write_responses_json(both.open_object("rows"), program.rows, solution.sensitivity->rows);
    write_responses_json(both.open_object("columns"), program.columns,
                         solution.sensitivity->columns);
  }
  if (!solution.tables.empty()) write_tables_json(object.open_array("tables"), solution.tables);
  if (solution.primal)
    SetJson(program, *solution.primal, listing).write(object.open_object("primal"));
  if (solution.dual) SetJson(program, *solution.dual, listing).write(object.open_object("dual"));

  const StopReason stop = listing.stop_reason(solution);
  if (stop != StopReason::none) object.key("stopped") << json_string(stop_word(stop));
  object.flag("complete", stop == StopReason::none);
  object.close();
  out << '\n';
}

}  // namespace optface
