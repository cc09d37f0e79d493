// The kinds of value that a flag can take, and how each is parsed.
#pragma once

#include <CLI/CLI.hpp>
#include <algorithm>
#include <charconv>
#include <cmath>
#include <utility>
#include <vector>

#include "optface/io/read/number.hpp"
#include "optface/io/write/listing.hpp"
#include "optface/io/write/text_layout.hpp"

namespace optface::cli {

inline void add_operand(CLI::App& command, const std::string& name, std::string& target,
                        const std::string& help) {
  command.add_option(name, target, help)->required()->type_name("");
}

inline CLI::Option* add_file(CLI::App& command, const std::string& flag, std::string& target,
                             const std::string& shown, const std::string& help) {
  const auto fault = [](const std::string& path) {
    return path.empty() ? "expected a file name" : "";
  };
  return command.add_option(flag, target, help)->option_text(shown)->check(fault);
}

// `parse(text, target)` sets the target, and returns whether the text is what is `expected`.
template <class T, class Parse>
CLI::Option* add_parsed(CLI::App& command, const std::string& flag, T& target, const Parse& parse,
                        const std::string& expected, const std::string& shown,
                        const std::string& help) {
  const auto set = [=, &target](const std::string& text) {
    if (parse(text, target)) return;
    throw CLI::ValidationError(flag, "expected " + expected + ", not '" + text + "'");
  };
  return command.add_option_function<std::string>(flag, set, help)->option_text(shown);
}

// An option that takes one of a few words. The first is the default.
template <class T>
void add_choice(CLI::App& command, const std::string& flag, T& target,
                const std::vector<std::pair<std::string, T>>& choices, const std::string& help) {
  const std::string words = joined(
      choices, [](const auto& choice) { return choice.first; }, "|");
  const auto choose = [choices](const std::string& word, T& chosen) {
    const auto found = std::ranges::find(choices, word, &std::pair<std::string, T>::first);
    if (found != choices.end()) chosen = found->second;
    return found != choices.end();
  };
  add_parsed(command, flag, target, choose, words, words,
             help + " (default " + choices[0].first + ")");
}

// An option that takes a positive, finite Number.
template <class Number = double, class T>
CLI::Option* add_limit(CLI::App& command, const std::string& flag, T& target,
                       const std::string& unit, const std::string& help) {
  const auto set = [=, &target](Number value) {
    if (!std::isfinite(value) || value <= 0) {
      throw CLI::ValidationError(flag, "expected a positive number");
    }
    target = value;
  };
  return command.add_option_function<Number>(flag, set, help)->option_text(unit);
}

constexpr int kMostDecimals = 1000;

inline bool parse_decimals(const std::string& text, std::optional<int>& decimals) {
  int& places = decimals.emplace(-1);
  const char* end = text.data() + text.size();
  const bool is_whole = std::from_chars(text.data(), end, places).ptr == end;
  return is_whole && places >= 0 && places <= kMostDecimals;
}

inline bool parse_list(const std::string& text, std::uint64_t& count) {
  count = Listing::kAll;  // which a number that is too large leaves as it is
  const char* end = text.data() + text.size();
  return text == "all" || (!text.empty() && std::from_chars(text.data(), end, count).ptr == end);
}

inline bool parse_positive_count(const std::string& text, std::uint64_t& count) {
  return text != "all" && parse_list(text, count) && count > 0;
}

inline bool parse_whole(const std::string& text, std::uint64_t& number) {
  const char* end = text.data() + text.size();
  const auto [stop, error] = std::from_chars(text.data(), end, number);
  return stop == end && error == std::errc();
}

inline bool parse_positive(const std::string& text, std::optional<mpq_class>& value) {
  value = parse_number(text);
  return value && sgn(*value) > 0;
}

}  // namespace optface::cli
