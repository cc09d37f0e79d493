#include "optface/io/read/highs_basis.hpp"

#include <algorithm>
#include <array>
#include <numeric>
#include <string>
#include <unordered_map>
#include <vector>

#include "optface/io/read/words.hpp"

namespace optface {
namespace {

std::string as_highs_writes(std::string_view name) {
  std::string written(name);
  std::ranges::replace(written, ' ', '_');
  return written;
}

// Whether HiGHS may have made up this name for what has none, at this position from 0.
bool is_made_up(std::string_view name, std::size_t position) {
  const std::string number = std::to_string(position);
  return name.ends_with(number) &&
         is_any_of(name.substr(0, name.size() - number.size()), {"c", "r", "highs_r"});
}

class HighsBasisReader {
 public:
  HighsBasisReader(const Source& source, const LinearProgram& program)
      : source_(source), program_(program), rest_(source.text()), basis_(slack_basis(program)) {}

  Basis read() && {
    take_word(rest_);
    const std::string_view version = next_word("the version");
    if (!is_any_of(version, {"v1", "v2"})) {
      source_.fail(version, "HiGHS's basis files are read in versions v1 and v2, not {}",
                   shown(version));
    }
    has_names_ = is_keyword(version, "v2");
    if (is_keyword(first_word(rest_), "none")) {
      source_.fail(first_word(rest_), "HiGHS had no basis when it wrote this file");
    }
    expect("Valid");
    read_section("Columns", "column", program_.columns, 0);
    read_section("Rows", "row", program_.rows, program_.columns.size());
    if (const std::string_view more = first_word(rest_); !more.empty()) {
      source_.fail(more, "expected the end of the basis file, found {}", shown(more));
    }
    return std::move(basis_);
  }

 private:
  struct Status {
    std::string_view name;  // empty in version 1
    Place place;
  };

  std::string_view next_word(std::string_view what) {
    const std::string_view word = take_word(rest_);
    if (word.empty()) source_.fail(source_.end(), "expected {}; is the file truncated?", what);
    return word;
  }

  void expect(std::string_view keyword) {
    const std::string_view word = next_word(shown(keyword));
    if (word != keyword) source_.fail(word, "expected {}, found {}", shown(keyword), shown(word));
  }

  Status read_status() {
    // The last status is "nonbasic", at no bound in particular.
    constexpr std::array kPlaces = {Place::lower, Place::basic, Place::upper, Place::zero,
                                    Place::lower};
    source_.poll();
    std::string_view word = next_word("a status");
    std::string_view name;
    if (has_names_) {  // the status ends the line
      const std::string_view more = trimmed(take_line(rest_));
      if (more.empty()) source_.fail(word, "expected a name and a status, found {}", shown(word));
      const std::string_view last = more.substr(more.find_last_of(" \t") + 1);
      name = trimmed({word.data(), last.data()});
      word = last;
    }
    if (word.size() != 1 || word[0] < '0' || word[0] > '4') {
      source_.fail(word, "expected a status from 0 to 4, found {}", shown(word));
    }
    return {name, kPlaces[word[0] - '0']};
  }

  // `first` is the variable of the first item.
  template <class Item>
  void read_section(std::string_view title, const char* kind, const std::vector<Item>& items,
                    std::size_t first) {
    expect("#");
    expect(title);
    const std::string_view count = next_word("a count");
    std::vector<std::size_t> order(items.size());
    std::iota(order.begin(), order.end(), 0);
    if (title == "Rows" && count != std::to_string(order.size())) {  // HiGHS drops free rows of MPS
      std::erase_if(order, [&](std::size_t i) { return items[i].bounds.is_free(); });
    }
    if (count != std::to_string(order.size())) {
      source_.fail(count, "the basis is for {} {}s, and the model has {}", shown(count), kind,
                   items.size());
    }
    std::vector<Status> statuses;
    while (statuses.size() < order.size()) statuses.push_back(read_status());
    if (has_names_) order_by_name(order, statuses, kind, items);
    for (std::size_t k = 0; k < order.size(); ++k) basis_[first + order[k]] = statuses[k].place;
  }

  // The model's order stands if no name but a made-up one disagrees with it, unless the model has
  // every name.
  template <class Item>
  void order_by_name(std::vector<std::size_t>& order, const std::vector<Status>& statuses,
                     const char* kind, const std::vector<Item>& items) const {
    std::vector<std::string> names;
    bool agrees = true;
    bool is_same = true;
    for (std::size_t k = 0; k < order.size(); ++k) {
      names.push_back(as_highs_writes(statuses[k].name));
      if (names[k] == as_highs_writes(items[order[k]].name)) continue;
      is_same = false;
      agrees = agrees && is_made_up(names[k], k);
    }
    if (is_same) return;
    std::unordered_map<std::string, std::size_t> positions;
    for (const std::size_t i : order) {
      source_.poll();
      positions.emplace(as_highs_writes(items[i].name), i);
    }
    const auto is_known = [&](const std::string& name) { return positions.contains(name); };
    if (agrees && !std::ranges::all_of(names, is_known)) return;
    std::vector<bool> is_placed(items.size());
    for (std::size_t k = 0; k < order.size(); ++k) {
      const std::string_view name = statuses[k].name;
      if (!is_known(names[k])) source_.fail(name, "the model has no {} {}", kind, shown(name));
      order[k] = positions[names[k]];
      if (is_placed[order[k]]) source_.fail(name, "{} {} is placed twice", kind, shown(name));
      is_placed[order[k]] = true;
    }
  }

  const Source& source_;
  const LinearProgram& program_;
  std::string_view rest_;
  Basis basis_;
  bool has_names_ = false;
};

}  // namespace

bool is_highs_basis(std::string_view text) {
  return is_any_of(first_word(text), {"highs", "highs_basis_file"});
}

Basis parse_highs_basis(const Source& source, const LinearProgram& program) {
  return HighsBasisReader(source, program).read();
}

}  // namespace optface
