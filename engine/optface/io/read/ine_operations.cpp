#include "optface/io/read/ine_operations.hpp"

#include <charconv>

#include "optface/io/read/words.hpp"

namespace optface {

void OperationLines::read(Source& source, std::string_view word, std::string_view rest) {
  const Purpose purpose = source.options().purpose;
  if (is_any_of(word, {"project", "eliminate", "extract"})) {
    if (purpose != Purpose::project) {
      source.fail(word, "the option {} asks for another polyhedron, which `optface project` finds",
                  shown(word));
    }
    if (!projection_word_.empty()) source.fail(word, "a second line asks for a projection");
    projection_word_ = word;
    projection_ = rest;
  } else if (is_any_of(word, {"redund", "redund_list"})) {
    const bool names_all = is_keyword(word, "redund") && first_word(rest) == "0";
    if (purpose == Purpose::reduce && !names_all) {
      source.warn(word, "the rows after {} are ignored; every row is tested", shown(word));
    } else if (purpose != Purpose::reduce) {
      source.warn(word, "the option {} is ignored; `optface reduce` drops redundant rows",
                  shown(word));
    }
  } else if (purpose != Purpose::volume) {
    source.note(word, "the option {} is ignored; `optface volume` finds it", shown(word));
  }
}

void OperationLines::finish(Source& source, Description& polyhedron) const {
  if (projection_word_.empty()) return;
  const std::size_t d = polyhedron.dimension;
  std::string_view rest = projection_;
  const auto take_number = [&](std::size_t least, const char* what) {
    const std::string_view word = take_word(rest);
    std::size_t value = 0;
    if (!is_count(word) || std::from_chars(word.begin(), word.end(), value).ec != std::errc() ||
        value < least || value > d) {
      source.fail(word.empty() ? projection_word_ : word, "{} needs {} from {} to {}",
                  shown(projection_word_), what, least, d);
    }
    return value;
  };
  // Without columns, lrs's `extract` chooses its own.
  const bool extracts = is_keyword(projection_word_, "extract");
  if (extracts && (!is_count(first_word(rest)) || first_word(rest) == "0")) return;

  std::vector<bool> is_listed(d);
  for (std::size_t count = take_number(0, "a count"); count > 0; --count) {
    const std::size_t j = take_number(1, "as many columns as its count says, each") - 1;
    if (is_listed[j]) source.fail(projection_word_, "column {} is listed twice", j + 1);
    is_listed[j] = true;
  }
  if (is_count(first_word(take_line(rest)))) {
    source.fail(projection_word_, "{} lists more columns than its first number says",
                shown(projection_word_));
  }
  std::vector<std::size_t>& kept = polyhedron.projection.emplace();
  for (std::size_t j = 0; j < d; ++j) {
    if (is_listed[j] != is_keyword(projection_word_, "eliminate")) kept.push_back(j);
  }
  if (extracts && polyhedron.representation == Representation::inequalities) {
    source.warn(projection_word_,
                "'extract' is read as 'project'; lrs solves the equations and deletes the other "
                "columns, which may give another set");
  }
}

}  // namespace optface
