// MPS, free and fixed. The two differ only in how a line is cut into fields.
#include <utility>
#include <vector>

#include "optface/io/read/formats.hpp"
#include "optface/io/read/limits.hpp"
#include "optface/io/read/mps_card.hpp"
#include "optface/io/read/mps_objective.hpp"
#include "optface/io/read/number.hpp"
#include "optface/io/read/program_builder.hpp"
#include "optface/io/read/words.hpp"

namespace optface {
namespace {

enum class MpsSection { name, sense, objective_name, rows, columns, rhs, ranges, bounds, end };

std::optional<MpsSection> mps_section(std::string_view word) {
  if (is_keyword(word, "name")) return MpsSection::name;
  if (is_any_of(word, {"objsense", "objsens", "objsen"})) return MpsSection::sense;
  if (is_keyword(word, "objname")) return MpsSection::objective_name;
  if (is_any_of(word, {"rows", "lazycons"})) return MpsSection::rows;
  if (is_keyword(word, "columns")) return MpsSection::columns;
  if (is_keyword(word, "rhs")) return MpsSection::rhs;
  if (is_keyword(word, "ranges")) return MpsSection::ranges;
  if (is_keyword(word, "bounds")) return MpsSection::bounds;
  if (is_keyword(word, "endata")) return MpsSection::end;
  return std::nullopt;
}

class MpsReader {
 public:
  MpsReader(Source& source, bool fixed)
      : source_(source), builder_(source), goal_(source), fixed_(fixed), rest_(source.text()) {}

  std::size_t bytes_unread() const { return rest_.size(); }

  LinearProgram read() {
    while (section_ != MpsSection::end) {
      if (rest_.empty()) source_.fail_as_truncated("ENDATA");
      source_.poll();
      read_line(take_line(rest_));
      skip_empty_lines(rest_);
    }
    check_trailer(rest_);
    if (!objective_name_.empty() && !objective_) {
      source_.fail(objective_name_, "OBJNAME {} is not an N row", shown(objective_name_));
    }
    for (std::size_t i = 0; i < rows_.size(); ++i) settle_row(i);
    for (std::size_t j = 0; j < columns_.size(); ++j) settle_column(j);
    program_ = builder_.finish(std::move(program_));
    goal_.settle(program_, objective_ ? rows_[*objective_].rhs : "");
    return std::move(program_);
  }

 private:
  struct DeclaredRow {
    char type = 'n';
    std::size_t position = 0;      // in the program, unless the type is n
    std::size_t columns_seen = 0;  // as of its last entry
    std::string_view rhs{};
    std::string_view range{};
  };
  struct DeclaredColumn {
    bool marked = false;  // as integer
    bool integer = false;
    std::string_view lower{};  // where each end was given
    std::string_view upper{};
  };

  void read_line(std::string_view line) {
    const MpsCard words = MpsCard::split_free(line);
    if (words.size() == 0) return;
    if (is_comment(line, words)) return goal_.read_comment(line);
    if (std::exchange(awaits_sense_, false)) return goal_.read_sense(trimmed(line));
    if (read_header(line, words)) return;
    if (section_ < MpsSection::rows) return read_preamble(trimmed(line));

    const bool typed = section_ == MpsSection::rows || section_ == MpsSection::bounds;
    const std::optional<MpsCard> card = fixed_ ? MpsCard::split_fixed(line, typed) : words;
    if (!card || card->size() == 0) {
      source_.fail(line, "the line keeps neither to the columns of fixed MPS nor to free MPS");
    }
    if (section_ == MpsSection::rows) return read_row(*card);
    if (section_ == MpsSection::columns) return read_entries(without_comment(*card, 1), line);
    if (section_ == MpsSection::bounds) return read_bound(*card);
    read_row_values(without_comment(*card, 1));
  }

  // An indented '*' may also open a name.
  bool is_comment(std::string_view line, const MpsCard& words) const {
    return words[0].front() == '*' &&
           (line.front() == '*' || words.size() < 2 ||
            !(row_names_.find(words[0]) || row_names_.find(words[1]) || fixed_));
  }

  // A '$' where a row's name belongs opens a comment. Names are expected from field `first` on.
  MpsCard without_comment(MpsCard card, std::size_t first) const {
    for (std::size_t i = first; i < card.size(); ++i) {
      if (card[i].front() == '$' && !row_names_.find(card[i])) card.truncate(i);
    }
    return card;
  }

