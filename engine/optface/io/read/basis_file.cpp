#include "optface/io/read/basis_file.hpp"

#include <deque>
#include <unordered_map>
#include <utility>
#include <vector>

#include "optface/io/read/highs_basis.hpp"
#include "optface/io/read/load.hpp"
#include "optface/io/read/mps_card.hpp"
#include "optface/io/read/source.hpp"
#include "optface/io/read/words.hpp"

namespace optface {
namespace {

class BasisReader {
 public:
  BasisReader(const Source& source, const LinearProgram& program)
      : source_(source), basis_(slack_basis(program)), named_(basis_.size()) {
    std::size_t variable = 0;
    for (const auto& column : program.columns) columns_.emplace(column.name, variable++);
    for (const auto& row : program.rows) rows_.emplace(row.name, variable++);
    add_names_without_blanks(columns_);
    add_names_without_blanks(rows_);
  }

  Basis read() && {
    for (std::string_view rest = source_.text(); !rest.empty();) {
      source_.poll();
      const std::string_view line = take_line(rest);
      const std::string_view code = first_word(line);
      if (code.empty() || line.front() == '*' || is_keyword(code, "name")) continue;
      if (is_keyword(code, "endata")) return std::move(basis_);
      read_card(line, code);
    }
    source_.fail(source_.end(), "the basis file ends without ENDATA");
  }

 private:
  using Names = std::unordered_map<std::string_view, std::size_t>;

  // Clp drops the blanks from the names that it writes.
  void add_names_without_blanks(Names& names) {
    Names shorter;
    for (const auto& [name, variable] : names) {
      if (name.find(' ') == std::string_view::npos) continue;
      std::erase(aliases_.emplace_back(name), ' ');
      shorter.emplace(aliases_.back(), variable);
    }
    names.merge(shorter);
  }

  void read_card(std::string_view line, std::string_view code) {
    const bool paired = is_any_of(code, {"xu", "xl"});
    if (!paired && !is_any_of(code, {"ul", "ll", "bs"})) {
      source_.fail(line, "expected XU, XL, UL, LL or BS in a basis file, found {}", shown(code));
    }
    MpsCard card = MpsCard::split_free(line);
    if (const auto fixed = MpsCard::split_fixed(line, true); fixed && is_known(*fixed, paired)) {
      card = *fixed;
    }
    if (card.size() < (paired ? 3U : 2U)) {
      source_.fail(line, "{} needs {}", shown(code), paired ? "a column and a row" : "a column");
    }
    const Place bound = is_any_of(code, {"xu", "ul"}) ? Place::upper : Place::lower;
    place(columns_, "column", card[1], paired || is_keyword(code, "bs") ? Place::basic : bound);
    if (paired) place(rows_, "row", card[2], bound);
  }

  bool is_known(const MpsCard& card, bool paired) const {
    return card.size() >= 2 && columns_.contains(card[1]) &&
           (!paired || (card.size() >= 3 && rows_.contains(card[2])));
  }

  void place(const Names& names, const char* kind, std::string_view name, Place where) {
    const auto found = names.find(name);
    if (found == names.end()) source_.fail(name, "the model has no {} {}", kind, shown(name));
    if (named_[found->second]) source_.fail(name, "{} {} is placed twice", kind, shown(name));
    named_[found->second] = true;
    basis_[found->second] = where;
  }

  const Source& source_;
  std::deque<std::string> aliases_;
  Names columns_;
  Names rows_;
  Basis basis_;
  std::vector<bool> named_;
};

}  // namespace

Basis read_basis(const std::string& path, const LinearProgram& program, const Poll& poll) {
  return parse_basis(load_bytes(path, poll), input_name(path), program, poll);
}

Basis parse_basis(std::string_view text, const std::string& file, const LinearProgram& program,
                  const Poll& poll) {
  const DecodedText decoded = decode_text(std::string(text), file, poll);
  const ReadOptions options{.poll = poll};
  const Source source(decoded, file, options);
  if (is_highs_basis(source.text())) return parse_highs_basis(source, program);
  return BasisReader(source, program).read();
}

}  // namespace optface
