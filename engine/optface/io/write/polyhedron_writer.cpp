#include "optface/io/write/polyhedron_writer.hpp"

#include <fmt/core.h>

#include <array>
#include <string_view>
#include <vector>

#include "optface/io/write/csv.hpp"
#include "optface/io/write/json_words.hpp"
#include "optface/io/write/relations_writer.hpp"
#include "optface/io/write/row_text.hpp"

namespace optface {
namespace {

std::string_view plural_of(RowKind kind) {
  switch (kind) {
    case RowKind::vertex: return "vertices";
    case RowKind::ray: return "rays";
    case RowKind::line: return "lines";
    case RowKind::facet: return "facets";
    default: return "equations";
  }
}

std::vector<RowKind> kinds_of(Representation representation) {
  if (representation == Representation::inequalities) return {RowKind::facet, RowKind::equation};
  return {RowKind::vertex, RowKind::ray, RowKind::line};
}

// Every row becomes text by its kind's format, here or where it was found.
class CountingWriter : public PolyhedronWriter {
 public:
  CountingWriter(OutputFile& out, PolyhedronLayout layout,
                 RowStyle (*style_of)(RowKind, const PolyhedronLayout&))
      : out_(out), layout_(layout) {
    if (layout.counts_only) return;
    for (const RowKind kind : kinds_of(layout.representation)) {
      formats_[static_cast<std::size_t>(kind)] = make_row_format(style_of(kind, layout));
    }
  }

  bool counts_only() const final { return layout_.counts_only; }
  const RowFormat* format(RowKind kind) const final {
    return &formats_[static_cast<std::size_t>(kind)];
  }
  void add(RowKind kind, IntegerView row) final {
    text_.clear();
    if (!layout_.counts_only) format(kind)->append(row, text_);
    add_text(kind, 1, text_);
  }
  void add_text(RowKind kind, std::uint64_t rows, std::string_view text) final {
    if (!layout_.counts_only) write_rows(kind, text);
    counts_[kind] += rows;
  }

 protected:
  // counts_ does not include them yet.
  virtual void write_rows(RowKind kind, std::string_view text) = 0;

  OutputFile& out_;
  PolyhedronLayout layout_;
  RowCounts counts_;

 private:
  std::array<RowFormat, 5> formats_;
  std::string text_;
};

class ExtWriter final : public CountingWriter {
 public:
  ExtWriter(OutputFile& out, PolyhedronLayout layout) : CountingWriter(out, layout, style_of) {}

  void finish(StopReason reason) override {
    if (!layout_.counts_only) {
      begin();
      std::uint64_t rows = 0;
      for (const RowKind kind : kinds_of(layout_.representation)) rows += counts_[kind];
      out_.fill_field(size_line(rows));
      out_.write("end\n");
    }
    const std::string_view comment = layout_.counts_only ? "" : "* ";
    if (reason != StopReason::none) {
      out_.write(fmt::format("{}INCOMPLETE ({}): the counts are lower bounds\n", comment,
                             Stopped(reason).what()));
    }
    for (const RowKind kind : kinds_of(layout_.representation)) {
      out_.write(fmt::format("{}{}: {}\n", comment, plural_of(kind), counts_[kind]));
    }
    if (layout_.relations != nullptr) write_relations_text(out_, *layout_.relations, linear());
  }

