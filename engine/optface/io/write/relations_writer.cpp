#include "optface/io/write/relations_writer.hpp"

#include <fmt/core.h>

#include <array>
#include <charconv>

namespace optface {
namespace {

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

}  // namespace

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

}  // namespace optface
