// The text of a certificate, a record at a time. docs/reference/certificates.md gives the format.
#pragma once

#include <fmt/format.h>

#include <cstddef>
#include <optional>
#include <string_view>
#include <utility>

#include "optface/certify/options.hpp"
#include "optface/exact/vector.hpp"
#include "optface/io/write/digits.hpp"
#include "optface/model/cone.hpp"

namespace optface {

class RecordWriter {
 public:
  // `snapped` is the input's field of that name.
  RecordWriter(TextSink sink, std::optional<std::size_t> snapped, std::size_t version = 1)
      : sink_(std::move(sink)) {
    const std::size_t changes = snapped.value_or(0);
    append("optface-certificate").index(changes > 0 ? 2 : version);
    if (changes > 0) record("snapped").index(changes);
  }

  // Ends the record before, and starts one.
  RecordWriter& record(std::string_view keyword) {
    if (text_.size() >= kPieceBytes) send();
    return append("\n").append(keyword);
  }
  RecordWriter& word(std::string_view text) { return append(" ").append(text); }
  RecordWriter& index(std::size_t value) {
    const fmt::format_int digits(value);
    return word({digits.data(), digits.size()});
  }

  RecordWriter& dense(IntegerView x) {
    text_.reserve(text_.size() + x.size() * (1 + room_for_digits(max_bits(x))));
    char* next = text_.end();
    for (const Integer& value : x) {
      *next = ' ';
      next = put_integer(next + 1, value);
    }
    text_.resize(next - text_.data());
    return *this;
  }

  RecordWriter& sparse(const cones::Sparse& x) {
    for (const cones::Term& term : x) index(term.index).append(":").append(term.value.get_str());
    return *this;
  }

  // Writes the last record and sends what is left.
  void finish() { record("end").append("\n").send(); }

 private:
  static constexpr std::size_t kPieceBytes = 1 << 16;

  RecordWriter& append(std::string_view text) {
    text_.append(text);
    return *this;
  }

  void send() {
    sink_({text_.data(), text_.size()});
    text_.clear();
  }

  TextSink sink_;
  fmt::memory_buffer text_;
};

}  // namespace optface
