// The .poi and .ieq files of PORTA: "DIM = n", sections in any order, and END. A row is one line.
#include <optional>
#include <vector>

#include "optface/io/read/constraint_text.hpp"
#include "optface/io/read/formats.hpp"
#include "optface/io/read/limits.hpp"
#include "optface/io/read/polyhedron_builder.hpp"
#include "optface/io/read/words.hpp"

namespace optface {
namespace {

enum class PortaSection { none, points, rays, inequalities, comment, valid, bounds, order, end };

std::optional<PortaSection> porta_section(std::string_view word) {
  if (is_keyword(word, "conv_section")) return PortaSection::points;
  if (is_keyword(word, "cone_section")) return PortaSection::rays;
  if (is_keyword(word, "inequalities_section")) return PortaSection::inequalities;
  if (is_keyword(word, "comment")) return PortaSection::comment;
  if (is_keyword(word, "valid")) return PortaSection::valid;
  if (is_any_of(word, {"lower_bounds", "upper_bounds"})) return PortaSection::bounds;
  if (is_keyword(word, "elimination_order")) return PortaSection::order;
  if (is_keyword(word, "end")) return PortaSection::end;
  return std::nullopt;
}

class PortaReader {
 public:
  explicit PortaReader(Source& source) : source_(source), rest_(source.text()) {}

  Description read() {
    if (!holds_keyword(rest_, "end")) source_.fail_as_truncated("END");
    while (section_ != PortaSection::end) {
      if (rest_.empty()) source_.fail_as_truncated("END");
      source_.poll();
      const std::string_view line = trimmed(take_line(rest_));
      if (!line.empty() && !line.starts_with('#') && !read_header(line)) read_line(line);
    }
    // PORTA's own output goes on with its table of incidences.
    if (rest_ = trimmed(rest_); !rest_.empty() && !rest_.starts_with("strong validity")) {
      source_.warn(rest_, "the text after END is ignored");
    }
    if (!builder_) {
      source_.fail(header_, "the file has no CONV_SECTION, CONE_SECTION or INEQUALITIES_SECTION");
    }
    if (builder_->so_far().representation == Representation::generators &&
        builder_->so_far().rows.empty()) {
      source_.note(header_, "no point is listed, so the origin is one");
      row_.assign(row_.size(), 0);
      row_[0] = 1;
      builder_->add(row_, false, header_);
    }
    Description polyhedron = std::move(*builder_).finish();
    polyhedron.projection = std::move(projection_);
    return polyhedron;
  }

 private:
  // A comment's sentence may open with a keyword.
  bool read_header(std::string_view line) {
    const std::string_view word = take_word(line);
    const std::optional<PortaSection> next = porta_section(word);
    const bool is_prose = section_ == PortaSection::comment && !line.empty() &&
                          word.find('_') == std::string_view::npos;
    if (!next || is_prose) return false;
    section_ = *next;
    header_ = word;
    if (section_ == PortaSection::comment) return true;
    if (row_.empty()) source_.fail(word, "'DIM = n' must come before {}", shown(word));
    if (section_ == PortaSection::inequalities) begin(Representation::inequalities);
    if (section_ == PortaSection::points || section_ == PortaSection::rays) {
      begin(Representation::generators);
    }
    if (section_ == PortaSection::bounds) {
      source_.warn(word,
                   "{} only limits PORTA's list of integer points, and is ignored; write a "
                   "bound of the polyhedron as an inequality",
                   shown(word));
    }
    if (!line.empty()) read_line(trimmed(line));
    return true;
  }

  void begin(Representation representation) {
    if (!builder_) builder_.emplace(source_, representation, row_.size() - 1, header_);
    if (builder_->so_far().representation == representation) return;
    source_.fail(header_, "a file holds points and rays, or inequalities, but not both");
  }

  void read_line(std::string_view line) {
    if (row_.empty() && opens_porta(line)) return read_dimension(line);
    if (section_ == PortaSection::comment) {
      if (!is_keyword(line.substr(line.size() - std::min<std::size_t>(line.size(), 7)), "section"))
        return;
      return source_.warn(line, "{} is read as part of the comment", shown(line));
    }
    if (section_ == PortaSection::none || section_ == PortaSection::end) {
      source_.fail(line, "expected a section such as CONV_SECTION, found {}", shown(line));
    }
    if (is_letter(line.front()) && to_lower(line.front()) != 'x') {
      source_.fail(line, "unknown section {}", shown(first_word(line)));
    }
    line = without_row_number(line);
    if (section_ == PortaSection::inequalities) {
      const bool is_equation = read_constraint(source_, line, row_);
      return builder_->add(row_, is_equation, line);
    }
    read_numbers(line);
    if (section_ == PortaSection::order) return read_elimination();
    if (section_ != PortaSection::points && section_ != PortaSection::rays) return;
    row_[0] = section_ == PortaSection::points ? 1 : 0;
    builder_->add(row_, false, line);
  }

  void read_dimension(std::string_view line) {
    const std::string_view word = trimmed(line.substr(line.find('=') + 1));
    const std::size_t dimension = read_count(source_, word, "the dimension");
    source_.check_limit(word, dimension, limits::kDimension, "dimensions");
    row_.resize(dimension + 1);
    section_ = PortaSection::none;
  }

  // "(  3)" may open a row.
  static std::string_view without_row_number(std::string_view line) {
    const std::size_t end = line.find(')');
    const bool has_number = line.starts_with('(') && end != std::string_view::npos &&
                            is_count(trimmed(line.substr(1, end - 1)));
    return has_number ? line.substr(end + 1) : line;
  }

  void read_numbers(std::string_view line) {
    std::size_t count = 0;
    for (std::string_view word = take_word(line); !word.empty(); word = take_word(line)) {
      source_.read_number(word, row_[++count < row_.size() ? count : 0]);
    }
    if (count + 1 == row_.size()) return;
    source_.fail(line, "a line of {} needs {} numbers, and this has {}", shown(header_),
                 row_.size() - 1, count);
  }

  // PORTA's conversion passes over this section too.
  void read_elimination() {
    if (source_.options().purpose != Purpose::project) {
      return source_.warn(header_, "{} is ignored; `optface project` eliminates those variables",
                          shown(header_));
    }
    if (projection_) source_.fail(header_, "a second line asks for a projection");
    projection_.emplace();
    for (std::size_t j = 1; j < row_.size(); ++j) {
      if (sgn(row_[j]) == 0) projection_->push_back(j - 1);
    }
  }

  Source& source_;
  std::string_view rest_;
  PortaSection section_ = PortaSection::none;
  std::string_view header_;
  std::vector<mpq_class> row_;  // empty until the dimension is known
  std::optional<PolyhedronBuilder> builder_;
  std::optional<std::vector<std::size_t>> projection_;
};

}  // namespace

bool opens_porta(std::string_view line) {
  return is_keyword(take_while(line, is_letter), "dim") && trimmed(line).starts_with('=');
}

Description parse_porta(Source& source) { return PortaReader(source).read(); }

}  // namespace optface
