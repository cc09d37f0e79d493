#include "optface/runtime/checkpoint/encoding.hpp"

#include <gtest/gtest.h>

#include <vector>

namespace optface {
namespace {

std::vector<Integer> integers_around_the_word_sizes() {
  std::vector<Integer> integers{0};
  for (const unsigned bits : {0, 5, 12, 61, 62, 63, 64, 128, 1000}) {
    for (const int offset : {-1, 0, 1}) {
      integers.emplace_back(mpz_class((mpz_class(1) << bits) + offset));
      integers.push_back(-integers.back());
    }
  }
  return integers;
}

TEST(Encoding, WritesTheBytesThatTheManualDefines) {
  Encoder out;
  out.put_count(300);
  out.put_integers(std::vector<Integer>{3, -3, Integer(mpz_class(mpz_class(-1) << 62))});
  out.put_text("ab");
  EXPECT_EQ(out.bytes(), std::string_view("\xAC\x02\x0C\x0E\x07\0\0\0\0\0\0\0\x40\x02"
                                          "ab",
                                          16));
}

TEST(Encoding, ReadsBackAStreamOfManyPieces) {
  const std::vector<Integer> integers = integers_around_the_word_sizes();
  std::vector<std::string> pieces;
  std::uint64_t size = 0;
  Encoder out([&](std::string_view piece) { size += pieces.emplace_back(piece).size(); });
  for (std::uint64_t i = 0; i < 1000; ++i) {
    out.put_count(i << 54);
    out.put_integers(integers);
  }
  out.finish();
  ASSERT_GT(pieces.size(), 2);

  std::size_t next = 0;
  Decoder in([&] { return std::string_view(pieces.at(next++)); }, size);
  std::vector<Integer> read(integers.size());
  for (std::uint64_t i = 0; i < 1000; ++i) {
    ASSERT_EQ(in.count(), i << 54);
    in.read_integers(read);
    ASSERT_EQ(read, integers);
  }
  EXPECT_EQ(in.left(), 0);
}

TEST(Encoding, RefusesEveryTruncation) {
  Matrix matrix(2, 2);
  matrix(0, 0) = 1;
  matrix(0, 1) = Integer(mpz_class(mpz_class(1) << 100));
  matrix(1, 0) = -700;
  Encoder out;
  out.put_matrix(matrix);
  for (std::size_t size = 0; size < out.bytes().size(); ++size) {
    EXPECT_THROW(Decoder(out.bytes().substr(0, size)).matrix(), Malformed) << size;
  }
}

}  // namespace
}  // namespace optface
