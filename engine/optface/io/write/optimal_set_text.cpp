#include <fmt/format.h>

#include <algorithm>
#include <ostream>

#include "optface/io/write/solution_writers.hpp"
#include "optface/io/write/spread_text.hpp"
#include "optface/io/write/text_layout.hpp"
#include "optface/model/whole_vertices.hpp"

namespace optface {
namespace {

constexpr std::size_t kMostTableColumns = 10;

class SetText {
 public:
  SetText(std::ostream& out, const LinearProgram& program, const OptimalSet& set, Listing& listing,
          TextNumbers& numbers)
      : out_(out),
        program_(program),
        set_(set),
        listing_(listing),
        numbers_(numbers),
        noun_(set.side == Side::primal ? "variable" : "price"),
        is_shown_(set.base.size()) {
    for (const std::size_t i : set.shown()) is_shown_[i] = true;
  }

  void write() {
    if (set_.base.empty()) return;
    out_ << (set_.side == Side::primal ? "\nOPTIMAL SOLUTIONS\n" : "\nSHADOW PRICES, BY ROW\n");
    if (set_.only) {
      out_ << fmt::format("Only what was chosen is shown: {} of {}.\n",
                          with_commas(set_.only->size()), counted(set_.base.size(), noun_));
    }
    if (set_.summary) {
      write_projection_and_spread(out_, program_, set_, listing_, numbers_);
    }
    if (!set_.summary || set_.summary->varying.empty()) {
      write_constants(set_.summary ? "The only optimum" : "One optimum", {});
      return;
    }
    const bool has_more =
        set_.lists_vertices() || set_.shapes || set_.projection || set_.spread.any();
    if (!has_more || set_.ranges) write_varying();
    if (set_.blocks) write_blocks();
    if (set_.shapes) write_shapes();
    write_lines();
    write_constants("The same in every optimum", set_.summary->varying);
    if (set_.lists_vertices()) write_whole_vertices();
  }

 private:
  const std::string& name(std::size_t i) const { return coordinate_name(program_, set_.side, i); }

  std::vector<std::size_t> shown(std::vector<std::size_t> coordinates) const {
    std::erase_if(coordinates, [this](std::size_t i) { return !is_shown_[i]; });
    return coordinates;
  }
  SparseVector shown(SparseVector x) const {
    std::erase_if(x, [this](const Term& term) { return !is_shown_[term.index]; });
    return x;
  }

  std::string range_end(const std::optional<Rational>& end, const char* if_open) {
    return end ? numbers_.with_decimal(*end) : if_open;
  }

  std::string entry(std::size_t i, const Rational& value) {
    return name(i) + " = " + numbers_(value);
  }

  // "a +1, b -2".
  std::string direction(const SparseVector& x) {
    const SparseVector terms = shown(x);
    if (terms.empty()) return "all 0";
    return joined(
        terms, [this](const Term& t) { return name(t.index) + ' ' + numbers_.with_sign(t.value); });
  }

  void write_constants(std::string_view title, const std::vector<std::size_t>& varying) {
    TextTable table("l");
    std::size_t zeros = 0;
    std::size_t others = 0;
    for (const std::size_t i : set_.shown()) {
      if (std::ranges::binary_search(varying, i)) continue;
      const Rational& value = set_.base[i];
      const bool is_listed = !value.is_zero() || set_.only;
      ++(is_listed ? others : zeros);
      if (is_listed) table.add({name(i), numbers_.with_decimal(value)});
    }
    if (zeros + others == 0) return;
    out_ << '\n' << title << ":\n";
    table.write(out_);
    if (zeros == 0) return;
    out_ << fmt::format("  {}{} at 0\n", others > 0 ? "and " : "", counted(zeros, noun_));
  }

  void write_varying() {
    const Summary& summary = *set_.summary;
    const std::vector<std::size_t> places = set_.shown_places();
    if (places.empty()) return;
    TextTable table("l");
    if (set_.ranges) {
      out_ << "\nWhat varies: each range, and one point in the relative interior of the set.\n";
      table.add({"", "minimum", "maximum", "interior"});
    } else {
      out_ << "\nWhat varies, at one point in the relative interior of the set:\n";
    }
    for (const std::size_t k : places) {
      const std::size_t i = summary.varying[k];
      std::vector<std::string> cells = {name(i)};
      if (set_.ranges) {
        const std::optional<Range>& range = (*set_.ranges)[k];
        cells.push_back(range ? range_end(range->lower, "-infinity") : "unknown");
        cells.push_back(range ? range_end(range->upper, "infinity") : "unknown");
      }
      cells.push_back(numbers_.with_decimal(summary.interior[i]));
      table.add(std::move(cells));
    }
    table.write(out_);
  }

