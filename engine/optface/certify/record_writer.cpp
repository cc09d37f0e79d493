#include "optface/certify/record_writer.hpp"

#include <algorithm>
#include <charconv>

#include "optface/exact/vector.hpp"
#include "optface/io/write/digits.hpp"

namespace optface {
namespace {

constexpr std::size_t kPieceBytes = 1 << 16;
constexpr std::size_t kWordField = 22;  // a blank, a sign and the digits of a machine word

}  // namespace

RecordWriter::RecordWriter(TextSink sink) : sink_(std::move(sink)), buffer_(kPieceBytes) {
  append("optface-certificate 1");
}

char* RecordWriter::room(std::size_t bytes) {
  if (used_ + bytes > buffer_.size()) {
    sink_({buffer_.data(), std::exchange(used_, 0)});
    buffer_.resize(std::max(buffer_.size(), bytes));
  }
  return buffer_.data() + used_;
}

void RecordWriter::append(std::string_view text) {
  std::copy(text.begin(), text.end(), room(text.size()));
  used_ += text.size();
}

RecordWriter& RecordWriter::record(std::string_view keyword) {
  append("\n");
  append(keyword);
  return *this;
}

RecordWriter& RecordWriter::word(std::string_view text) {
  append(" ");
  append(text);
  return *this;
}

RecordWriter& RecordWriter::index(std::size_t value) {
  char* start = room(kWordField);
  *start = ' ';
  used_ += std::to_chars(start + 1, start + kWordField, value).ptr - start;
  return *this;
}

RecordWriter& RecordWriter::dense(IntegerView x) {
  char* next = room(x.size() * (1 + room_for_digits(max_bits(x))));
  for (const Integer& value : x) {
    *next = ' ';
    next = put_integer(next + 1, value);
  }
  used_ = next - buffer_.data();
  return *this;
}

RecordWriter& RecordWriter::sparse(const cones::Sparse& x) {
  for (const cones::Term& term : x) {
    index(term.index);
    append(":");
    append(term.value.get_str());
  }
  return *this;
}

void RecordWriter::finish() {
  record("end");
  append("\n");
  sink_({buffer_.data(), std::exchange(used_, 0)});
}

}  // namespace optface
