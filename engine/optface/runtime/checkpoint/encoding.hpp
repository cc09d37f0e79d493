// Numbers as bytes, for checkpoints and for messages between processes. The bytes are the same on
// every machine; engine/docs/reference/checkpoints.md defines them.
//
// A long stream passes in pieces, so that it need not fit in memory. No value spans two pieces.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>

#include "optface/exact/matrix.hpp"

namespace optface {

// Bytes that no Encoder wrote for this purpose.
class Malformed : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

inline void require_form(bool holds, const char* cause) {
  if (!holds) throw Malformed(cause);
}

class Encoder {
 public:
  using Drain = std::function<void(std::string_view)>;

  // Without a drain, all bytes are kept.
  Encoder() = default;
  explicit Encoder(Drain drain) : drain_(std::move(drain)) {}

  void put_count(std::uint64_t n);
  // These three write no length.
  void put_bytes(std::string_view bytes);
  void put_words(std::span<const std::uint64_t> words) {
    put_bytes({reinterpret_cast<const char*>(words.data()), words.size_bytes()});
  }
  void put_integers(IntegerView integers);

  void put_matrix(const Matrix& matrix);
  void put_text(std::string_view text);

  // Those not yet drained.
  std::string_view bytes() const { return {buffer_.data(), used_}; }
  void clear() { used_ = 0; }
  // Drains the rest.
  void finish();

 private:
  char* room(std::size_t size);
  void advance(const char* end) { used_ = end - buffer_.data(); }

  Drain drain_;
  std::string buffer_;
  std::size_t used_ = 0;
};

// Throws Malformed, and allocates no more than the bytes that are left could fill.
class Decoder {
 public:
  using Refill = std::function<std::string_view()>;

  explicit Decoder(std::string_view bytes) : piece_(bytes) {}
  // `size` bytes in all. Each piece is valid until the next is asked for.
  Decoder(Refill refill, std::uint64_t size) : refill_(std::move(refill)), later_(size) {}

  std::uint64_t count();
  std::size_t count_below(std::uint64_t limit);
  // The number of items that follow, each of at least this many bytes.
  std::size_t length(std::size_t bytes_each = 1);
  void read_words(std::span<std::uint64_t> words);
  void read_integers(IntegerSpan integers);
  Matrix matrix();
  // Valid until the next call.
  std::string_view text();

  std::uint64_t left() const { return piece_.size() + later_; }

 private:
  void begin_value();
  std::uint64_t next_count();
  std::string_view next_bytes(std::uint64_t size);

  Refill refill_;
  std::string_view piece_;
  std::uint64_t later_ = 0;
};

}  // namespace optface
