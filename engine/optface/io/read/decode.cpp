#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <string_view>
#include <type_traits>
#include <utility>

#include "optface/io/read/foreign_formats.hpp"
#include "optface/io/read/limits.hpp"
#include "optface/io/read/load.hpp"
#include "optface/io/read/words.hpp"
#include "optface/model/errors.hpp"

namespace optface {
namespace {

constexpr char32_t kMalformed = 0xFFFFFFFF;

constexpr bool is_surrogate(char32_t c) { return c >= 0xD800 && c <= 0xDFFF; }
constexpr bool is_character(char32_t c) { return c <= 0x10FFFF && !is_surrogate(c); }

// A blank counts.
constexpr bool is_ascii_graphic(char c) { return c >= ' ' && c <= '~'; }

// Needs no decoding. Written without an early exit, so that the loop vectorises.
bool is_plain_ascii(std::string_view bytes) {
  unsigned char other = 0;
  for (const char c : bytes) {
    other |= !is_ascii_graphic(c) && c != '\n' && c != '\t';
  }
  return other == 0;
}

void refuse_archives(std::string_view bytes, const std::string& file) {
  if (const char* advice = foreign_binary_format(bytes)) throw FileError(file, advice);
  static constexpr std::pair<std::string_view, const char*> kSignatures[] = {
      {"PK\x03\x04", "a zip archive or a spreadsheet"},
      {"\xFD\x37zXZ", "compressed with xz"},
      {"\x28\xB5\x2F\xFD", "compressed with zstd"},
      {"7z\xBC\xAF", "a 7-Zip archive"},
      {"\x1F\x8B", "gzipped twice"}};
  const char* kind = nullptr;
  for (const auto& [signature, name] : kSignatures) {
    if (bytes.starts_with(signature)) kind = name;
  }
  if (bytes.starts_with("BZh") && bytes.size() > 4 && bytes.substr(4).starts_with("1AY&SY")) {
    kind = "compressed with bzip2";
  }
  if (bytes.size() > 263 && bytes.substr(257, 5) == "ustar" && bytes[256] == 0) {
    kind = "a tar archive";
  }
  if (kind) {
    throw FileError(file,
                    fmt::format("the file is {}; optface reads text, plain or gzipped", kind));
  }
}

char32_t take_utf8(std::string_view& bytes) {
  const auto lead = static_cast<unsigned char>(take(bytes, 1).front());
  if (lead < 0x80) return lead;
  const std::size_t more = lead >= 0xF0 ? 3 : lead >= 0xE0 ? 2 : 1;
  if (lead < 0xC0 || lead > 0xF4 || bytes.size() < more) return kMalformed;
  char32_t c = lead & (0x3F >> more);
  for (const char byte : take(bytes, more)) {
    if (!is_continuation_byte(byte)) return kMalformed;
    c = c << 6 | (byte & 0x3F);
  }
  constexpr char32_t kLeast[] = {0, 0x80, 0x800, 0x10000};
  return c >= kLeast[more] && is_character(c) ? c : kMalformed;
}

bool is_utf8(std::string_view bytes) {
  for (;;) {
    take_while(bytes, [](char c) { return (c & 0x80) == 0; });
    if (bytes.empty()) return true;
    if (take_utf8(bytes) == kMalformed) return false;
  }
}

char32_t take_windows_1252(std::string_view& bytes) {
  constexpr std::u16string_view kFrom0x80 =
      u"\u20AC\x81\u201A\u0192\u201E\u2026\u2020\u2021\u02C6\u2030\u0160\u2039\u0152\x8D\u017D\x8F"
      u"\x90\u2018\u2019\u201C\u201D\u2022\u2013\u2014\u02DC\u2122\u0161\u203A\u0153\x9D\u017E"
      u"\u0178";
  const auto byte = static_cast<unsigned char>(take(bytes, 1).front());
  return byte >= 0x80 && byte < 0xA0 ? kFrom0x80[byte - 0x80] : byte;
}

// Each character is decided alone, since a file may have passed through two editors.
char32_t take_utf8_or_windows_1252(std::string_view& bytes) {
  const std::string_view before = bytes;
  const char32_t c = take_utf8(bytes);
  return c != kMalformed ? c : take_windows_1252(bytes = before);
}

// UTF-16 or UTF-32.
struct WideEncoding {
  std::size_t width;
  bool big_endian;

  char32_t take_unit(std::string_view& bytes) const {
    const std::string_view unit = take(bytes, width);
    if (unit.size() < width) return kMalformed;
    char32_t value = 0;
    for (std::size_t i = 0; i < width; ++i) {
      value = value << 8 | static_cast<unsigned char>(unit[big_endian ? i : width - 1 - i]);
    }
    return value;
  }