  // Data may start in column 1 and a header may be indented, so the number of words decides too.
  bool read_header(std::string_view line, const MpsCard& words) {
    const bool in_margin = !is_space(line.front());
    const bool in_preamble = section_ < MpsSection::rows;
    if (!in_margin && !in_preamble && words.size() > 1) return false;
    if (section_ == MpsSection::objective_name && objective_name_.empty()) return false;
    refuse_nonlinear(words[0]);
    const std::optional<MpsSection> next = mps_section(words[0]);
    if (!next && in_margin && !in_preamble && words.size() == 1) {
      source_.fail(line, "unknown section {}", shown(words[0]));
    }
    if (!next) return false;
    const bool has_data = words.size() > 2 || (words.size() == 2 && row_names_.find(words[0]));
    if (has_data && !in_preamble) return false;

    take_word(line);
    if (*next == MpsSection::sense && !in_preamble) {  // it interrupts no section
      awaits_sense_ = words.size() == 1;
      if (!awaits_sense_) goal_.read_sense(trimmed(line));
      return true;
    }
    enter(*next, words[0]);
    if (*next == MpsSection::name) {
      program_.name = trimmed(line);
    } else if (*next < MpsSection::rows && words.size() > 1) {
      read_preamble(trimmed(line));
    }
    return true;
  }

  void enter(MpsSection next, std::string_view header) {
    const bool follows_rows = next == MpsSection::columns || is_keyword(header, "lazycons");
    const bool misplaced = follows_rows                 ? section_ != MpsSection::rows
                           : next > MpsSection::columns ? section_ < MpsSection::columns
                                                        : section_ >= MpsSection::rows;
    if (misplaced) {
      source_.fail(header,
                   "{} is out of place; the order is NAME, OBJSENSE, OBJNAME, ROWS, LAZYCONS, "
                   "COLUMNS, RHS, RANGES, BOUNDS, ENDATA",
                   shown(header));
    }
    section_ = next;
  }

  void refuse_nonlinear(std::string_view word) const {
    const auto refuse = [&](const char* content) {
      source_.fail(word, "section {} holds {}; optface solves linear programs", word, content);
    };
    if (is_any_of(word, {"quadobj", "qmatrix", "qsection", "qcmatrix"})) refuse("quadratic terms");
    if (is_keyword(word, "csection")) refuse("cones");
    if (is_any_of(word, {"sos", "sets"})) refuse("special ordered sets");
    if (is_keyword(word, "indicators")) refuse("indicator constraints");
  }

  // Old quadratic programs keep their matrix after the first ENDATA.
  void check_trailer(std::string_view rest) {
    while (!rest.empty()) {
      const std::string_view word = first_word(take_line(rest));
      if (word.empty() || word.front() == '*') continue;
      refuse_nonlinear(word);
      source_.warn(word, "a line after ENDATA is ignored");
    }
  }

  void read_preamble(std::string_view text) {
    if (section_ == MpsSection::sense) {
      goal_.read_sense(text);
    } else if (section_ == MpsSection::objective_name && objective_name_.empty()) {
      objective_name_ = text;
    } else {
      source_.fail(text, "expected NAME, OBJSENSE or ROWS, found {}", shown(text));
    }
  }

  void read_row(MpsCard card) {
    card = without_comment(card, 2);
    if (card.size() != 2 || !is_any_of(card[0], {"n", "l", "g", "e"})) {
      source_.fail(card[0], "a line of ROWS is a type (N, L, G or E) and a name");
    }
    const std::string_view name = card[1];
    source_.check_limit(name, rows_.size() + 1, limits::kRows, "rows");
    if (!row_names_.insert(name, rows_.size())) {
      source_.fail(name, "row {} is declared twice", shown(name));
    }
    DeclaredRow row{to_lower(card[0].front())};
    if (row.type != 'n') {
      row.position = builder_.add_row(name, name);
    } else if (objective_name_.empty() ? !objective_ : name == objective_name_) {
      objective_ = rows_.size();
    }
    rows_.push_back(row);
  }

  std::size_t find_row(std::string_view name) const {
    const std::optional<std::size_t> i = row_names_.find(name);
    if (!i) source_.fail(name, "row {} is not declared in ROWS", shown(name));
    return *i;
  }

