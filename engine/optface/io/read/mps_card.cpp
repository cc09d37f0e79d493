#include "optface/io/read/mps_card.hpp"

#include "optface/io/read/words.hpp"

namespace optface {
namespace {

std::string_view take_characters(std::string_view& line, std::size_t count) {
  return take_while(line, [&count](char c) { return is_continuation_byte(c) || count-- > 0; });
}

// A tab has no known width. But after the type, at least two columns separate fields.
MpsCard split_at_gaps(std::string_view line, bool typed) {
  MpsCard card;
  if (typed) card.append(take_word(line));
  while (!(line = trimmed(line)).empty() && !card.is_full()) {
    card.append(trimmed(take(line, std::min(line.find('\t'), line.find("  ")))));
  }
  return card;
}

std::optional<MpsCard> split_columns(std::string_view line, bool count_bytes) {
  struct Field {
    std::size_t gap;
    std::size_t width;
  };
  // Numbers may run on into the gap that follows. Columns from 73 number the cards.
  constexpr Field kFields[] = {{1, 2}, {1, 8}, {2, 8}, {2, 14}, {1, 8}, {2, 22}, {1, 0}};
  MpsCard card;
  for (const Field field : kFields) {
    if (!trimmed(take(line, field.gap)).empty()) return std::nullopt;
    const std::string_view text =
        count_bytes ? take(line, field.width) : take_characters(line, field.width);
    card.append(trimmed(text));
    if (text.starts_with("$ ")) break;  // a comment, which keeps to no columns
  }
  return card;
}

}  // namespace

MpsCard MpsCard::split_free(std::string_view line) {
  MpsCard card;
  while (!line.empty() && !card.is_full()) card.append(take_word(line));
  return card;
}

// Editors align characters, and programs align bytes.
std::optional<MpsCard> MpsCard::split_fixed(std::string_view line, bool typed) {
  const std::string_view used = line.substr(0, line.find_last_not_of(" \t") + 1);
  if (used.find('\t') != std::string_view::npos) return split_at_gaps(used, typed);
  const std::optional<MpsCard> card = split_columns(line, false);
  return card ? card : split_columns(line, true);
}

}  // namespace optface
