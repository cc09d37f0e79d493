#include "optface/io/read/lp_keywords.hpp"

#include "optface/io/read/words.hpp"

namespace optface {

std::optional<LpHeader> spelled_header(const LpLexer& lexer) {
  const std::string_view word = lexer->text;
  if (is_any_of(word, {"st", "s.t.", "st.", "s.t"})) return {{LpSection::rows}};
  if (is_any_of(word, {"bound", "bounds"})) return {{LpSection::bounds}};
  if (is_any_of(word, {"bin", "binary", "binaries"})) return {{LpSection::binary}};
  if (is_any_of(word, {"semis", "semi-continuous", "sos", "pwlobj"})) {
    return {{LpSection::unsupported}};
  }
  if (is_keyword(word, "end")) return {{LpSection::end}};
  if (!is_any_of(word, {"subject", "such", "semi", "lazy", "user", "gen", "general", "generals",
                        "int", "integer", "integers"})) {
    return std::nullopt;
  }

  const LpToken next = lexer.following();
  const std::string_view second = next.starts_line ? "" : next.text;
  if (is_keyword(word, "semi")) return {{LpSection::unsupported, second == "-" ? 3 : 1}};
  if (is_keyword(word, "lazy") && is_keyword(second, "constraints")) return {{LpSection::rows, 2}};
  if (is_any_of(second, {"constraints", "cuts"})) return {{LpSection::unsupported, 2}};
  if (is_any_of(word, {"lazy", "user"})) return std::nullopt;
  if (!is_any_of(word, {"subject", "such"})) return {{LpSection::general}};
  if (is_any_of(second, {"to", "that"})) return {{LpSection::rows, 2}};
  return std::nullopt;
}

std::string_view leading_comments(std::string_view text) {
  std::string_view rest = text;
  while (first_word(rest).starts_with('\\')) {
    take_while(rest, is_space);
    take_line(rest);
  }
  return text.substr(0, text.size() - rest.size());
}

bool looks_like_arithmetic(std::string_view name) {
  const auto count = [name](char c) { return std::count(name.begin(), name.end(), c); };
  const std::size_t slash = name.rfind('/');
  return count('(') != count(')') || count('[') != count(']') || name.front() == '(' ||
         name.ends_with(';') || name.ends_with(',') || name.front() == ',' ||
         name.ends_with("\u00B2") || name.find("\u00B7") != std::string_view::npos ||
         (slash != std::string_view::npos && is_count(name.substr(slash + 1)));
}

LpWriter writer_of_lp(std::string_view text) {
  const std::string_view comments = leading_comments(text);
  if (comments.find("for model browsing") != std::string_view::npos) return LpWriter::gurobi;
  if (comments.find("MPModelProtoExporter") != std::string_view::npos) return LpWriter::or_tools;
  // PuLP writes the model's name as a comment, the sense, and a label that is not indented.
  const std::string_view title = trimmed(take_line(text));
  const std::string_view sense = trimmed(take_line(text));
  const bool is_pulp = title.starts_with("\\* ") && title.ends_with(" *\\") &&
                       (sense == "Minimize" || sense == "Maximize") &&
                       take_while(text, [](char c) { return !is_space(c); }).ends_with(':');
  return is_pulp ? LpWriter::pulp : LpWriter::other;
}

void refuse_misplaced_words(const Source& source, const LpLexer& lexer) {
  const std::string_view word = lexer->text;
  if (lexer->kind == LpToken::name && !lexer->starts_line && !lexer.before_colon() &&
      spelled_header(lexer)) {
    source.fail(word, "the keyword {} must start its line", shown(word));
  }
  std::string_view line = source.text().substr(0, word.data() + word.size() - source.text().data());
  line.remove_prefix(line.rfind('\n') + 1);
  for (bool is_first = true; !line.empty(); is_first = false) {
    const std::string_view mark = take_word(line);
    if (mark.starts_with("//") || mark == "#" || mark == "%" || (is_first && mark == "*")) {
      source.fail(mark, "{} starts no comment in an LP file; write a backslash", shown(mark));
    }
  }
}

}  // namespace optface