  char32_t operator()(std::string_view& bytes) const {
    const char32_t first = take_unit(bytes);
    if (width == 4 || first < 0xD800 || first > 0xDBFF) {
      return is_character(first) ? first : kMalformed;
    }
    const char32_t second = take_unit(bytes);
    if (second < 0xDC00 || second > 0xDFFF) return kMalformed;
    return 0x10000 + ((first - 0xD800) << 10) + (second - 0xDC00);
  }
};

// Known by a byte-order mark, or else by the zero bytes of the ASCII characters near the start.
std::optional<WideEncoding> wide_encoding(std::string_view bytes) {
  const std::string_view start = bytes.substr(0, 4096);
  std::optional<WideEncoding> best;
  std::size_t most = start.size() / 4;
  for (const WideEncoding encoding : {WideEncoding{4, false}, {4, true}, {2, false}, {2, true}}) {
    if (std::string_view rest = start; encoding.take_unit(rest) == 0xFEFF) return encoding;
    std::size_t ascii_bytes = 0;
    for (std::string_view rest = start; !rest.empty();) {
      const char32_t unit = encoding.take_unit(rest);
      if (unit >= '\t' && unit <= '~') ascii_bytes += encoding.width;
    }
    if (ascii_bytes > most) best = encoding;
    most = std::max(most, ascii_bytes);
  }
  return best;
}

constexpr bool is_invisible(char32_t c) {
  const bool sets_direction =
      c == 0x200E || c == 0x200F || (c >= 0x202A && c <= 0x202E) || (c >= 0x2066 && c <= 0x2069);
  return sets_direction || c == 0xFEFF || c == 0x200B || c == 0x2060;
}

constexpr bool is_line_end(char32_t c) {
  return c == '\n' || c == '\r' || c == 0x85 || c == 0x2028 || c == 0x2029;
}

constexpr bool is_other_blank(char32_t c) {
  return c == '\v' || c == '\f' || c == 0xA0 || (c >= 0x2000 && c <= 0x200A) || c == 0x202F ||
         c == 0x3000;
}

template <class TakeCharacter>
std::string transcode(std::string_view bytes, TakeCharacter take_character, const std::string& file,
                      const Poll& poll) {
  std::string text;
  text.reserve(bytes.size());
  const auto fail = [&](const std::string& cause) {
    throw FileError(file, 1 + std::count(text.begin(), text.end(), '\n'), cause);
  };
  bool after_return = false;  // CR, CR LF and CR CR LF each end one line
  for (std::size_t steps = 0; !bytes.empty(); ++steps) {
    if (poll && steps % 1024 == 0) poll(0);
    if (!std::is_same_v<TakeCharacter, WideEncoding> && is_ascii_graphic(bytes.front())) {
      std::string_view near = bytes.substr(0, 1024);
      text += take(bytes, take_while(near, [](char c) { return is_ascii_graphic(c); }).size());
      after_return = false;
      continue;
    }
    const char32_t c = take_character(bytes);
    if (c == kMalformed) fail("the UTF-16 or UTF-32 text is damaged or truncated");
    if (c == 0x1A && bytes.size() <= 2) break;  // the end-of-file mark of DOS
    if (is_line_end(c)) {
      if (!after_return || (c == '\r' && !bytes.starts_with('\n'))) text += '\n';
    } else if (is_other_blank(c)) {
      text += ' ';
    } else if ((c < ' ' && c != '\t') || c == 0x7F) {
      fail(fmt::format("this is not a text file: it holds the control character 0x{:02X}",
                       static_cast<unsigned>(c)));
    } else if (!is_invisible(c)) {
      append_utf8(text, c);
    }
    if (text.size() > limits::kFileBytes) {
      fail(fmt::format("the text is past the limit of {} MiB", limits::kFileBytes >> 20));
    }
    after_return = c == '\r';
  }
  return text;
}

}  // namespace

bool is_printable(std::string_view text) {
  return is_utf8(text) && std::none_of(text.begin(), text.end(),
                                       [](unsigned char c) { return c < ' ' || c == 0x7F; });
}

DecodedText decode_text(std::string bytes, const std::string& file, const Poll& poll) {
  if (is_plain_ascii(bytes)) return {std::move(bytes)};
  refuse_archives(bytes, file);
  if (const std::optional<WideEncoding> wide = wide_encoding(bytes)) {
    return {transcode(bytes, *wide, file, poll)};
  }
  return {transcode(bytes, take_utf8_or_windows_1252, file, poll), !is_utf8(bytes)};
}

}  // namespace optface
