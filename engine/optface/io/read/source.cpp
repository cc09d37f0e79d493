#include "optface/io/read/source.hpp"

#include <algorithm>
#include <new>

#include "optface/io/read/limits.hpp"
#include "optface/io/read/number.hpp"
#include "optface/io/read/words.hpp"

namespace optface {

std::string_view Source::end() const {
  const std::string_view words = trimmed(text());
  return words.substr(words.size());
}

void Source::require_memory(std::size_t bytes) const {
  if (!options_->poll && bytes >= std::size_t{32} << 20) ::operator delete(::operator new(bytes));
}

std::size_t Source::line_of(std::string_view where) const {
  return 1 + std::count(text().data(), where.data(), '\n');
}

void Source::remark(std::string_view where, const char* level, fmt::string_view text,
                    fmt::format_args args) {
  for (Remark& earlier : remarks_) {
    if (earlier.kind == text.data()) {
      ++earlier.repeats;
      return;
    }
  }
  remarks_.push_back({text.data(), line_of(where), level + (": " + fmt::vformat(text, args))});
}

void Source::deliver() const {
  if (!options().notes) return;
  for (const Remark& each : remarks_) {
    const std::string more =
        each.repeats == 0 ? "" : fmt::format(" (and {} more like it)", each.repeats);
    options().notes(fmt::format("{}:{}: {}{}", file(), each.line, each.text, more));
  }
}

void Source::read_number(std::string_view word, mpq_class& value, std::string_view where) {
  const std::optional<std::size_t> exponent = parse_number(word, value);
  if (!exponent) fail(where, "{}", number_fault(word));
  count_implied_digits(where, *exponent);
}

void Source::count_implied_digits(std::string_view where, std::size_t count) {
  implied_digits_ += count;
  check_limit(where, implied_digits_, limits::kImpliedDigits,
              "digits written as references or as exponents");
}

mpq_class Source::number(std::string_view word) {
  mpq_class value;
  read_number(word, value);
  return value;
}

}  // namespace optface