  template <class Blocks>
  void count_blocks_moving(const Blocks& blocks) {
    blocks_moving_.assign(set_.base.size(), 0);
    for (const auto& block : blocks) {
      for (const std::size_t i : block.coordinates) ++blocks_moving_[i];
    }
  }

  void write_names(const std::vector<std::size_t>& coordinates) {
    std::vector<std::string> names;
    names.reserve(coordinates.size());
    for (const std::size_t i : shown(coordinates)) names.push_back(marked_name(i));
    if (!names.empty()) write_wrapped(out_, names);
  }

  void write_shapes() {
    count_blocks_moving(*set_.shapes);
    if (set_.shapes->size() > 1) out_ << "\nThe blocks are independent: choose freely in each.\n";
    if (std::ranges::max(blocks_moving_) > 1) {
      out_ << fmt::format("A {} marked * is moved by several blocks: their changes add up.\n",
                          noun_);
    }
    std::size_t ordinal = 0;
    for (const BlockShape& shape : *set_.shapes) {
      out_ << fmt::format(
          "\nBlock {}, dimension {}: {}, {}.\n", ++ordinal, shape.dimension,
          counted(shape.coordinates.size(), noun_),
          shape.facets > 0 ? counted(shape.facets, "facet") : "UNFINISHED; it may split further");
      write_names(shape.coordinates);
    }
  }

  void write_blocks() {
    const std::vector<Block>& blocks = *set_.blocks;
    count_blocks_moving(blocks);
    if (!blocks.empty()) {
      out_ << (blocks.size() == 1 ? "\nAny weighted average of the vertices is optimal"
                                  : "\nThe blocks are independent: choose freely in each. Any "
                                    "weighted average of a block's vertices\nis a choice")
           << (set_.ray_count() > 0 ? ", and any positive multiple of a ray may be added" : "")
           << ".\n";
    }
    if (std::ranges::max(blocks_moving_) > 1) {
      out_ << fmt::format(
          "A {} marked * is moved by several blocks: their changes from vertex 1 add up.\n", noun_);
    }
    for (std::size_t b = 0; b < blocks.size(); ++b) {
      out_ << fmt::format("\nBlock {}, dimension {}: {}\n", b + 1, blocks[b].dimension(),
                          block_in_words(blocks[b]));
      write_block(blocks[b]);
    }
  }

  std::string block_in_words(const Block& block) const {
    const std::string subject = counted(block.coordinates.size(), noun_);
    const std::string rays = counted(block.rays.size(), "ray");
    if (!block.complete) {
      return fmt::format("{}, UNFINISHED; {} and {} so far.", subject,
                         counted(block.vertex_count(), "vertex", "vertices"), rays);
    }
    if (block.vertex_count() == 1) {
      return fmt::format("{} can move without end, along {}.", subject, rays);
    }
    if (block.coordinates.size() == 1) return subject + " has 2 extreme values.";
    return fmt::format("{} trade off in {}{}.", subject, counted(block.vertex_count(), "way"),
                       block.rays.empty() ? "" : ", with " + rays);
  }

  std::string marked_name(std::size_t i) const {
    return name(i) + (blocks_moving_[i] > 1 ? "*" : "");
  }

  void write_block(const Block& block) {
    if (shown(block.coordinates).empty()) return;
    if (listing_.limit() > 0 && !block.vertices.empty() && write_block_table(block)) return;
    write_names(block.coordinates);
    if (block.vertices.empty() || listing_.limit() == 0) return;
    out_ << "  Its vertices, with zeros left out:\n";

    const BlockMap map(block);
    std::size_t v = 0;
    for (; v < block.vertices.size() && listing_.allows(v); ++v) {
      write_vertex(v + 1,
                   joined(block_vertex(block, map(block.vertices[v])),
                          [this](const Term& term) { return entry(term.index, term.value); }));
    }
    write_rest(block.vertex_count() - v, "vertex", "vertices");
    std::size_t r = 0;
    for (; r < block.rays.size() && listing_.allows(r); ++r) {
      out_ << fmt::format("  ray {}: {}\n", r + 1, direction(map(block.rays[r])));
    }
    write_rest(block.rays.size() - r, "ray", "rays");
  }

