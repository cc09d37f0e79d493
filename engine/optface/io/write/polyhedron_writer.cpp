#include "optface/io/write/polyhedron_writer.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <string_view>
#include <vector>

#include "optface/exact/vector.hpp"
#include "optface/io/write/csv.hpp"
#include "optface/io/write/digits.hpp"
#include "optface/io/write/snap_notice.hpp"
#include "optface/io/write/stop_marks.hpp"
#include "optface/io/write/text_layout.hpp"

namespace optface {
namespace {

// One row as text. Every layout is one RowStyle for each kind of row.
struct RowStyle {
  std::string opening;
  std::string separator;
  std::string closing;
  bool without_first = false;  // x_0 is left out
  bool over_first = false;     // the numbers are divided by x_0
  bool as_cells = false;       // they are written by CsvNumbers, with these decimals
  std::optional<int> decimals{};
};

void append_row(const RowStyle& style, IntegerView row, std::string& text) {
  const std::size_t each = 2 * room_for_digits(max_bits(row)) + style.separator.size();
  const std::size_t start = text.size();
  text.resize(start + style.opening.size() + each * row.size() + style.closing.size());
  const Integer one = 1;
  char* out = std::ranges::copy(style.opening, text.data() + start).out;
  out = put_fractions(out, row.subspan(style.without_first ? 1 : 0),
                      style.over_first ? row[0] : one, style.separator);
  out = std::ranges::copy(style.closing, out).out;
  text.resize(out - text.data());
}

// Each cell brings the separator before it.
void append_cells(const RowStyle& style, const CsvNumbers& number, IntegerView row,
                  std::string& text) {
  text += style.opening;
  for (const Integer& x : row.subspan(style.without_first ? 1 : 0)) {
    text += style.separator;
    text += number(style.over_first ? Rational(x, row[0]) : Rational(x));
  }
  text += style.closing;
}

RowFormat format_of(const RowStyle& style) {
  std::string recipe =
      fmt::format("{}|{}|{}|{:d}|{:d}|{:d}|{}", style.opening, style.separator, style.closing,
                  style.without_first, style.over_first, style.as_cells,
                  style.decimals ? std::to_string(*style.decimals) : "");
  if (style.as_cells) {
    return {[style, number = CsvNumbers(style.decimals)](IntegerView row, std::string& text) {
              append_cells(style, number, row, text);
            },
            std::move(recipe)};
  }
  return {[style](IntegerView row, std::string& text) { append_row(style, row, text); },
          std::move(recipe)};
}

struct RelationSection {
  std::string_view name;
  std::optional<IndexLists> Relations::*lists;
  bool by_answer_row;
  bool of_answer_rows;
};

constexpr std::array<RelationSection, 4> kRelationSections{{
    {"incidence", &Relations::incidence, true, false},
    {"adjacency", &Relations::adjacency, true, true},
    {"input_incidence", &Relations::input_incidence, false, true},
    {"input_adjacency", &Relations::input_adjacency, false, false},
}};

void write_index(OutputFile& out, std::string_view before, std::size_t index) {
  constexpr std::size_t kDigits = 20;
  out.write(before);
  char* const place = out.room(kDigits);
  out.advance(std::to_chars(place, place + kDigits, index).ptr);
}

// As comment lines, which programs that read the rows pass over. Rows are numbered as in their
// files, from 1, and the answer's file opens with `linear_rows` lines or equations.
void write_relations_text(OutputFile& out, const Relations& relations, std::size_t linear_rows) {
  for (const RelationSection& section : kRelationSections) {
    const std::optional<IndexLists>& lists = relations.*section.lists;
    if (!lists) continue;
    const std::size_t first_row = 1 + (section.by_answer_row ? linear_rows : 0);
    const std::size_t first_item = 1 + (section.of_answer_rows ? linear_rows : 0);
    out.write(fmt::format("* {}: {} lists\n", section.name, lists->size()));
    for (std::size_t i = 0; i < lists->size(); ++i) {
      write_index(out, "* ", first_row + i);
      write_index(out, " ", (*lists)[i].size());
      out.write(" :");
      for (const std::uint32_t item : (*lists)[i]) write_index(out, " ", first_item + item);
      out.write("\n");
    }
  }
}

// As further members of an open JSON object.
void write_relations_json(OutputFile& out, const Relations& relations) {
  for (const RelationSection& section : kRelationSections) {
    const std::optional<IndexLists>& lists = relations.*section.lists;
    if (!lists) continue;
    out.write(fmt::format(",\n \"{}\": [", section.name));
    for (std::size_t i = 0; i < lists->size(); ++i) {
      out.write(i == 0 ? "\n  [" : ",\n  [");
      const IndexLists::List list = (*lists)[i];
      for (std::size_t k = 0; k < list.size(); ++k) write_index(out, k == 0 ? "" : ", ", list[k]);
      out.write("]");
    }
    out.write("]");
  }
}

struct AnswerLayout : PolyhedronLayout {
  bool generators;  // or else facets and equations
  std::size_t dimension;

