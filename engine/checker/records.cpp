#include "checker/records.hpp"

#include <zlib.h>

#include <algorithm>
#include <charconv>
#include <new>

namespace optface::checker {
namespace {

constexpr std::size_t kBufferBytes = 1 << 16;
constexpr std::size_t kMostDigits = 10'000'000;
constexpr std::size_t kMostReusedLimbs = 512;

template <class Word>
bool parse_word(std::string_view text, Word& value) {
  const char* end = text.data() + text.size();
  const std::from_chars_result result = std::from_chars(text.data(), end, value);
  return result.ec == std::errc() && result.ptr == end;
}

std::size_t parse_index(std::string_view text, std::size_t limit) {
  std::size_t index = 0;
  require(parse_word(text, index) && index < limit, "an index is malformed or out of range");
  return index;
}

}  // namespace

Records::Records(const std::string& path, std::size_t budget_bytes, Poll poll)
    : file_(path, poll),
      buffer_(kBufferBytes, '\0'),
      budget_(budget_bytes),
      poll_(std::move(poll)) {
  read_first_block();
}

void Records::read_first_block() {
  std::size_t count = file_.read(buffer_);
  if (count == 1) count += file_.read(std::span(buffer_).subspan(1));
  unread_ = {buffer_.data(), count};
  if (!unread_.starts_with("\x1F\x8B")) return;
  unpacker_.reset(new z_stream{}, [](z_stream* stream) {
    inflateEnd(stream);
    delete stream;
  });
  if (inflateInit2(unpacker_.get(), MAX_WBITS + 16) != Z_OK) throw std::bad_alloc();
  packed_ = buffer_;
  unpacker_->next_in = reinterpret_cast<Bytef*>(packed_.data());
  unpacker_->avail_in = count;
  unread_ = {};
}

// A file may hold several members, and zeros after each.
bool Records::unpack_block() {
  constexpr const char* kDamaged = "the file is unreadable, or its compression is damaged";
  z_stream& stream = *unpacker_;
  stream.next_out = reinterpret_cast<Bytef*>(buffer_.data());
  stream.avail_out = kBufferBytes;
  while (stream.avail_out == kBufferBytes) {
    if (stream.avail_in == 0) {
      stream.next_in = reinterpret_cast<Bytef*>(packed_.data());
      stream.avail_in = file_.read(packed_);
    }
    if (stream.total_in == 0 && stream.avail_in == 0) return false;
    if (stream.total_in == 0 && *stream.next_in == 0) {
      ++stream.next_in;
      --stream.avail_in;
      continue;
    }
    const int status = inflate(&stream, Z_NO_FLUSH);
    if (status == Z_MEM_ERROR) throw std::bad_alloc();
    require(status == Z_OK || status == Z_STREAM_END, kDamaged);
    if (status == Z_STREAM_END) inflateReset(&stream);
  }
  unread_ = {buffer_.data(), kBufferBytes - stream.avail_out};
  return true;
}

bool Records::fill_buffer() {
  if (!unread_.empty()) return true;
  if (unpacker_) return unpack_block();
  unread_ = {buffer_.data(), file_.read(buffer_)};
  return !unread_.empty();
}

void Records::read_line() {
  if (poll_) poll_(0);
  ++line_number_;
  line_.clear();
  for (std::size_t end = std::string::npos; end == std::string::npos;) {
    require(fill_buffer(), "the certificate is cut short");
    end = unread_.find('\n');
    line_ += unread_.substr(0, end);
    unread_.remove_prefix(end == std::string::npos ? unread_.size() : end + 1);
    require(line_.size() <= budget_ / 4, kOverBudget);
    const std::size_t longest_field = kMostDigits + kBufferBytes;
    require(end != std::string::npos || line_.size() <= longest_field ||
                line_.find(' ', line_.size() - longest_field) != std::string::npos,
            "a field has more than ten million digits");
  }
  if (line_.ends_with('\r')) line_.pop_back();
}

bool Records::is_next(std::string_view keyword) {
  require(!has_field(), "the record has too many fields");
  if (!waiting_) read_line();
  waiting_ = true;
  return std::string_view(line_).substr(0, line_.find(' ')) == keyword;
}

bool Records::accept(std::string_view keyword) {
  if (!is_next(keyword)) return false;
  waiting_ = false;
  fields_ = std::string_view(line_).substr(keyword.size());
  return true;
}

void Records::expect(std::string_view keyword) {
  if (!accept(keyword)) reject("expected the record \"{}\"", keyword);
}

void Records::expect_end_of_file() {
  require(!has_field() && !fill_buffer(), "text follows the end of the certificate");
}

std::string_view Records::word() {
  require(has_field(), "the record has too few fields");
  fields_.remove_prefix(1);  // the blank
  const std::string_view field = fields_.substr(0, fields_.find(' '));
  fields_.remove_prefix(field.size());
  return field;
}

std::size_t Records::index_below(std::size_t limit) { return parse_index(word(), limit); }

void Records::parse(std::string_view text, mpz_class& value) {
  if (mpz_size(value.get_mpz_t()) > kMostReusedLimbs) value = mpz_class();  // frees them
  if (long small = 0; text.size() < 19 && parse_word(text, small)) {
    value = small;
    return;
  }
  const std::string_view digits = text.substr(text.starts_with('-') ? 1 : 0);
  const auto is_digit = [](char c) { return c >= '0' && c <= '9'; };
  require(!digits.empty() && std::all_of(digits.begin(), digits.end(), is_digit),
          "an integer is malformed");
  require(digits.size() <= kMostDigits, "an integer has more than ten million digits");
  digits_ = text;
  value.set_str(digits_, 10);
}

mpz_class Records::integer() {
  mpz_class value;
  parse(word(), value);
  return value;
}

void Records::dense(Dense& x) {
  for (mpz_class& value : x) parse(word(), value);
  require(!has_field(), "the record has too many fields");
}

Sparse Records::sparse(std::size_t width) {
  Sparse terms;
  while (has_field()) {
    const std::string_view field = word();
    const std::size_t colon = field.find(':');
    require(colon != std::string_view::npos, "expected index:value");
    Term term{parse_index(field.substr(0, colon), width), 0};
    parse(field.substr(colon + 1), term.value);
    require(term.value != 0 && (terms.empty() || terms.back().index < term.index),
            "a sparse vector needs nonzero values and increasing indices");
    charge(term.value);
    terms.push_back(std::move(term));
  }
  return terms;
}

Sparse Records::passing_sparse(std::size_t width) {
  const std::size_t before = budget_;
  Sparse terms = sparse(width);
  budget_ = before;
  return terms;
}

void Records::charge(std::size_t bytes) {
  require(bytes <= budget_, kOverBudget);
  budget_ -= bytes;
}

void Records::charge(const mpz_class& kept) {
  constexpr std::size_t kOverhead = 64;
  charge(kOverhead + mpz_size(kept.get_mpz_t()) * sizeof(mp_limb_t));
}

}  // namespace optface::checker