  SparseVector block_vertex(const Block& block, SparseVector offset) const {
    SparseVector base;
    for (const std::size_t i : block.coordinates) {
      if (!set_.base[i].is_zero()) base.push_back({i, set_.base[i]});
    }
    add_multiple(offset, 1, base);
    return shown(std::move(offset));
  }

  // A column for each generator. Writes nothing and returns false if they do not all fit.
  bool write_block_table(const Block& block) {
    const std::size_t vertices = block.vertex_count();
    if (vertices + block.rays.size() > kMostTableColumns) return false;
    if (std::max(vertices, block.rays.size()) > listing_.limit()) return false;

    const BlockMap map(block);
    std::vector<std::string> headings = {""};
    std::vector<SparseVector> columns;
    for (std::size_t v = 0; v < vertices; ++v) {
      headings.push_back(fmt::format("vertex {}", v + 1));
      columns.push_back(block_vertex(block, map(block.vertices[v])));
    }
    for (std::size_t r = 0; r < block.rays.size(); ++r) {
      headings.push_back(fmt::format("ray {}", r + 1));
      columns.push_back(map(block.rays[r]));
    }
    TextTable table("lr");
    table.add(std::move(headings));
    for (const std::size_t i : shown(block.coordinates)) {
      std::vector<std::string> cells = {marked_name(i)};
      for (std::size_t c = 0; c < columns.size(); ++c) {
        const Rational* value = find_entry(columns[c], i);
        cells.push_back(value == nullptr ? numbers_(0)
                        : c < vertices   ? numbers_(*value)
                                         : numbers_.with_sign(*value));
      }
      table.add(std::move(cells));
    }
    if (table.width() > kLineWidth) return false;
    table.write(out_);
    return true;
  }

  void write_vertex(std::uint64_t ordinal, std::string_view entries) {
    out_ << fmt::format("  vertex {}: {}\n", ordinal, entries.empty() ? "all 0" : entries);
  }

  void write_rest(const Integer& count, std::string_view singular, std::string_view plural) {
    if (count.is_zero()) return;
    out_ << fmt::format("  ({} not shown{})\n", counted(count, singular, plural),
                        listing_.limit() == Listing::kAll ? "" : "; see --list");
  }

  void write_lines() {
    const std::vector<SparseVector>& lines = set_.summary->lines;
    if (lines.empty()) return;
    out_ << "\nAny multiple of a line, of either sign, may be added to an optimum:\n";
    for (std::size_t i = 0; i < lines.size(); ++i) {
      out_ << fmt::format("  line {}: {}\n", i + 1, direction(lines[i]));
    }
  }

  // A single block that has every varying coordinate has shown them already.
  void write_whole_vertices() {
    const std::vector<std::size_t>& varying = set_.summary->varying;
    if (listing_.limit() == 0 || shown(varying).empty()) return;
    if (!set_.first && set_.blocks->size() == 1 && (*set_.blocks)[0].coordinates == varying) return;
    out_ << fmt::format("\nVertices of the whole set, by the {}s that vary (zeros left out):\n",
                        noun_);
    std::uint64_t count = 0;
    listing_.for_each_vertex(
        set_, shown(varying),
        [this](std::size_t i, const Rational& value) { return entry(i, value); },
        [&](std::string_view entries) { write_vertex(++count, entries); });
    write_rest(set_.vertex_count() - count, "vertex", "vertices");
  }

  std::ostream& out_;
  const LinearProgram& program_;
  const OptimalSet& set_;
  Listing& listing_;
  TextNumbers& numbers_;
  std::string_view noun_;
  std::vector<bool> is_shown_;              // by coordinate
  std::vector<std::size_t> blocks_moving_;  // by coordinate
};

}  // namespace

void write_set_details(std::ostream& out, const LinearProgram& program, const OptimalSet& set,
                       Listing& listing, TextNumbers& numbers) {
  SetText(out, program, set, listing, numbers).write();
}

}  // namespace optface