  std::vector<RowKind> kinds() const {
    if (generators) return {RowKind::vertex, RowKind::ray, RowKind::line};
    return {RowKind::facet, RowKind::equation};
  }
};

// Every row becomes text by its kind's format, here or where it was found.
class CountingWriter : public PolyhedronWriter {
 public:
  CountingWriter(OutputFile& out, const AnswerLayout& layout,
                 RowStyle (*style_of)(RowKind, const AnswerLayout&))
      : out_(out), layout_(layout) {
    if (layout.counts_only) return;
    for (const RowKind kind : layout.kinds()) {
      formats_[static_cast<std::size_t>(kind)] = format_of(style_of(kind, layout));
    }
  }

  bool counts_only() const final { return layout_.counts_only; }
  const RowFormat* format(RowKind kind) const final {
    return &formats_[static_cast<std::size_t>(kind)];
  }
  void add(RowKind kind, IntegerView row) final {
    if (!layout_.counts_only) {
      text_.clear();
      format(kind)->append(row, text_);
      write_rows(kind, text_);
    }
    ++counts_[kind];
  }
  void add_count(RowKind kind, const Integer& rows) final { counts_[kind] += rows; }
  void add_text(RowKind kind, std::uint64_t rows, std::string_view text) final {
    if (!layout_.counts_only) write_rows(kind, text);
    counts_[kind] += rows;
  }

 protected:
  // counts_ does not include them yet.
  virtual void write_rows(RowKind kind, std::string_view text) = 0;

  OutputFile& out_;
  AnswerLayout layout_;
  RowCounts counts_;

 private:
  std::array<RowFormat, 5> formats_;
  std::string text_;
};

class ExtWriter final : public CountingWriter {
 public:
  ExtWriter(OutputFile& out, const AnswerLayout& layout) : CountingWriter(out, layout, style_of) {}

  void finish(const Relations& relations, StopReason reason) override {
    if (!layout_.counts_only) {
      begin();
      Integer rows;
      for (const RowKind kind : layout_.kinds()) rows += counts_[kind];
      out_.fill_field(size_line(rows.to_string()));
      out_.write("end\n");
    }
    const std::string_view comment = layout_.counts_only ? "" : "* ";
    if (layout_.is_relaxed) out_.write(fmt::format("{}{}", comment, kRelaxationNotice));
    out_.write(snap_notice(layout_.snapped, comment));
    if (reason != StopReason::none) {
      out_.write(fmt::format("{}INCOMPLETE ({}): the counts are lower bounds\n", comment,
                             Stopped(reason).what()));
    }
    for (const RowKind kind : layout_.kinds()) {
      out_.write(fmt::format("{}{}: {}\n", comment, plural_of(kind), counts_[kind].to_string()));
    }
    if (kept_) {
      out_.write("* kept:");
      for (const std::size_t row : *kept_) write_index(out_, " ", row + 1);
      out_.write("\n");
    }
    write_relations_text(out_, relations, linear());
  }

 private:
  static RowStyle style_of(RowKind kind, const AnswerLayout& layout) {
    if (kind != RowKind::vertex) return {"", " ", "\n"};
    return {layout.dimension > 0 ? "1 " : "1", " ", "\n", true, true};
  }

  void write_rows(RowKind kind, std::string_view text) override {
    if (kind == RowKind::line || kind == RowKind::equation) {
      linear_text_ += text;
      return;
    }
    begin();
    out_.write(text);
  }

  // At most the dimension plus one.
  std::size_t linear() const {
    return (counts_[RowKind::line] + counts_[RowKind::equation]).word();
  }

  std::string size_line(std::string_view rows) const {
    return fmt::format("{} {} rational", rows, layout_.dimension + 1);
  }

  // The header names the linear rows, so it waits until they have all arrived.
  void begin() {
    if (begun_) return;
    begun_ = true;
    // In quotes, since cddlib looks for its keywords in comments too.
    if (!layout_.coordinate_names.empty()) {
      out_.write("* coordinates: " + joined(layout_.coordinate_names, json_string) + "\n");
    }
    out_.write(layout_.generators ? "V-representation\n" : "H-representation\n");
    if (linear() > 0) {
      out_.write(fmt::format("linearity {}", linear()));
      for (std::size_t i = 1; i <= linear(); ++i) out_.write(fmt::format(" {}", i));
      out_.write("\n");
    }
    out_.write("begin\n");
    out_.reserve_field(size_line(std::to_string(UINT64_MAX)).size());
    out_.write("\n");
    out_.write(linear_text_);
  }

  std::string linear_text_;
  bool begun_ = false;
};

class RowJsonWriter final : public CountingWriter {
 public:
  RowJsonWriter(OutputFile& out, const AnswerLayout& layout)
      : CountingWriter(out, layout, style_of) {
    out_.write(fmt::format(R"({{"format": "optface-{}", "version": 1)", layout.command));
    if (layout.is_relaxed) out_.write(R"(, "relaxed": true)");
    out_.write(snapped_json(layout.snapped));
    if (layout.coordinate_names.empty()) return;
    out_.write(",\n \"coordinate_names\": [" + joined(layout.coordinate_names, json_string) + "]");
  }

