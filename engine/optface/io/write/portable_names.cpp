#include "optface/io/write/portable_names.hpp"

#include <algorithm>

#include "optface/io/write/text_layout.hpp"

namespace optface {
namespace {

constexpr std::size_t kLongestName = 100;  // in bytes; Clp's limit
constexpr std::size_t kRoomForSuffix = 12;

constexpr std::string_view kLpKeywords =
    " min max minimize maximize minimise maximise minimum maximum st s.t. st. s.t subject such "
    "bound bounds free bin binary binaries gen general generals integer integers "
    "semi semis sos lazy user pwlobj end ";
constexpr std::string_view kMpsKeywords =
    " name objsense objname rows columns rhs ranges bounds endata qsection qmatrix qcmatrix "
    "quadobj csection bnd rng 'marker' + - ";

bool is_reserved(std::string name, ModelFormat format) {
  for (char& c : name) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  const bool is_lp = format == ModelFormat::lp;
  // HiGHS reads the start of "inflow" as a number.
  if (is_lp && (name.starts_with("inf") || name.starts_with("nan"))) return true;
  return name.empty() || name.find_first_of(is_lp ? "0123456789.,(" : "$*") == 0 ||
         (is_lp ? kLpKeywords : kMpsKeywords).find(' ' + name + ' ') != std::string_view::npos;
}

char in_lp_name(char c) {
  if (c == '[' || c == ']') return c == '[' ? '(' : ')';
  const bool is_plain = (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9');
  return is_plain || std::string_view("!#$%&(),.?@{}~").find(c) != std::string_view::npos ? c : '_';
}

void shorten(std::string& name, std::size_t length) {
  if (name.size() <= length) return;
  while (!starts_a_character(name[length])) --length;
  name.resize(length);
}

}  // namespace

std::string portable_name(std::string_view name, ModelFormat format) {
  std::string result;
  for (const char c : name) {
    if (format != ModelFormat::lp) {
      result += static_cast<unsigned char>(c) <= ' ' ? '_' : c;
    } else if (starts_a_character(c)) {
      result += in_lp_name(c);
    }
  }
  if (format != ModelFormat::ine && is_reserved(result, format)) result.insert(0, 1, '_');
  shorten(result, kLongestName);
  return result;
}

PortableNames::PortableNames(const std::vector<std::string_view>& names, ModelFormat format)
    : format_(format), names_(names.size()) {
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (portable_name(names[i], format) == names[i]) taken_.insert(names_[i] = names[i]);
  }
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (names_[i].empty()) names_[i] = fresh(names[i]);
  }
}

std::string PortableNames::fresh(std::string_view name) {
  std::string stem = portable_name(name, format_);
  std::string result = stem;
  shorten(stem, kLongestName - kRoomForSuffix);
  while (!taken_.insert(result).second) result = stem + '_' + std::to_string(++clashes_);
  return result;
}

}  // namespace optface
