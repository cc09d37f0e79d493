#include "optface/io/write/csv.hpp"

#include <algorithm>
#include <array>

#include "optface/io/write/stop_marks.hpp"

namespace optface {

std::string csv_name(std::string_view name) {
  // Spreadsheets skip blanks, and in East Asian languages take the wide signs for the narrow ones.
  constexpr std::array kOpenings = {"=",  "+",  "-",  "@",  "'",  " ", "\t",
                                    "\r", "\n", "＝", "＋", "－", "＠"};
  const bool guarded = std::any_of(kOpenings.begin(), kOpenings.end(),
                                   [&](const char* opening) { return name.starts_with(opening); });
  std::string cell = guarded ? "'" : "";
  for (const char c : name) cell.append(c == '"' ? 2 : 1, c);
  return cell.find_first_of("\",; \t\r\n") == std::string::npos ? cell : '"' + cell + '"';
}

std::string CsvNumbers::operator()(const Rational& value) const {
  if (decimals_) return (*decimals_)(value);
  return (value.sign() > 0 && !value.is_integer() ? "+" : "") + value.to_string();
}

std::string csv_notice(std::string_view text, std::size_t cells) {
  return std::string(text).append(cells, ',') + '\n';
}

std::string csv_stop_notice(StopReason reason, std::size_t cells) {
  return csv_notice(std::string("incomplete: ") + stop_word(reason), cells);
}

}  // namespace optface