  void read_entries(const MpsCard& card, std::string_view line) {
    if (card.size() == 3 && is_any_of(card[1], {"'marker'", "\"marker\"", "marker"}) &&
        !row_names_.find(card[1])) {
      return read_marker(card[2]);
    }
    // In fixed MPS, a blank name continues the column.
    const bool continues = fixed_ && !columns_.empty() && trimmed(line.substr(0, 14)).empty();
    const std::size_t first = continues ? 0 : 1;
    if (card.size() != first + 2 && card.size() != first + 4) {
      source_.fail(card[0], "a line of COLUMNS is a column and one or two pairs of row and value");
    }
    if (!continues && card[0] != column_name_) start_column(card[0]);
    const std::size_t j = columns_.size() - 1;
    for (std::size_t k = first; k < card.size(); k += 2) {
      const std::size_t i = find_row(card[k]);
      if (std::exchange(rows_[i].columns_seen, j + 1) == j + 1) {
        source_.fail(card[k], "column {} has two entries in row {}", shown(column_name_),
                     shown(card[k]));
      }
      source_.read_number(card[k + 1], i == objective_ ? builder_.column(j).cost
                                       : rows_[i].type == 'n'
                                           ? discarded_
                                           : builder_.add_term(rows_[i].position, j, card[k]));
    }
  }

  void read_marker(std::string_view kind) {
    marked_ = is_any_of(kind, {"'intorg'", "\"intorg\"", "intorg"});
    if (!marked_ && !is_any_of(kind, {"'intend'", "\"intend\"", "intend"})) {
      source_.fail(kind, "a marker is 'INTORG' or 'INTEND', not {}", shown(kind));
    }
  }

  void start_column(std::string_view name) {
    if (!column_names_.insert(name, columns_.size())) {
      source_.fail(name, "column {} resumes after other columns", shown(name));
    }
    const std::size_t j = builder_.add_column(name, name);
    columns_.push_back({marked_});
    column_name_ = name;
    if (marked_) mark_integer(j, name);
  }

  void mark_integer(std::size_t j, std::string_view where) {
    if (!std::exchange(columns_[j].integer, true)) builder_.mark_integer(j, where);
  }

  // Each of RHS, RANGES and BOUNDS may hold several named sets, of which the first counts.
  bool is_first_set(std::string_view& first, std::string_view set) {
    if (first.empty()) first = set;
    if (set.empty() || set == first) return true;
    source_.warn(set, "set {} is ignored; only the first, {}, is read", shown(set), shown(first));
    return false;
  }

  // A line of RHS or RANGES.
  void read_row_values(const MpsCard& card) {
    const bool is_rhs = section_ == MpsSection::rhs;
    if (card.size() < 2 || card.size() > 5) {
      source_.fail(card[0], "expected a set's name and one or two pairs of row and value");
    }
    const std::size_t first = card.size() % 2;
    const bool counts =
        is_first_set(is_rhs ? rhs_set_ : range_set_, first == 1 ? card[0] : std::string_view());
    for (std::size_t k = first; k < card.size(); k += 2) {
      DeclaredRow& row = rows_[find_row(card[k])];
      if (!counts) continue;
      std::string_view& value = is_rhs ? row.rhs : row.range;
      if (!value.empty()) {
        source_.fail(card[k], "row {} has two {}", shown(card[k]),
                     is_rhs ? "right-hand sides" : "ranges");
      }
      value = card[k + 1];
    }
  }

  void read_bound(MpsCard card) {
    const std::string_view type = card[0];
    if (is_any_of(type, {"sc", "si"})) {
      source_.fail(type, "{} makes a column semi-continuous; optface solves linear programs", type);
    }
    const bool needs_value = is_any_of(type, {"lo", "up", "fx", "li", "ui"});
    if (!needs_value && !is_any_of(type, {"fr", "mi", "pl", "bv"})) {
      source_.fail(type, "unknown bound type {}", shown(type));
    }
    for (std::size_t i = 3; i < card.size(); ++i) {
      if (card[i].front() == '$') card.truncate(i);
    }
    if (card.size() < (needs_value ? 3 : 2) || card.size() > 4) {
      source_.fail(type, "a line of BOUNDS is a type, a set's name, a column and a value");
    }
    // Some writers put a dummy value after the types that need none.
    const bool has_set =
        card.size() == 4 || (card.size() == 3 && !needs_value &&
                             (column_names_.find(card[2]) || !column_names_.find(card[1])));
    const std::string_view name = card[has_set ? 2 : 1];
    std::optional<std::size_t> j = column_names_.find(name);
    if (!j && needs_value && !has_set && column_names_.find(card[2])) {
      source_.fail(name, "the {} bound of column {} has no value", type, shown(card[2]));
    }
    if (!j && card.size() == 4 && column_names_.find(card[3]) && !parse_number(card[3])) {
      source_.fail(name, "column {} is not declared in COLUMNS", shown(name));
    }
    if (!is_first_set(bound_set_, has_set ? card[1] : std::string_view())) return;
    if (!j) {
      source_.warn(name, "column {} is not in COLUMNS, and is read as a new one with no entries",
                   shown(name));
      j = columns_.size();
      marked_ = false;
      start_column(name);
    }
    apply_bound(*j, type, needs_value ? builder_.bound(card[card.size() - 1]) : Bound{});
  }

