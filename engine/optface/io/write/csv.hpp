// Cells of comma-separated values (RFC 4180) that a spreadsheet neither runs nor takes for dates.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "optface/exact/rational.hpp"
#include "optface/runtime/control.hpp"

namespace optface {

// A name that could start a formula gets an apostrophe in front. So does one that starts with an
// apostrophe, so that dropping one always gives the name back.
std::string csv_name(std::string_view name);

// Rounded to `decimals` places if that is set: ties go to the even digit, and zero has no sign.
// Otherwise exact, and a fraction always has a sign: "1/2" would be the second of January, and
// "+1/2" is not.
class CsvNumbers {
 public:
  explicit CsvNumbers(std::optional<int> decimals);

  std::string operator()(const Rational& value) const;

 private:
  std::optional<std::size_t> places_;
  Integer scale_;  // 10^places
};

// A row that has only this first cell, and `cells` empty ones after it.
std::string csv_notice(std::string_view text, std::size_t cells);

// The last row of a table that a stop has cut short.
std::string csv_stop_notice(StopReason reason, std::size_t cells);

}  // namespace optface
