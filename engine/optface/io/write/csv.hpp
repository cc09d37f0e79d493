// Cells of comma-separated values (RFC 4180) that a spreadsheet neither runs nor takes for dates.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "optface/io/write/decimals.hpp"
#include "optface/runtime/control.hpp"

namespace optface {

// A name that could start a formula gets an apostrophe in front. So does one that starts with an
// apostrophe, so that dropping one always gives the name back.
std::string csv_name(std::string_view name);

// Rounded if `decimals` is set. Otherwise exact, and a fraction always has a sign: "1/2" would be
// the second of January, and "+1/2" is not.
class CsvNumbers {
 public:
  explicit CsvNumbers(std::optional<int> decimals) : decimals_(decimals) {}

  std::string operator()(const Rational& value) const;

 private:
  std::optional<FixedDecimals> decimals_;
};

// A row that has only this first cell, and `cells` empty ones after it.
std::string csv_notice(std::string_view text, std::size_t cells);

// The last row of a table that a stop has cut short.
std::string csv_stop_notice(StopReason reason, std::size_t cells);

}  // namespace optface
