// The words that head the sections of an LP file, and the marks by which its writer is known.
#pragma once

#include <optional>
#include <string_view>

#include "optface/io/read/lp_lexer.hpp"

namespace optface {

enum class LpSection { rows, bounds, general, binary, unsupported, end };

struct LpHeader {
  LpSection section;
  int tokens = 1;
};

// The section whose header the next words spell, wherever they stand.
std::optional<LpHeader> spelled_header(const LpLexer& lexer);

// The comments above the first statement.
std::string_view leading_comments(std::string_view text);

LpWriter writer_of_lp(std::string_view text);

// Fails if the token, which makes no sense where it stands, is a misplaced keyword or belongs to
// another language's comment.
void refuse_misplaced_words(const Source& source, const LpLexer& lexer);

// Legal names that are more likely pieces of "2(x + y)", "x/2", "x;", ",5x", or a typeset product.
bool looks_like_arithmetic(std::string_view name);

}  // namespace optface
