#include "optface/io/write/polyhedron_writer.hpp"

#include <fmt/core.h>

#include <array>
#include <string_view>
#include <vector>

#include "optface/io/write/csv.hpp"
#include "optface/io/write/relations_writer.hpp"
#include "optface/io/write/row_text.hpp"
#include "optface/io/write/stop_marks.hpp"

namespace optface {
namespace {

std::string_view plural_of(RowKind kind) {
  constexpr std::array kPlurals = {"vertices", "rays", "lines", "facets", "equations"};
  return kPlurals[static_cast<std::size_t>(kind)];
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
      formats_[static_cast<std::size_t>(kind)] = make_row_format(style_of(kind, layout));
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
      out_.fill_field(size_line(rows));
      out_.write("end\n");
    }
    const std::string_view comment = layout_.counts_only ? "" : "* ";
    if (reason != StopReason::none) {
      out_.write(fmt::format("{}INCOMPLETE ({}): the counts are lower bounds\n", comment,
                             Stopped(reason).what()));
    }
    for (const RowKind kind : layout_.kinds()) {
      out_.write(fmt::format("{}{}: {}\n", comment, plural_of(kind), counts_[kind].to_string()));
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

  std::string size_line(const Integer& rows) const {
    return fmt::format("{} {} rational", rows.to_string(), layout_.dimension + 1);
  }

  // The header names the linear rows, so it waits until they have all arrived.
  void begin() {
    if (begun_) return;
    begun_ = true;
    out_.write(layout_.generators ? "V-representation\n" : "H-representation\n");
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
  RowJsonWriter(OutputFile& out, const AnswerLayout& layout)
      : CountingWriter(out, layout, style_of) {
    out_.write(R"({"format": "optface-enumerate", "version": 1)");
  }

  void finish(const Relations& relations, StopReason reason) override {
    std::string counts;
    for (const RowKind kind : layout_.kinds()) {
      if (!layout_.counts_only && counts_[kind].is_zero()) open_list(kind);
      counts += fmt::format("{}\"{}\": \"{}\"", counts.empty() ? "" : ", ", plural_of(kind),
                            counts_[kind].to_string());
    }
    close_list();
    write_relations_json(out_, relations);
    if (reason != StopReason::none) {
      out_.write(fmt::format(",\n \"stopped\": \"{}\"", stop_word(reason)));
    }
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
  RowCsvWriter(OutputFile& out, const AnswerLayout& layout)
      : CountingWriter(out, layout, style_of) {
    out_.write(layout.generators ? "kind" : "kind,b");
    for (std::size_t j = 1; j <= layout.dimension; ++j) {
      out_.write(fmt::format(",{}{}", layout.generators ? 'x' : 'a', j));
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

std::unique_ptr<PolyhedronWriter> make_polyhedron_writer(OutputFile& out, const Description& input,
                                                         const PolyhedronLayout& layout) {
  const AnswerLayout answer{layout, input.representation == Representation::inequalities,
                            input.dimension};
  if (layout.format == Format::csv) return std::make_unique<RowCsvWriter>(out, answer);
  if (layout.format == Format::json) return std::make_unique<RowJsonWriter>(out, answer);
  return std::make_unique<ExtWriter>(out, answer);
}

}  // namespace optface
