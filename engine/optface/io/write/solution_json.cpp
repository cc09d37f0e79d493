#include "optface/io/write/solution_json.hpp"

#include <fmt/format.h>

#include <ostream>

#include "optface/io/write/stop_marks.hpp"
#include "optface/model/whole_vertices.hpp"

namespace optface {
namespace {

constexpr int kSolutionFormatVersion = 1;

// Requires UTF-8.
std::string json_string(std::string_view text) {
  std::string result = "\"";
  for (const char c : text) {
    if (static_cast<unsigned char>(c) < 0x20) {
      result += fmt::format("\\u{:04x}", static_cast<int>(c));
      continue;
    }
    if (c == '"' || c == '\\') result += '\\';
    result += c;
  }
  return result + '"';
}

std::string json_number(const Rational& value) { return '"' + value.to_string() + '"'; }

std::string json_end(const std::optional<Rational>& end) {
  return end ? json_number(*end) : "null";
}

template <class Items, class Render>
std::string json_array(const Items& items, Render render) {
  std::string result = "[";
  for (const auto& item : items) {
    if (result.size() > 1) result += ", ";
    result += render(item);
  }
  return result + ']';
}

// An object or array that has one member on each line.
class JsonScope {
 public:
  JsonScope(std::ostream& out, char opening, std::size_t depth = 0)
      : out_(out), closing_(opening == '{' ? '}' : ']'), depth_(depth) {
    out << opening;
  }

  std::ostream& item() {
    out_ << (empty_ ? "\n" : ",\n") << std::string(2 * depth_ + 2, ' ');
    empty_ = false;
    return out_;
  }
  std::ostream& key(std::string_view name) { return item() << json_string(name) << ": "; }
  void flag(std::string_view name, bool value) { key(name) << (value ? "true" : "false"); }
  JsonScope open(std::string_view name, char opening) { return {key(name), opening, depth_ + 1}; }
  JsonScope open_object() { return {item(), '{', depth_ + 1}; }
  void close() {
    if (!empty_) out_ << '\n' << std::string(2 * depth_, ' ');
    out_ << closing_;
  }

 private:
  std::ostream& out_;
  char closing_;
  std::size_t depth_;
  bool empty_ = true;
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
  void write(JsonScope object) {
    const std::size_t earlier_cuts = listing_.cuts();
    if (set_.summary) object.key("dimension") << set_.summary->dimension;
    object.key("counts") << counts();
    if (set_.summary) write_summary(object, *set_.summary);
    if (set_.blocks || (!set_.summary && !set_.base.empty()))
      object.key("base") << point(set_.base);
    if (set_.ranges) write_ranges(object.open("ranges", '{'));
    if (set_.projection) write_projection(object.open("shadow", '{'), *set_.projection);
    if (set_.blocks) write_blocks(object.open("blocks", '['));
    if (set_.detail == Detail::generators) {
      write_rays(object.open("rays", '['));
      write_vertices(object.open("vertices", '['));
    }
    object.flag("complete", set_.complete && listing_.cuts() == earlier_cuts);
    object.close();
  }

 private:
  std::string entry(std::size_t coordinate, const Rational& value) const {
    return names_[coordinate] + ": " + json_number(value);
  }

  std::string vector(const SparseVector& x) const {
    std::string result = "{";
    for (const Term& term : x) {
      if (result.size() > 1) result += ", ";
      result += entry(term.index, term.value);
    }
    return result + '}';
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
    JsonScope lines = object.open("lines", '[');
    for (const SparseVector& line : summary.lines) lines.item() << vector(line);
    lines.close();
  }

  void write_ranges(JsonScope object) const {
    for (std::size_t i = 0; i < set_.ranges->size(); ++i) {
      const std::optional<Range>& range = (*set_.ranges)[i];
      if (!range) continue;
      object.item() << fmt::format("{}: [{}, {}]", names_[set_.summary->varying[i]],
                                   json_end(range->lower), json_end(range->upper));
    }
    object.close();
  }

  void write_projection(JsonScope object, const Projection& projection) const {
    const auto pair = [](const PlanePoint& z) { return json_array(z, json_number); };
    object.key("axes") << names({projection.axes[0], projection.axes[1]});
    object.key("vertices") << json_array(projection.vertices, pair);
    object.key("rays") << json_array(projection.rays, pair);
    object.key("lines") << json_array(projection.lines, pair);
    object.close();
  }

  void write_generators(JsonScope& array, const Block& block, const PackedRows& rows) {
    if (rows.empty()) return;
    const BlockMap map(block);
    for (std::size_t i = 0; i < rows.size(); ++i) {
      if (!(block.complete ? listing_.keeps(i) : listing_.allows(i))) break;
      array.item() << vector(map(rows[i]));
    }
  }

