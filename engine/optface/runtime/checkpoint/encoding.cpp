#include "optface/runtime/checkpoint/encoding.hpp"

#include <algorithm>
#include <bit>
#include <cstring>
#include <vector>

namespace optface {
namespace {

static_assert(std::endian::native == std::endian::little && sizeof(mp_limb_t) == 8,
              "words are stored as they lie in memory");

constexpr std::size_t kPieceBytes = 1 << 18;
constexpr std::size_t kMostSlack =
    1 << 12;  // the string doubles its capacity, but touches only its size
constexpr std::size_t kCountBytes = 10;

// Seven bits to a byte, least first; the top bit says that more follow.
char* write_count(char* out, std::uint64_t n) {
  for (; n >= 0x80; n >>= 7) *out++ = static_cast<char>(n | 0x80);
  *out++ = static_cast<char>(n);
  return out;
}

char* write_bytes(char* out, const void* bytes, std::size_t size) {
  if (size > 0) std::memcpy(out, bytes, size);
  return out + size;
}

// An integer starts with a count: 4 m + 2 negative + large. A small one has the magnitude m, and a
// large one continues with m words.
std::uint64_t heading_of(std::uint64_t m, bool negative, bool large) {
  return m << 2 | static_cast<std::uint64_t>(negative) << 1 | static_cast<std::uint64_t>(large);
}

}  // namespace

char* Encoder::room(std::size_t size) {
  if (drain_ && used_ >= kPieceBytes) finish();
  if (buffer_.size() - used_ < size) buffer_.resize(used_ + size + std::min(used_, kMostSlack));
  return buffer_.data() + used_;
}

void Encoder::finish() {
  if (used_ > 0) drain_(bytes());
  clear();
}

void Encoder::put_count(std::uint64_t n) { advance(write_count(room(kCountBytes), n)); }

void Encoder::put_bytes(std::string_view bytes) {
  advance(write_bytes(room(bytes.size()), bytes.data(), bytes.size()));
}

void Encoder::put_integers(IntegerView integers) {
  std::size_t size = kCountBytes * integers.size();
  for (const Integer& x : integers) size += x.is_word() ? 0 : x.big_limbs().size_bytes();
  char* out = room(size);
  for (const Integer& x : integers) {
    if (x.is_word()) {
      out = write_count(out, heading_of(std::abs(x.word()), x.word() < 0, false));
    } else {
      const std::span<const mp_limb_t> limbs = x.big_limbs();
      out = write_count(out, heading_of(limbs.size(), x.sign() < 0, true));
      out = write_bytes(out, limbs.data(), limbs.size_bytes());
    }
  }
  advance(out);
}

void Encoder::put_matrix(const Matrix& matrix) {
  put_count(matrix.columns());
  put_count(matrix.rows());
  for (std::size_t i = 0; i < matrix.rows(); ++i) put_integers(matrix.row(i));
}

void Encoder::put_text(std::string_view text) {
  char* const out = write_count(room(kCountBytes + text.size()), text.size());
  advance(write_bytes(out, text.data(), text.size()));
}

void Decoder::begin_value() {
  if (!piece_.empty() || later_ == 0) return;
  piece_ = refill_();
  require_form(piece_.size() <= later_, "more bytes than announced");
  later_ -= piece_.size();
}

std::uint64_t Decoder::next_count() {
  std::uint64_t n = 0;
  for (std::size_t i = 0; i < std::min(piece_.size(), kCountBytes); ++i) {
    const auto byte = static_cast<std::uint8_t>(piece_[i]);
    n |= static_cast<std::uint64_t>(byte & 0x7F) << (7 * i);
    if (byte >= 0x80) continue;
    piece_.remove_prefix(i + 1);
    return n;
  }
  throw Malformed("a number does not end");
}

std::string_view Decoder::next_bytes(std::uint64_t size) {
  require_form(size <= piece_.size(), "bytes are missing");
  const std::string_view bytes = piece_.substr(0, size);
  piece_.remove_prefix(size);
  return bytes;
}

std::uint64_t Decoder::count() {
  begin_value();
  return next_count();
}

std::size_t Decoder::count_below(std::uint64_t limit) {
  const std::uint64_t n = count();
  require_form(n < limit, "a number is out of range");
  return n;
}

std::size_t Decoder::length(std::size_t bytes_each) {
  const std::uint64_t n = count();
  require_form(n <= left() / std::max<std::size_t>(bytes_each, 1), "a list is cut short");
  return n;
}

void Decoder::read_words(std::span<std::uint64_t> words) {
  if (words.empty()) return;
  begin_value();
  std::memcpy(words.data(), next_bytes(words.size_bytes()).data(), words.size_bytes());
}

void Decoder::read_integers(IntegerSpan integers) {
  if (!integers.empty()) begin_value();
  std::vector<mp_limb_t> limbs;
  for (Integer& x : integers) {
    const std::uint64_t heading = next_count();
    const mp_limb_t m = heading >> 2;
    const bool negative = (heading & 2) != 0;
    if ((heading & 1) == 0) {
      x.set_limbs({&m, m == 0 ? 0U : 1U}, negative);
      continue;
    }
    require_form(m > 0 && m <= piece_.size() / sizeof m, "an integer is cut short");
    limbs.resize(m);
    std::memcpy(limbs.data(), next_bytes(m * sizeof m).data(), m * sizeof m);
    require_form(limbs.back() != 0, "an integer has a leading zero");
    x.set_limbs(limbs, negative);
  }
}

Matrix Decoder::matrix() {
  constexpr std::uint64_t kMostColumns = std::uint64_t{1} << 31;
  const std::size_t columns = count_below(kMostColumns);
  // A row without entries takes no bytes here, but a pointer there.
  Matrix result(columns == 0 ? count_below(1 << 20) : length(columns), columns);
  for (std::size_t i = 0; i < result.rows(); ++i) read_integers(result.row(i));
  return result;
}

std::string_view Decoder::text() { return next_bytes(count()); }

}  // namespace optface
