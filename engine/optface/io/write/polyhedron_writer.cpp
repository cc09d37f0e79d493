#include "optface/io/write/polyhedron_writer.hpp"

#include <fmt/core.h>

#include <optional>
#include <string_view>
#include <vector>

#include "optface/exact/vector.hpp"
#include "optface/io/write/digits.hpp"
#include "optface/io/write/json_words.hpp"
#include "optface/io/write/relations_writer.hpp"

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

class CountingWriter : public PolyhedronWriter {
 public:
  CountingWriter(OutputFile& out, PolyhedronLayout layout) : out_(out), layout_(layout) {}
  bool counts_only() const override { return layout_.counts_only; }

 protected:
  // The row without its first `skip` numbers; a vertex is divided by its first.
  void write_numbers(RowKind kind, IntegerView row, std::size_t skip, std::string_view separator) {
    const std::size_t each = 2 * room_for_digits(max_bits(row)) + separator.size();
    const Integer one = 1;
    out_.advance(put_fractions(out_.room(each * row.size()), row.subspan(skip),
                               kind == RowKind::vertex ? row[0] : one, separator));
  }

  OutputFile& out_;
  PolyhedronLayout layout_;
  RowCounts counts_;
};

class ExtWriter final : public CountingWriter {
 public:
  using CountingWriter::CountingWriter;

  void add(RowKind kind, IntegerView row) override {
    ++counts_[kind];
    if (layout_.counts_only) return;
    if (kind == RowKind::line || kind == RowKind::equation) {
      linear_.emplace_back(row.begin(), row.end());
      return;
    }
    begin();
    write_row(kind, row);
  }

  void finish(StopReason reason) override {
    if (!layout_.counts_only) {
      begin();
      out_.fill_field(size_line(rows_));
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
    const std::uint64_t linear = counts_[RowKind::line] + counts_[RowKind::equation];
    if (layout_.relations != nullptr) write_relations_text(out_, *layout_.relations, linear);
  }

 private:
  std::string size_line(std::uint64_t rows) const {
    return fmt::format("{} {} rational", rows, layout_.dimension + 1);
  }

  // The header names the linear rows, so it waits until they have all arrived.
  void begin() {
    if (begun_) return;
    begun_ = true;
    const bool generators = layout_.representation == Representation::generators;
    out_.write(generators ? "V-representation\n" : "H-representation\n");
    if (!linear_.empty()) {
      out_.write(fmt::format("linearity {}", linear_.size()));
      for (std::size_t i = 1; i <= linear_.size(); ++i) out_.write(fmt::format(" {}", i));
      out_.write("\n");
    }
    out_.write("begin\n");
    out_.reserve_field(size_line(UINT64_MAX).size());
    out_.write("\n");
    for (const std::vector<Integer>& row : linear_) write_row(RowKind::line, row);
  }

  void write_row(RowKind kind, IntegerView row) {
    ++rows_;
    const bool point = kind == RowKind::vertex;
    if (point) out_.write(row.size() > 1 ? "1 " : "1");
    write_numbers(kind, row, point ? 1 : 0, " ");
    out_.write("\n");
  }

  std::vector<std::vector<Integer>> linear_;
  bool begun_ = false;
  std::uint64_t rows_ = 0;
};

class RowJsonWriter final : public CountingWriter {
 public:
  RowJsonWriter(OutputFile& out, PolyhedronLayout layout) : CountingWriter(out, layout) {
    out_.write(R"({"format": "optface-enumerate", "version": 1)");
  }

  void add(RowKind kind, IntegerView row) override {
    const bool first = counts_[kind]++ == 0;
    if (layout_.counts_only) return;
    if (first) open_list(kind);
    out_.write(first ? "\n  [" : ",\n  [");
    const std::size_t skip = layout_.representation == Representation::generators ? 1 : 0;
    if (row.size() > skip) {
      out_.write("\"");
      write_numbers(kind, row, skip, "\", \"");
      out_.write("\"");
    }
    out_.write("]");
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

}  // namespace

std::unique_ptr<PolyhedronWriter> make_polyhedron_writer(OutputFile& out, PolyhedronLayout layout) {
  if (layout.json) return std::make_unique<RowJsonWriter>(out, layout);
  return std::make_unique<ExtWriter>(out, layout);
}

}  // namespace optface