  void apply_bound(std::size_t j, std::string_view type, const Bound& bound) {
    const auto set_end = [&](std::optional<mpq_class>& end, std::string_view& given, bool upper) {
      if (!std::exchange(given, type).empty()) {
        source_.fail(type, "column {} has two {} bounds", shown(builder_.column(j).name),
                     upper ? "upper" : "lower");
      }
      end = upper ? builder_.upper(bound) : builder_.lower(bound);
      if (is_any_of(type, {"fr", "mi", "pl"})) end.reset();
      if (is_keyword(type, "bv")) end = upper ? 1 : 0;
    };
    Interval& bounds = builder_.column(j).bounds;
    if (!is_any_of(type, {"up", "ui", "pl"})) set_end(bounds.lower, columns_[j].lower, false);
    if (!is_any_of(type, {"lo", "li", "mi"})) set_end(bounds.upper, columns_[j].upper, true);
    if (is_any_of(type, {"bv", "li", "ui"})) mark_integer(j, type);
  }

  void settle_row(std::size_t i) {
    const DeclaredRow& row = rows_[i];
    if (row.type == 'n') return;
    const Bound rhs = row.rhs.empty() ? Bound{} : builder_.bound(row.rhs);
    Interval& bounds = builder_.row(row.position).bounds;
    if (row.type != 'l') bounds.lower = builder_.lower(rhs);
    if (row.type != 'g') bounds.upper = builder_.upper(rhs);
    if (row.range.empty()) return;

    if (rhs.infinite) source_.fail(row.range, "a range needs a finite right-hand side");
    const Bound range = builder_.bound(row.range);
    const bool upward = row.type == 'g' || (row.type == 'e' && sgn(range.value) > 0);
    std::optional<mpq_class>& end = upward ? bounds.upper : bounds.lower;
    end = rhs.value + (upward ? 1 : -1) * abs(range.value);
    if (range.infinite) end.reset();
  }

  void settle_column(std::size_t j) {
    const DeclaredColumn& column = columns_[j];
    if (!column.lower.empty()) return;
    Interval& bounds = builder_.column(j).bounds;
    if (column.marked && column.upper.empty()) bounds.upper = 1;
    if (bounds.upper && sgn(*bounds.upper) < 0) {
      bounds.lower.reset();
      source_.warn(column.upper,
                   "column {} has a negative upper bound and no lower bound; its "
                   "lower bound is read as -infinity",
                   shown(builder_.column(j).name));
    }
  }

  Source& source_;
  ProgramBuilder builder_;
  MpsObjective goal_;
  const bool fixed_;
  std::string_view rest_;
  LinearProgram program_;
  MpsSection section_ = MpsSection::name;
  bool awaits_sense_ = false;  // after a late OBJSENSE
  std::string_view objective_name_;
  std::optional<std::size_t> objective_;
  NameTable row_names_;
  NameTable column_names_;
  std::vector<DeclaredRow> rows_;
  std::vector<DeclaredColumn> columns_;
  std::string_view column_name_;
  bool marked_ = false;
  std::string_view rhs_set_;
  std::string_view range_set_;
  std::string_view bound_set_;
  mpq_class discarded_;
};

}  // namespace

// A file that fails as free MPS is read again as fixed. If that fails too, the reading that came
// further knows the cause.
LinearProgram parse_mps(Source& source) {
  if (!holds_keyword(source.text(), "endata")) source.fail_as_truncated("ENDATA");
  const Source untouched = source;
  std::optional<MpsReader> reader(std::in_place, source, false);
  try {
    return reader->read();
  } catch (const FileError&) {
    const std::size_t unread_as_free = reader->bytes_unread();
    source = untouched;
    try {
      return reader.emplace(source, true).read();
    } catch (const FileError&) {
      if (reader->bytes_unread() < unread_as_free) throw;
    }
    throw;
  }
}

}  // namespace optface