  void finish(const Relations& relations, StopReason reason) override {
    for (const RowKind kind : layout_.kinds()) {
      if (!layout_.counts_only && counts_[kind].is_zero()) open_list(kind);
    }
    if (list_is_open_) out_.write("]");
    if (kept_) {
      const auto from_one = [](std::size_t row) { return std::to_string(row + 1); };
      out_.write(fmt::format(",\n \"kept\": [{}]", joined(*kept_, from_one)));
    }
    write_relations_json(out_, relations);
    if (reason != StopReason::none) {
      out_.write(fmt::format(",\n \"stopped\": \"{}\"", stop_word(reason)));
    }
    const std::string counts = joined(layout_.kinds(), [this](RowKind kind) {
      return fmt::format(R"("{}": "{}")", plural_of(kind), counts_[kind].to_string());
    });
    out_.write(fmt::format(",\n \"complete\": {},\n \"counts\": {{{}}}}}\n",
                           reason == StopReason::none, counts));
  }

 private:
  // Each row brings the comma before it.
  static RowStyle style_of(RowKind kind, const AnswerLayout& layout) {
    if (layout.generators && layout.dimension == 0) return {",\n  [", "", "]", true};
    return {",\n  [\"", "\", \"", "\"]", layout.generators, kind == RowKind::vertex};
  }

  void write_rows(RowKind kind, std::string_view text) override {
    if (counts_[kind].is_zero()) {
      open_list(kind);
      text.remove_prefix(1);
    }
    out_.write(text);
  }

  // Ends the list before it.
  void open_list(RowKind kind) {
    out_.write(fmt::format("{},\n \"{}\": [", list_is_open_ ? "]" : "", plural_of(kind)));
    list_is_open_ = true;
  }

  bool list_is_open_ = false;
};

class RowCsvWriter final : public CountingWriter {
 public:
  RowCsvWriter(OutputFile& out, const AnswerLayout& layout)
      : CountingWriter(out, layout, style_of) {
    const std::vector<std::string>& names = layout.coordinate_names;
    const auto unlike_any_name = [&names](std::string heading) {
      while (std::ranges::count(names, heading) > 0) heading += '_';
      return heading;
    };
    out_.write(unlike_any_name("kind") + (layout.generators ? "" : ',' + unlike_any_name("b")));
    for (std::size_t j = 0; j < layout.dimension; ++j) {
      out_.write(names.empty() ? fmt::format(",{}{}", layout.generators ? 'x' : 'a', j + 1)
                               : ',' + csv_name(names[j]));
    }
    out_.write("\n");
  }

  void finish(const Relations& /*relations*/, StopReason reason) override {
    if (reason == StopReason::none) return;
    out_.write(csv_stop_notice(reason, layout_.dimension + (layout_.generators ? 0 : 1)));
  }

 private:
  static RowStyle style_of(RowKind kind, const AnswerLayout& layout) {
    constexpr std::array kWords = {"vertex", "ray", "line", "facet", "equation"};
    const char* word = kWords[static_cast<std::size_t>(kind)];
    return {word, ",", "\n", layout.generators, kind == RowKind::vertex, true, layout.decimals};
  }

  void write_rows(RowKind /*kind*/, std::string_view text) override { out_.write(text); }
};

}  // namespace

std::string_view plural_of(RowKind kind) {
  constexpr std::array kPlurals = {"vertices", "rays", "lines", "facets", "equations"};
  return kPlurals[static_cast<std::size_t>(kind)];
}

RowFormat make_row_format(std::string_view recipe) {
  const auto field = [&recipe] {
    std::string text(recipe.substr(0, recipe.find('|')));
    recipe.remove_prefix(std::min(recipe.size(), text.size() + 1));
    return text;
  };
  RowStyle style{field(), field(), field(), field() == "1", field() == "1", field() == "1"};
  if (!recipe.empty()) style.decimals = std::stoi(field());
  return format_of(style);
}

std::unique_ptr<PolyhedronWriter> make_polyhedron_writer(OutputFile& out, const Description& input,
                                                         const PolyhedronLayout& layout) {
  using enum Representation;
  PolyhedronLayout named = layout;
  named.coordinate_names = input.coordinate_names;
  named.is_relaxed = input.is_relaxed;
  named.snapped = input.snapped;
  return make_polyhedron_writer(out, input.representation == generators ? inequalities : generators,
                                input.dimension, named);
}

std::unique_ptr<PolyhedronWriter> make_polyhedron_writer(OutputFile& out,
                                                         Representation representation,
                                                         std::size_t dimension,
                                                         const PolyhedronLayout& layout) {
  const AnswerLayout answer{layout, representation == Representation::generators, dimension};
  if (layout.format == Format::csv) return std::make_unique<RowCsvWriter>(out, answer);
  if (layout.format == Format::json) return std::make_unique<RowJsonWriter>(out, answer);
  return std::make_unique<ExtWriter>(out, answer);
}

}  // namespace optface
