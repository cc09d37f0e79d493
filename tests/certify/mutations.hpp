// Damage to a certificate's text, and what a proof may still say afterwards.
#pragma once

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "support/certificates.hpp"
#include "support/random.hpp"

namespace optface::testing {

inline std::string joined_lines(const std::vector<std::string>& lines) {
  return fmt::format("{}\n", fmt::join(lines, "\n"));
}

// Every record carries weight: without any one, or with any one twice, the certificate fails.
template <class Input>
void expect_each_record_matters(const Input& input, const std::string& text) {
  const std::vector<std::string> lines = split_at(text, '\n');
  for (std::size_t i = 1; i + 1 < lines.size(); ++i) {
    std::vector<std::string> changed = lines;
    changed.erase(changed.begin() + i);
    EXPECT_FALSE(check_text(input, joined_lines(changed)).proof) << "without " << lines[i];
    changed.insert(changed.begin() + i, 2, lines[i]);
    EXPECT_FALSE(check_text(input, joined_lines(changed)).proof) << "with twice " << lines[i];
  }
}

// Changes a few digits and signs.
inline std::string with_typos(std::string text, Random& random) {
  for (long typos = random.between(1, 2); typos > 0; --typos) {
    const std::size_t place = text.find_first_of("0123456789", random.below(text.size()));
    if (place != std::string::npos) text.replace(place, 1, std::to_string(random.between(-1, 4)));
  }
  return text;
}

}  // namespace optface::testing
