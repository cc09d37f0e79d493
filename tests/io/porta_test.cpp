#include "io/reading.hpp"

namespace optface::testing {
namespace {

// The sections start on line 2.
std::string porta(const std::string& sections) { return "DIM = 2\n" + sections + "\nEND\n"; }
std::string ieq(const std::string& row) { return porta("INEQUALITIES_SECTION\n" + row); }

TEST(Porta, PointsAndRays) {
  expect_polyhedra({
      {porta("CONE_SECTION\n0 1\n\nCONV_SECTION\n(  1) 1/2 -3\n(2)4 5"),
       "V2; 0 0 1; 1 1/2 -3; 1 4 5"},
      {porta("COMMENT\nend of a valid story\nCONE_SECTION\n1 0"), "V2; 0 1 0"},
      {porta("COMMENT\nbegin here\nCONE_SECTION\n1 0"), "V2; 0 1 0"},
      {porta("CONV_SECTION"), "V2; 1 0 0 | f:3: note: ~origin~"},
      {porta("CONV_SECTION\n1 2 3"), "error f:3: ~needs 2 numbers, and this has 3"},
      {porta("CONV_SECTION\n1,5 2"), "error f:3: ~decimal comma~"},
      {porta("CONV_SECTION\n1 2\nCONE_SECTON\n1 0"), "error f:4: unknown section 'CONE_SECTON'"},
      {porta("CONV_SECTION\n1 2\nINEQUALITIES_SECTION"), "error f:4: ~not both"},
      {"DIM=2\nCONV_SECTION\n1 2\n", "error f:3: no END line~"},
      {"CONV_SECTION\n1 2\nEND", "error f:1: 'DIM = n' must come before~"},
      {"DIM = 10001\nEND", "error f:1: ~limit of 10000 dimensions"},
  });
}

TEST(Detection, TheTitleOfAnIneFileMayLookLikeAnotherFormat) {
  for (const std::string title :
       {"DIM = 1", "cone_section of P", "amb_space 1", R"({"a"} set)", R"(its "reactions": 1)"}) {
    expect_polyhedra({{title + "\nbegin\n1 2 integer\n1 -1\nend\n", "H1; 1 -1"}});
  }
}

TEST(Porta, Inequalities) {
  expect_polyhedra({
      {ieq("( 1) -7x1+3/2x2 == 0"), "H2; 0 -7 3/2 ="},
      {ieq("+ x1 - 2 x2 <= -4\nx2=>1\nx1 =< 1\nx1+x1>=x2"), "H2; -4 -1 2; -1 0 1; 1 -1 0; 0 2 -1"},
      {ieq("x1 <= 1") + "\nstrong validity table :\n", "H2; 1 -1 0"},
      {ieq("x1 <= 1") + "x2 <= 1", "H2; 1 -1 0 | f:5: warning: the text after END is ignored"},
      {ieq("x3 <= 1"), "error f:3: variable '3' is out of range~"},
      {ieq("x1 x2 <= 1"), "error f:3: expected a sign~"},
      {ieq("x1 + <= 1"), "error f:3: expected a number or a variable~"},
      {ieq("x1 + x2\n<= 1"), "error f:3: ~has no <=, >= or ="},
      {ieq("0 <= x1 <= 1"), "error f:3: ~only one relation"},
      {ieq("x1 < 1"), "error f:3: ~strict~"},
      {ieq("\u2212x1 <= 1"), "error f:3: ~typographic minus~"},
  });
}

TEST(Porta, SectionsForOtherTasksAreNoConstraints) {
  const std::string text = ieq("x1 <= 1\nVALID\n0 0\nLOWER_BOUNDS\n0 0\nELIMINATION_ORDER\n1 0");
  expect_polyhedra({{text,
                     "H2; 1 -1 0 | f:6: warning: 'LOWER_BOUNDS'~ | f:8: warning: ~`optface "
                     "project`~"}});
  EXPECT_EQ(parse_polyhedron(text, "f", {.purpose = Purpose::project}).projection,
            std::vector<std::size_t>{1});
}

}  // namespace
}  // namespace optface::testing
