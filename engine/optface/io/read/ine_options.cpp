#include "optface/io/read/ine_options.hpp"

#include "optface/io/read/limits.hpp"
#include "optface/io/read/number.hpp"
#include "optface/io/read/polyhedron_builder.hpp"
#include "optface/io/read/words.hpp"

namespace optface {
namespace {

enum class IneOption {
  none,
  // These are obeyed, or refused.
  begin,
  representation,
  hull,
  nonnegative,
  linearity,
  objective,
  projection,
  operation,
  other_polyhedron,
  // These ask for more output, or less.
  lp_only,
  redundancy,
  relation,
  tight_rows,
  count_only,
  cut_search,
  other_output,
  // These change only how another program works, or its trace.
  tuning,
};

IneOption ine_option(std::string_view word) {
  using enum IneOption;
  if (word.empty() || !is_letter(word.front())) return none;
  if (is_keyword(word, "begin")) return begin;
  if (is_any_of(word, {"h-representation", "v-representation"})) return representation;
  if (is_keyword(word, "hull")) return hull;
  if (is_keyword(word, "nonnegative")) return nonnegative;
  if (is_any_of(word, {"linearity", "equality", "partial_enum"})) return linearity;
  if (is_any_of(word, {"maximize", "minimize", "maximise", "minimise"})) return objective;
  if (is_any_of(word, {"project", "eliminate"})) return projection;
  if (is_any_of(word, {"voronoi", "preprojection"})) return other_polyhedron;
  if (is_any_of(word, {"lponly", "lponly_d", "lponly_r", "lponly_rd"})) return lp_only;
  if (is_any_of(word, {"extract", "volume", "redund", "redund_list"})) return operation;
  if (is_any_of(word, {"testlin", "vertex_listing", "facet_listing"})) return redundancy;
  if (is_any_of(word, {"incidence", "adjacency", "input_incidence", "input_adjacency"})) {
    return relation;
  }
  if (is_any_of(word, {"printcobasis", "printslack"})) return tight_rows;
  if (is_keyword(word, "countonly")) return count_only;
  if (is_any_of(word, {"maxdepth", "mindepth", "maxoutput", "maxcobases", "maxincidence",
                       "truncate", "bound", "restart", "estimates", "strict_inequality"})) {
    return cut_search;
  }
  if (is_any_of(word,
                {"geometric", "allbases", "triangulation", "find_interior", "tope_listing"})) {
    return other_output;
  }
  if (is_any_of(
          word,
          {"verbose",     "debug",        "startingcobasis", "digits",     "cache",     "seed",
           "threads",     "dualperturb",  "noredundcheck",   "minindex",   "maxindex",  "mincutoff",
           "maxcutoff",   "mixcutoff",    "lexmin",          "lexmax",     "random",    "algebraic",
           "criss-cross", "dual-simplex", "dynout_off",      "stdout_off", "logfile_on"})) {
    return tuning;
  }
  return none;
}

// Empty at the end of the line, which it does not pass.
std::string_view take_word_in_line(std::string_view& text) {
  take_while(text, [](char c) { return c == ' ' || c == '\t'; });
  return take_while(text, [](char c) { return !is_space(c); });
}

// The letters that a line opens with, whatever stands between them.
std::string opening_letters(std::string_view text) {
  text = text.substr(0, 32);
  std::string letters;
  for (const char c : take_line(text)) {
    if (is_letter(c)) letters += to_lower(c);
  }
  return letters;
}

// A whole line that differs from "V-representation" only in punctuation. Such a line must not pass
// as prose, since the default is H.
bool spells_representation(std::string_view line) {
  return is_letter(line.front()) &&
         is_any_of(opening_letters(line), {"hrepresentation", "vrepresentation"});
}

// Whether `word` is only the start of an option that changes the polyhedron.
bool is_cut_option(std::string_view word) {
  for (const std::string_view option : {"linearity", "equality", "partial_enum", "hull"}) {
    if (word.size() < option.size() && is_keyword(word, option.substr(0, word.size()))) return true;
  }
  return false;
}

// A count k, and then k more.
bool opens_counted_list(const Source& source, std::string_view text) {
  if (!is_count(first_word(text))) return false;
  std::size_t k = read_count(source, take_word(text), "a count");
  while (k > 0 && is_count(take_word(text))) --k;
  return k == 0;
}

}  // namespace

bool opens_ine_comment(std::string_view word) {
  return word.front() == '*' || word.front() == '%' || word.front() == '!' || word.front() == '#';
}

bool opens_like_number(std::string_view word) {
  return !word.empty() && (is_digit(word[0]) || word[0] == '-' || word[0] == '+' ||
                           word[0] == '.' || typographic_minus(word) != 0);
}

std::string_view IneOptionReader::read_opening() {
  for (rest_ = source_.text(); options_.begin.empty(); read_line()) {
    if (rest_.empty()) source_.fail_as_truncated("'begin'");
  }
  return rest_;
}

IneOptions IneOptionReader::read_closing(std::string_view text) && {
  for (rest_ = text; !rest_.empty();) read_line();
  if (!doubtful_.empty() && options_.representation == Representation::inequalities) {
    source_.warn(doubtful_,
                 "{} is read as prose, and the rows as inequalities; lrs would take it as an "
                 "option, so add a line H-representation or V-representation",
                 shown(doubtful_));
  }
  return std::move(options_);
}

// With the numbers that belong to its options. Stops after `begin`.
void IneOptionReader::read_line() {
  take_while(rest_, is_space);
  const bool is_opening = options_.begin.empty();
  if (!rest_.empty() && spells_representation(rest_) &&
      ine_option(first_word(rest_)) == IneOption::none) {
    return declare(first_word(take_line(rest_)), false);
  }
  bool follows_prose = false;
  for (;;) {
    source_.poll();
    const std::string_view word = take_word_in_line(rest_);
    if (word.empty() || opens_ine_comment(word)) break;
    if (opens_like_number(word)) continue;
    if (is_option_here(word, follows_prose)) {
      read_option(word, follows_prose);
      if (is_opening && !options_.begin.empty()) return;
      follows_prose = false;
    } else {
      remark_on_prose(word, !follows_prose);
      follows_prose = true;
    }
  }
  take_line(rest_);
}

// `rest_` follows the word.
bool IneOptionReader::is_option_here(std::string_view word, bool follows_prose) const {
  using enum IneOption;
  const IneOption option = ine_option(word);
  if (option == none) return false;
  const bool is_opening = options_.begin.empty();
  if (!follows_prose && (!is_opening || option == representation)) return true;

  std::string_view ahead = rest_;
  const std::string_view next = take_word_in_line(ahead);
  const bool ends_clause = next.empty() || opens_ine_comment(next) || ine_option(next) != none;
  if (!follows_prose) return ends_clause || opens_like_number(next);
  ahead = rest_;
  switch (option) {
    case representation: return is_opening && ends_clause;
    case linearity:
    case projection: return opens_counted_list(source_, rest_);
    case begin:
      return is_opening && (is_count(take_word(ahead)) || first_word(rest_).starts_with("**")) &&
             is_count(take_word(ahead));
    case objective: {
      const std::string_view constant = take_word(ahead);
      return opens_like_number(constant) && opens_like_number(take_word(ahead));
    }
    default: return !is_opening && (ends_clause || opens_like_number(next));
  }
}

void IneOptionReader::read_option(std::string_view word, bool follows_prose) {
  switch (ine_option(word)) {
    case IneOption::begin:
      if (!options_.begin.empty())
        source_.fail(word, "a second 'begin'; a file holds one polyhedron");
      options_.begin = word;
      return;
    case IneOption::representation: return declare(word, follows_prose);
    case IneOption::hull: options_.representation = Representation::generators; return;
    case IneOption::nonnegative:
      if (options_.begin.empty()) {
        options_.nonnegative = word;
      } else {
        source_.warn(word,
                     "'nonnegative' after 'end' is ignored, as by lrs; put it before 'begin'");
      }
      return;
    case IneOption::linearity: return read_linearities(word);
    case IneOption::objective:
      if (!options_.objective_word.empty()) source_.fail(word, "a second objective");
      options_.objective_word = word;
      options_.objective = rest_;
      return remark_on_ignored(word);
    case IneOption::projection:
    case IneOption::operation: options_.operations.read(source_, word, rest_); return;
    case IneOption::other_polyhedron:
      source_.fail(word, "the option {} asks for another polyhedron, and is not supported",
                   shown(word));
    default: return remark_on_ignored(word);
  }
}

void IneOptionReader::read_linearities(std::string_view keyword) {
  if (std::exchange(has_linearity_line_, true)) {
    source_.warn(keyword, "this {} replaces the earlier one, as in lrs and cddlib", shown(keyword));
  }
  std::vector<std::string_view>& rows = options_.linearities;
  rows.clear();
  for (std::size_t k = read_count(source_, take_word(rest_), "the number of linearities"); k > 0;
       --k) {
    const std::string_view word = take_word(rest_);
    read_count(source_, word, "a row number, as the count after 'linearity' promises");
    source_.check_limit(word, rows.size() + 1, limits::kRows, "rows");
    rows.push_back(word);
  }
  if (std::string_view ahead = rest_; opens_like_number(take_word_in_line(ahead))) {
    source_.fail(keyword, "{} lists more rows than its first number says", shown(keyword));
  }
}

void IneOptionReader::declare(std::string_view word, bool follows_prose) {
  const Representation representation =
      to_lower(word.front()) == 'h' ? Representation::inequalities : Representation::generators;
  if (is_declared_ && options_.representation != representation) {
    if (!follows_prose)
      source_.fail(word, "the file is declared both an H- and a V-representation");
    return source_.warn(word, "{} is read as prose, since the file is declared otherwise above",
                        shown(word));
  }
  is_declared_ |= !follows_prose;
  options_.representation = representation;
  doubtful_ = {};
}

// Each kind has its own sentence, so that none hides behind another.
void IneOptionReader::remark_on_ignored(std::string_view word) {
  const std::string name = shown(word);
  switch (ine_option(word)) {
    case IneOption::objective:
    case IneOption::lp_only:
      if (as_program_) return;
      return source_.note(word, "the option {} is ignored here; `optface solve` optimises", name);
    case IneOption::redundancy:
      if (source_.options().purpose == Purpose::reduce) return;
      return source_.warn(word, "the option {} is ignored; `optface reduce` drops redundant rows",
                          name);
    case IneOption::relation: {
      std::string flag(word);
      for (char& c : flag) c = c == '_' ? '-' : to_lower(c);
      return source_.note(word, "the option {} is ignored; `optface enumerate --{}` gives it", name,
                          flag);
    }
    case IneOption::tight_rows:
      return source_.note(
          word, "the option {} is ignored; `optface enumerate --incidence` lists the tight rows",
          name);
    case IneOption::count_only:
      return source_.note(word, "the option {} is ignored; `optface enumerate --count` only counts",
                          name);
    case IneOption::cut_search:
      return source_.warn(word, "the option {} is ignored; the answer is complete", name);
    case IneOption::other_output:
      return source_.note(word, "the option {} is ignored; optface has no such output", name);
    default: return;
  }
}

// Warns of words that may have been meant as options, and would then change the polyhedron.
// `is_first` says that only options come before it in its line.
void IneOptionReader::remark_on_prose(std::string_view word, bool is_first) {
  if (source_.text().end() == word.end() && is_cut_option(word)) {
    source_.fail(word, "the file ends with {}; is it truncated?", shown(word));
  }
  const IneOption option = ine_option(word);
  const std::string letters = opening_letters({word.data(), word.size() + rest_.size()});
  std::string_view ahead = rest_;
  const bool has_count = is_count(take_word_in_line(ahead));
  const bool is_misspelt =
      is_first && ((is_any_of(word.substr(0, 3), {"lin", "equ", "par"}) && has_count) ||
                   letters.starts_with("nonneg") || (letters.starts_with("vre") && !is_declared_));
  const bool may_be_option = option == IneOption::nonnegative || is_keyword(word, "voronoi") ||
                             (option == IneOption::linearity && (is_first || has_count));
  if (is_misspelt || may_be_option) {
    source_.warn(word, "{} is read as prose, not as an option", shown(word));
  } else if (option == IneOption::hull || letters.starts_with("vrepresentation")) {
    if (!is_declared_ || word == "hull") doubtful_ = word;
  } else if (is_first && !options_.begin.empty() && letters != "nofeasiblesolution") {
    source_.note(word, "{} is no option that optface knows, and is ignored", shown(word));
  }
}

}  // namespace optface
