#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "optface/io/read/basis_file.hpp"
#include "optface/io/read/read.hpp"

namespace optface {
namespace {

Basis highs_basis(const std::string& text) {
  const char* model = "max\n x + 2 y\nst\n x + y <= 4\n a: x - y >= -2\nbounds\n z free\nend";
  return parse_basis(text, "f", parse_program(model, "model"));
}

TEST(HighsBasis, BothVersionsAreRead) {
  using enum Place;
  const Basis expected{basic, lower, zero, upper, basic};
  EXPECT_EQ(highs_basis("HiGHS v1\nValid\n# Columns 3\n1 4 3 \n# Rows 2\n2 1 \n"), expected);
  EXPECT_EQ(highs_basis("HiGHS_basis_file v2\r\nValid\r\n# Columns 3\r\nz 3\r\nx 1\r\ny 0\r\n"
                        "# Rows 2\r\nHiGHS_R0 2\r\na 1"),
            expected);
  EXPECT_EQ(highs_basis("HiGHS_basis_file v2\nValid\n# Columns 3\nc0 1\nc1 0\nc2 3\n"
                        "# Rows 2\nr0 2\nr1 1\n"),
            expected);
}

TEST(HighsBasis, AFaultHasItsLineAndCause) {
  const std::string named = "HiGHS_basis_file v2\nValid\n# Columns 3\n";
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"HiGHS v3\n", "f:1: HiGHS's basis files are read in versions"},
      {"HiGHS v1\nNone\n", "f:2: HiGHS had no basis"},
      {"HiGHS v1\nValid\n# Columns 4\n", "f:3: the basis is for '4' columns, and the model has 3"},
      {"HiGHS v1\nValid\n# Columns 3\n1 5 0", "f:4: expected a status from 0 to 4"},
      {"HiGHS v1\nValid\n# Columns 3\n1 1", "f:4: expected a status; is the file truncated?"},
      {"HiGHS v1\nValid\n# Columns 3\n1 1 0\n# Rows 2\n0 0\n0", "f:7: expected the end"},
      {named + "x 1\ny\nz 0\n", "f:5: expected a name and a status"},
      {named + "x 1\nw 1\nz 0\n", "f:5: the model has no column 'w'"},
      {named + "x 1\ny 1\nx 0\n", "f:6: column 'x' is placed twice"}};
  for (const auto& [text, message] : cases) {
    EXPECT_THAT([&file = text] { highs_basis(file); },
                ::testing::ThrowsMessage<FileError>(::testing::HasSubstr(message)));
  }
}

}  // namespace
}  // namespace optface
