#include "optface/io/write/csv.hpp"

#include <algorithm>
#include <array>

#include "optface/io/write/stop_marks.hpp"
#include "optface/io/write/text_layout.hpp"

namespace optface {

std::string csv_name(std::string_view name) {
  // Spreadsheets skip blanks, and in East Asian languages take the wide signs for the narrow ones.
  constexpr std::array kOpenings = {"=",  "+",  "-",  "@",  "'",  " ", "\t",
                                    "\r", "\n", "＝", "＋", "－", "＠"};
  const bool guarded = std::ranges::any_of(
      kOpenings, [&](const char* opening) { return name.starts_with(opening); });
  std::string cell = guarded ? "'" : "";
  for (const char c : name) cell.append(c == '"' ? 2 : 1, c);
  return cell.find_first_of("\",; \t\r\n") == std::string::npos ? cell : '"' + cell + '"';
}

CsvNumbers::CsvNumbers(std::optional<int> decimals)
    : places_(decimals), scale_(power_of_ten(decimals.value_or(0)).numerator()) {}

std::string CsvNumbers::operator()(const Rational& value) const {
  if (!places_) return (value.sign() > 0 && !value.is_integer() ? "+" : "") + value.to_string();
  const Integer& denominator = value.denominator();
  Integer units = abs(value.numerator()) * scale_;
  Integer rest;
  fmpz_fdiv_qr(units.raw(), rest.raw(), units.raw(), denominator.raw());
  const auto half = rest + rest <=> denominator;
  if (std::is_gt(half) || (std::is_eq(half) && fmpz_is_odd(units.raw()) != 0)) units += 1;

  const std::size_t places = *places_;
  std::string text = units.to_string();
  if (text.size() <= places) text.insert(0, places + 1 - text.size(), '0');
  if (places > 0) text.insert(text.size() - places, 1, '.');
  if (value.sign() < 0 && !units.is_zero()) text.insert(0, 1, '-');
  return text;
}

std::string csv_notice(std::string_view text, std::size_t cells) {
  return std::string(text).append(cells, ',') + '\n';
}

std::string csv_stop_notice(StopReason reason, std::size_t cells) {
  return csv_notice(std::string("incomplete: ") + stop_word(reason), cells);
}

}  // namespace optface