 private:
  static RowStyle style_of(RowKind kind, const PolyhedronLayout& layout) {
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

  std::uint64_t linear() const { return counts_[RowKind::line] + counts_[RowKind::equation]; }

  std::string size_line(std::uint64_t rows) const {
    return fmt::format("{} {} rational", rows, layout_.dimension + 1);
  }

  // The header names the linear rows, so it waits until they have all arrived.
  void begin() {
    if (begun_) return;
    begun_ = true;
    const bool generators = layout_.representation == Representation::generators;
    out_.write(generators ? "V-representation\n" : "H-representation\n");
    if (linear() > 0) {
      out_.write(fmt::format("linearity {}", linear()));
      for (std::size_t i = 1; i <= linear(); ++i) out_.write(fmt::format(" {}", i));
      out_.write("\n");
    }
    out_.write("begin\n");
    out_.reserve_field(size_line(UINT64_MAX).size());
    out_.write("\n");
    out_.write(linear_text_);
  }

  std::string linear_text_;
  bool begun_ = false;
};

class RowJsonWriter final : public CountingWriter {
 public:
  RowJsonWriter(OutputFile& out, PolyhedronLayout layout) : CountingWriter(out, layout, style_of) {
    out_.write(R"({"format": "optface-enumerate", "version": 1)");
  }

  void finish(StopReason reason) override {
    std::string counts;
    for (const RowKind kind : kinds_of(layout_.representation)) {
      if (!layout_.counts_only && counts_[kind] == 0) open_list(kind);
      counts += fmt::format("{}\"{}\": \"{}\"", counts.empty() ? "" : ", ", plural_of(kind),
                            counts_[kind]);
    }
    close_list();
    if (layout_.relations != nullptr) write_relations_json(out_, *layout_.relations);
    if (reason != StopReason::none) {
      out_.write(fmt::format(",\n \"stopped\": \"{}\"", stop_word(reason)));
    }
    out_.write(fmt::format(",\n \"complete\": {},\n \"counts\": {{{}}}}}\n",
                           reason == StopReason::none, counts));
  }

 private:
  // Each row brings the comma before it.
  static RowStyle style_of(RowKind kind, const PolyhedronLayout& layout) {
    const bool generators = layout.representation == Representation::generators;
    if (generators && layout.dimension == 0) return {",\n  [", "", "]", true};
    return {",\n  [\"", "\", \"", "\"]", generators, kind == RowKind::vertex};
  }

  void write_rows(RowKind kind, std::string_view text) override {
    if (counts_[kind] == 0) {
      open_list(kind);
      text.remove_prefix(1);
    }
    out_.write(text);
  }

  void open_list(RowKind kind) {
    close_list();
    out_.write(fmt::format(",\n \"{}\": [", plural_of(kind)));
    list_is_open_ = true;
  }
  void close_list() {
    if (list_is_open_) out_.write("]");
    list_is_open_ = false;
  }

  bool list_is_open_ = false;
};

class RowCsvWriter final : public CountingWriter {
 public:
  RowCsvWriter(OutputFile& out, PolyhedronLayout layout) : CountingWriter(out, layout, style_of) {
    out_.write(has_constants() ? "kind,b" : "kind");
    for (std::size_t j = 1; j <= layout.dimension; ++j) {
      out_.write(fmt::format(",{}{}", has_constants() ? 'a' : 'x', j));
    }
    out_.write("\n");
  }

  void finish(StopReason reason) override {
    if (reason == StopReason::none) return;
    out_.write(csv_stop_notice(reason, layout_.dimension + (has_constants() ? 1 : 0)));
  }

 private:
  static RowStyle style_of(RowKind kind, const PolyhedronLayout& layout) {
    constexpr std::array kWords = {"vertex", "ray", "line", "facet", "equation"};
    const bool generators = layout.representation == Representation::generators;
    const char* word = kWords[static_cast<std::size_t>(kind)];
    return {word, ",", "\n", generators, kind == RowKind::vertex, true, layout.decimals};
  }

  bool has_constants() const { return layout_.representation == Representation::inequalities; }
  void write_rows(RowKind /*kind*/, std::string_view text) override { out_.write(text); }
};

}  // namespace

std::unique_ptr<PolyhedronWriter> make_polyhedron_writer(OutputFile& out, PolyhedronLayout layout) {
  if (layout.csv) return std::make_unique<RowCsvWriter>(out, layout);
  if (layout.json) return std::make_unique<RowJsonWriter>(out, layout);
  return std::make_unique<ExtWriter>(out, layout);
}

}  // namespace optface
