#include "optface/model/names.hpp"

#include <algorithm>
#include <array>
#include <numeric>
#include <stdexcept>
#include <tuple>
#include <unordered_map>
#include <utility>

namespace optface {
namespace {

std::string in_lower_case(std::string_view text) {
  std::string result(text);
  for (char& c : result) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  return result;
}

// Levenshtein's, with a swap of two neighbours as one edit.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  std::vector<std::size_t> last = row;
  std::vector<std::size_t> before_last = row;
  for (std::size_t i = 1; i <= a.size(); ++i) {
    before_last.swap(last);
    last.swap(row);
    row[0] = i;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      row[j] =
          std::min({last[j] + 1, row[j - 1] + 1, last[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
        row[j] = std::min(row[j], before_last[j - 2] + 1);
      }
    }
  }
  return row.back();
}

// After a mismatch, only the last `*` needs to take one more character.
bool matches_pattern(std::string_view pattern, std::string_view name) {
  const auto next_character = [&](std::size_t n) {
    for (++n; n < name.size() && (name[n] & 0xC0) == 0x80;) ++n;
    return n;
  };
  std::optional<std::size_t> after_star;
  std::size_t star_end = 0;
  std::size_t p = 0;
  for (std::size_t n = 0; n < name.size();) {
    if (p < pattern.size() && pattern[p] == '*') {
      after_star = ++p;
      star_end = n;
    } else if (p < pattern.size() && (pattern[p] == '?' || pattern[p] == name[n])) {
      n = pattern[p++] == '?' ? next_character(n) : n + 1;
    } else if (after_star) {
      p = *after_star;
      n = star_end = next_character(star_end);
    } else {
      return false;
    }
  }
  return pattern.find_first_not_of('*', p) == std::string_view::npos;
}

// The columns or the rows, and those of them that are chosen so far.
class NameList {
 public:
  NameList(std::vector<std::string_view> all, bool wanted)
      : names(std::move(all)), is_wanted(wanted), is_chosen_(names.size()) {
    for (std::size_t i = 0; i < names.size(); ++i) places_.emplace(names[i], i);
  }

  bool has(std::string_view name) const { return places_.contains(name); }
  // Returns whether anything matches. Chooses it only if this kind is wanted.
  bool choose(std::string_view pattern, bool is_literal) {
    if (is_literal) return has(pattern) && add(places_.at(pattern));
    bool found = false;
    for (std::size_t i = 0; i < names.size(); ++i) {
      if (matches_pattern(pattern, names[i])) found = add(i);
    }
    return found;
  }

  std::vector<std::string_view> names;
  bool is_wanted;
  std::vector<std::size_t> chosen;

 private:
  bool add(std::size_t i) {
    if (is_wanted && !is_chosen_[i]) chosen.push_back(i);
    is_chosen_[i] = true;
    return true;
  }

  std::vector<bool> is_chosen_;
  std::unordered_map<std::string_view, std::size_t> places_;
};

}  // namespace

std::string suggest_names(std::string_view typed, const std::vector<std::string_view>& names) {
  constexpr std::size_t kMostSuggestions = 3;
  const std::string wanted = in_lower_case(typed);
  const std::size_t most_edits = std::min<std::size_t>((wanted.size() + 1) / 3, 3);
  std::vector<std::tuple<std::size_t, std::size_t, std::size_t>> near;  // edits, length, place
  for (std::size_t i = 0; i < names.size() && !wanted.empty(); ++i) {
    const std::string name = in_lower_case(names[i]);
    if (name.find(wanted) != std::string::npos) {
      near.emplace_back(0, name.size(), i);
    } else if (name.size() <= wanted.size() + most_edits &&
               wanted.size() <= name.size() + most_edits) {
      const std::size_t edits = edit_distance(wanted, name);
      if (edits <= most_edits) near.emplace_back(edits, name.size(), i);
    }
  }
  std::ranges::sort(near);
  const std::size_t count = std::min(near.size(), kMostSuggestions);
  std::string text;
  for (std::size_t k = 0; k < count; ++k) {
    text += k == 0 ? "; did you mean '" : k + 1 == count ? " or '" : ", '";
    text.append(names[std::get<2>(near[k])]) += '\'';
  }
  return count == 0 ? text : text + '?';
}

ChosenNames choose_names(const LinearProgram& program, const std::vector<std::string>& patterns,
                         NameKinds kinds) {
  if (patterns.empty()) return {};
  NameList columns(names_of(program.columns), kinds.columns);
  NameList rows(names_of(program.rows), kinds.rows);
  for (const std::string& pattern : patterns) {
    const bool is_literal = pattern.find_first_of("*?") == std::string::npos ||
                            (kinds.columns && columns.has(pattern)) ||
                            (kinds.rows && rows.has(pattern));
    const bool is_column = columns.choose(pattern, is_literal);
    const bool is_row = rows.choose(pattern, is_literal);
    if ((is_column && kinds.columns) || (is_row && kinds.rows)) continue;

    const std::string quoted = '\'' + pattern + '\'';
    if (is_row) throw std::invalid_argument(quoted + " names only rows: ask for the dual side");
    if (is_column) {
      throw std::invalid_argument(quoted + " names only variables: ask for the primal side");
    }
    std::vector<std::string_view> names;
    for (const NameList* list : {&columns, &rows}) {
      if (list->is_wanted) names.insert(names.end(), list->names.begin(), list->names.end());
    }
    std::string bare = pattern;
    std::erase(bare, '*');
    const char* noun = !kinds.rows ? "variable" : kinds.columns ? "variable or row" : "row";
    throw std::invalid_argument(std::string("no ") + noun +
                                (is_literal ? " is named " : " matches ") + quoted +
                                suggest_names(bare, names));
  }
  return {std::move(columns.chosen), std::move(rows.chosen)};
}

}  // namespace optface