  void write_blocks(JsonScope array) {
    for (const Block& block : *set_.blocks) {
      const std::size_t earlier_cuts = listing_.cuts();
      JsonScope object = array.open_object();
      object.key("dimension") << block.dimension();
      object.key("counts") << fmt::format(R"({{"vertices": "{}", "rays": "{}"}})",
                                          block.vertex_count(), block.rays.size());
      object.key("varying") << names(block.coordinates);
      // Under another name, so that no reader takes a part of a complete block's list for all of
      // it.
      const bool is_cut = block.complete && block.omitted_vertices > 0;
      if (is_cut)
        object.key("omitted_offsets") << json_string(std::to_string(block.omitted_vertices));
      JsonScope offsets = object.open(is_cut ? "first_offsets" : "offsets", '[');
      if (block.vertices.empty()) offsets.item() << "{}";
      write_generators(offsets, block, block.vertices);
      offsets.close();
      JsonScope rays = object.open("rays", '[');
      write_generators(rays, block, block.rays);
      rays.close();
      object.flag("complete", block.complete && listing_.cuts() == earlier_cuts);
      object.close();
    }
    array.close();
  }

  void write_rays(JsonScope array) {
    if (!set_.blocks) return array.close();
    for (const Block& block : *set_.blocks) write_generators(array, block, block.rays);
    array.close();
  }

  void write_vertices(JsonScope array) {
    if (!set_.blocks) return array.close();
    std::vector<std::size_t> coordinates;
    const std::vector<std::size_t>& varying = set_.summary->varying;
    for (std::size_t i = 0; i < set_.base.size(); ++i) {
      if (!set_.base[i].is_zero() || std::binary_search(varying.begin(), varying.end(), i)) {
        coordinates.push_back(i);
      }
    }
    listing_.for_each_vertex(
        set_, coordinates, [this](std::size_t i, const Rational& value) { return entry(i, value); },
        [&](const std::vector<std::string_view>& entries) {
          array.item() << fmt::format("{{{}}}", fmt::join(entries, ", "));
        });
    array.close();
  }

  const OptimalSet& set_;
  Listing& listing_;
  std::vector<std::string> names_;  // quoted
};

void write_tables_json(JsonScope array, const std::vector<PaperTable>& tables) {
  const auto heading = [](const PaperTable::Heading& h) {
    return fmt::format("[{}, {}]", json_string(h.symbol), json_string(h.meaning));
  };
  for (const PaperTable& table : tables) {
    JsonScope object = array.open_object();
    object.key("number") << table.number;
    object.key("side") << json_string(table.side == Side::primal ? "primal" : "dual");
    if (!table.remark.empty()) object.key("remark") << json_string(table.remark);
    object.key("columns") << json_array(table.columns, heading);
    object.key("rows") << json_array(table.rows, heading);
    JsonScope entries = object.open("entries", '[');
    for (const auto& row : table.entries) entries.item() << json_array(row, json_number);
    entries.close();
    object.close();
  }
  array.close();
}

const char* json_word(Outcome outcome) {
  constexpr std::array kWords = {"optimal", "infeasible", "unbounded", "unknown"};
  return kWords[static_cast<std::size_t>(outcome)];
}

const char* json_word(Start start) {
  constexpr std::array kWords = {"exact", "hint", "file"};
  return kWords[static_cast<std::size_t>(start)];
}

}  // namespace

void write_solution_json(std::ostream& out, const LinearProgram& program, const Solution& solution,
                         Listing& listing) {
  JsonScope object(out, '{');
  object.key("format") << json_string("optface-solve");
  object.key("version") << kSolutionFormatVersion;
  object.key("status") << json_string(json_word(solution.outcome));
  if (solution.outcome == Outcome::optimal)
    object.key("objective") << json_number(solution.objective);
  if (solution.outcome != Outcome::unknown) {
    object.key("sense") << json_string(program.sense == Sense::minimize ? "minimize" : "maximize");
    object.key("start") << json_string(json_word(solution.start));
  }
  if (!solution.tables.empty()) write_tables_json(object.open("tables", '['), solution.tables);
  if (solution.primal)
    SetJson(program, *solution.primal, listing).write(object.open("primal", '{'));
  if (solution.dual) SetJson(program, *solution.dual, listing).write(object.open("dual", '{'));

  const StopReason stop = listing.stop_reason(solution);
  if (stop != StopReason::none) object.key("stopped") << json_string(stop_word(stop));
  object.flag("complete", stop == StopReason::none);
  object.close();
  out << '\n';
}

}  // namespace optface
