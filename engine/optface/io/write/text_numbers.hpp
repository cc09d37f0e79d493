// The numbers of an answer in text: exact where a person can take them in, or else with or as
// their decimal values.
#pragma once

#include <optional>
#include <string>

#include "optface/io/write/csv.hpp"

namespace optface {

class TextNumbers {
 public:
  // With `decimals`, every number is rounded to so many places.
  explicit TextNumbers(std::optional<int> decimals = {}) : decimals_(decimals), fixed_(decimals) {}

  bool has_fixed_places() const { return decimals_.has_value(); }
  // "51/2", or "104729/7919 (13.225)" for a long fraction, or "~13.2250284127" for a longer one.
  std::string operator()(const Rational& value);
  // The same, but "51/2 (25.5)".
  std::string with_decimal(const Rational& value);
  // "+51/2".
  std::string with_sign(const Rational& value);
  // As a model would have it: "25.5" or "1e-12" if a short decimal is exact, and else as above.
  std::string as_written(const Rational& value);
  // The line that says how the numbers so far were rounded; empty if none was.
  std::string footnote() const;

 private:
  std::string text(const Rational& value, std::size_t longest_bare_fraction);

  std::optional<int> decimals_;
  CsvNumbers fixed_;
  bool rounded_ = false;
};

}  // namespace optface
