// Each false claim, and each way to fake a witness, must fail for the right reason.
#include <gmock/gmock.h>

#include "checker/examples.hpp"
#include "optface/io/read/read.hpp"
#include "support/certificates.hpp"

namespace optface::testing {
namespace {

using ::testing::HasSubstr;

std::string polyhedron_fault(const std::string& input, const std::string& certificate) {
  return check_text(parse_polyhedron(input, "input"), certificate).fault;
}

std::string program_fault(const std::string& input, const std::string& certificate) {
  return check_text(parse_program(input, "input"), certificate).fault;
}

std::string square_fault(const std::string& old_text, const std::string& with) {
  return polyhedron_fault(kSquare, edited(kSquareByGenerators, old_text, with));
}

std::string half_plane_fault(const std::string& old_text, const std::string& with) {
  return polyhedron_fault(kHalfPlane, edited(kHalfPlaneProof, old_text, with));
}

std::string box_fault(const std::string& old_text, const std::string& with) {
  return program_fault(kBox, edited(kBoxProof, old_text, with));
}

// A certificate that the square has only the vertices (0, 0), (1, 0) and (0, 1).
std::string three_corners_fault(const std::string& cover) {
  return polyhedron_fault(kSquare,
                          "optface-certificate 1\nconversion\ng 1 0 0\ng 1 1 0\ng 1 0 1\n" + cover +
                              "counts 3 0 0 complete\ndimension 2\nend\n");
}

TEST(Claims, TheTrueOnesPass) {
  EXPECT_EQ(polyhedron_fault(kSquare, kSquareByGenerators), "");
  EXPECT_EQ(polyhedron_fault(kSquare, kSquareByRows), "");
  EXPECT_EQ(polyhedron_fault(kHalfPlane, kHalfPlaneProof), "");
  EXPECT_EQ(program_fault(kBox, kBoxProof), "");
}

TEST(Claims, AVertexDroppedWithAllItsCells) {
  EXPECT_THAT(three_corners_fault("cover generators 1 2 3\ncell 1 0 2\ncell 2 0 1\n"),
              HasSubstr("odd number of cells"));
  EXPECT_THAT(three_corners_fault("cover rows 0 1 2\ncell 0 1 2\ncell 1 2 3\ncell 2 1 4\n"),
              HasSubstr("odd number of cells"));
}

TEST(Claims, AGapCannotBeBridged) {
  const std::string open = "cover generators 1 2 3\ncell 1 0 2\ncell 2 0 1\n";
  EXPECT_THAT(three_corners_fault(open + "cell 3 1 2\n"), HasSubstr("not on its wall"));
  EXPECT_THAT(three_corners_fault(open + "cell 5 1 2\n"), HasSubstr("holds every point"));
  // Row 5 is the zero vector, which lies on every wall and would close any path.
  EXPECT_THAT(three_corners_fault("cover rows 0 1 2\ncell 0 1 2\ncell 1 2 3\ncell 1 3 5\n"
                                  "cell 2 1 4\ncell 2 4 5\n"),
              HasSubstr("lies on every wall"));
}

TEST(Claims, AFaceIsNotTheWhole) {
  const std::string edge = "optface-certificate 1\nconversion\ng 1 0 0\ng 1 1 0\n";
  const std::string cover =
      "cover generators 1 3\ncell 1 0\ncell 3 1\ncounts 2 0 0 complete\ndimension 1\nend\n";
  EXPECT_THAT(polyhedron_fault(kSquare, edge + cover), HasSubstr("more dimensions than the flag"));
  EXPECT_THAT(polyhedron_fault(kSquare, edge + "implied 2:1\n" + cover), HasSubstr("to zero"));
  EXPECT_THAT(polyhedron_fault(kSquare, edge + "implied 0:-1 2:1 4:1\n" + cover),
              HasSubstr("negative multiplier"));
  EXPECT_THAT(half_plane_fault("implied 2:1 3:1\n", ""), HasSubstr("more dimensions"));
}

TEST(Claims, ACellDroppedDoubledOrFlat) {
  EXPECT_THAT(square_fault("cell 3 1 3\n", ""), HasSubstr("odd number of cells"));
  EXPECT_THAT(square_fault("cell 3 1 3\n", "cell 3 1 3\ncell 3 1 3\n"), HasSubstr("odd number"));
  EXPECT_THAT(square_fault("cell 3 1 3", "cell 3 1 1"), HasSubstr("must increase"));
  EXPECT_THAT(square_fault("cell 3 1 3", "cell 3 1"), HasSubstr("one point less"));
  // Rows 1 and 6 are parallel.
  EXPECT_THAT(polyhedron_fault(kSquare, edited(kSquareByRows, "cell 0 1 2", "cell 0 1 6")),
              HasSubstr("odd number"));
  EXPECT_THAT(three_corners_fault("cover rows 0 1 2\ncell 0 1 6\ncell 2 1 6\n"),
              HasSubstr("an even number"));
  EXPECT_THAT(three_corners_fault("cover rows 0 1 2\ncell 0 1 2\ncell 0 2 6\ncell 0 1 6\n"),
              HasSubstr("an even number"));
}

TEST(Claims, AnEmptyOrDoubledWitness) {
  const std::string cells = "cell 1 0 2\ncell 2 0 1\ncell 3 1 3\ncell 4 2 3\n";
  EXPECT_THAT(square_fault(cells, ""), HasSubstr("an even number"));
  EXPECT_THAT(square_fault(cells, cells + cells), HasSubstr("an even number"));
  EXPECT_THAT(square_fault("cover generators 1 2 3\n" + cells, ""), HasSubstr("cover is missing"));
  EXPECT_THAT(square_fault("generators 1 2 3", "generators"), HasSubstr("first wall"));
  EXPECT_THAT(square_fault("generators 1 2 3", "generators 5 1 2"), HasSubstr("first wall"));
  EXPECT_THAT(square_fault("generators 1 2 3", "generators 1 1 0"), HasSubstr("an even number"));
  EXPECT_THAT(
      polyhedron_fault(kSquare, "optface-certificate 1\nconversion\ncounts 0 0 0 partial\n"),
      HasSubstr("no vertex"));
}

TEST(Claims, AGeneratorRepeatedWrongOrNotExtreme) {
  EXPECT_THAT(square_fault("cover", "g 2 2 0\ncover"), HasSubstr("listed twice"));
  EXPECT_THAT(square_fault("cover", "g 2 1 0\ncover"), HasSubstr("4 is not extreme"));
  EXPECT_THAT(square_fault("cover", "g 0 0 0\ncover"), HasSubstr("zero or a line"));
  EXPECT_THAT(square_fault("g 1 1 1", "g 1 2 1"), HasSubstr("violates row 3"));
  EXPECT_THAT(square_fault("g 1 1 1", "g -1 -1 -1"), HasSubstr("violates row 0"));
  EXPECT_THAT(square_fault("g 1 1 1", "g 1 1 18446744073709551617"), HasSubstr("violates row 4"));
  EXPECT_THAT(half_plane_fault("implied 2:1 3:1\n", "g 1 0 0 7\ncounts\n"),
              HasSubstr("listed twice"));
  EXPECT_THAT(polyhedron_fault(kSquare, "optface-certificate 1\nconversion\ng 2 1 0\ncounts\n"),
              HasSubstr("0 is not extreme"));
}

TEST(Claims, ARayOrLineDroppedOrInvented) {
  EXPECT_THAT(half_plane_fault("g 0 1 0 0\n", ""), HasSubstr("one point less"));
  EXPECT_THAT(half_plane_fault("line 3:1\n", ""), HasSubstr("a line is missing"));
  EXPECT_THAT(half_plane_fault("line 3:1\n", "line 3:1\nline 3:2\n"), HasSubstr("not independent"));
  EXPECT_THAT(half_plane_fault("line 3:1", "line 1:1"), HasSubstr("not parallel"));
}

TEST(Claims, AWrongCountDimensionOrValue) {
  EXPECT_THAT(square_fault("counts 4 0 0", "counts 5 0 0"), HasSubstr("number of vertices"));
  EXPECT_THAT(square_fault("counts 4 0 0", "counts 4 1 0"), HasSubstr("number of rays"));
  EXPECT_THAT(square_fault("counts 4 0 0", "counts 4 0 1"), HasSubstr("number of lines"));
  EXPECT_THAT(square_fault("dimension 2", "dimension 3"), HasSubstr("claimed dimension"));
  EXPECT_THAT(box_fault("counts 4", "counts 2"), HasSubstr("number of vertices"));
  EXPECT_THAT(box_fault("dimension 2", "dimension 1"), HasSubstr("claimed dimension"));
  EXPECT_THAT(box_fault("value 5", "value 0"), HasSubstr("claimed value"));
}

TEST(Claims, APairThatIsNotOptimalOrNotStrict) {
  EXPECT_THAT(box_fault("point 0:2 1:1 2:1", "point 0:2 2:1"), HasSubstr("not strictly"));
  EXPECT_THAT(box_fault("point 0:2 1:1 2:1", "point 0:2 1:1 2:1 3:1"),
              HasSubstr("prices violates"));
  EXPECT_THAT(box_fault("point 0:2 1:1", "point 0:2 1:3"), HasSubstr("the point violates"));
  EXPECT_THAT(box_fault("point 0:2 1:1 2:1", "point"), HasSubstr("positive denominator"));
  EXPECT_THAT(box_fault("prices 0:1", "prices 0:1 1:-1"), HasSubstr("prices violates"));
}

TEST(Claims, ADirectionOrBlockDropped) {
  const std::string block = "block\ng 1 0\ng 1 1\ncover generators 1 2\nwhole 1 2\n";
  EXPECT_THAT(box_fault("direction 2:1\n", ""), HasSubstr("a direction is missing"));
  EXPECT_THAT(box_fault("direction 2:1", "direction 1:2"), HasSubstr("not independent"));
  EXPECT_THAT(box_fault("direction 2:1", "direction 2:1 3:1"), HasSubstr("leaves the optimal"));
  EXPECT_THAT(box_fault("direction 2:1", "direction 0:1 2:1"), HasSubstr("leaves the optimal"));
  EXPECT_THAT(box_fault("origin 0:1", "origin 0:1 3:1"), HasSubstr("origin violates"));
  EXPECT_THAT(box_fault(block, ""), HasSubstr("expected the record \"block\""));
  const std::string one_block = edited(
      edited(edited(kBoxProof, block, ""), "blocks 1 1", "blocks 1"), "counts 4", "counts 2");
  EXPECT_THAT(program_fault(kBox, one_block), HasSubstr("couples a block with the unlisted"));
  EXPECT_THAT(program_fault(edited(kBox, "x + y <= 2", "z <= 2"), one_block),
              HasSubstr("not proved complete"));
}

TEST(Claims, CoupledBlocksClaimedIndependent) {
  EXPECT_THAT(program_fault(edited(kBox, "<= 2", "<= 1.9"), kBoxProof), HasSubstr("couples them"));
  // Here a ray of the second block breaks the row.
  const std::string with_ray =
      edited(kBoxProof, "g 1 1\ncover generators 1 2\nwhole 1 2\ncounts 4 0",
             "g 0 1\ncover generators 0 1\nwhole 0 1\ncounts 2 1");
  const std::string strip = edited(kBox, " y <= 1\n", "");
  EXPECT_THAT(program_fault(strip, with_ray), HasSubstr("couples them"));
  EXPECT_EQ(program_fault(edited(strip, "x + y <= 2", "x - y <= 1"), with_ray), "");
}

TEST(Claims, AChangedInput) {
  EXPECT_THAT(polyhedron_fault(edited(kSquare, "0 0 0", "3 -2 -2"), kSquareByRows),
              HasSubstr("violates row 5"));
  EXPECT_NE(polyhedron_fault(edited(kSquare, "1 0 -1", "2 0 -1"), kSquareByRows), "");
  EXPECT_NE(polyhedron_fault(edited(kSquare, "H-", "V-"), kSquareByRows), "");
  EXPECT_THAT(program_fault(edited(kBox, "Minimize", "Maximize"), kBoxProof), HasSubstr("prices"));
  EXPECT_THAT(program_fault(edited(kBox, "0 x", "0.001 x"), kBoxProof), HasSubstr("prices"));
  EXPECT_NE(program_fault(edited(kBox, "x <= 1", "x <= 1.5"), kBoxProof), "");
}

TEST(Claims, EmptyInfeasibleAndUnbounded) {
  const std::string head = "optface-certificate 1\n";
  const std::string empty = head + "empty\nimplied 0:1 1:1 3:1\nend\n";
  EXPECT_EQ(polyhedron_fault(edited(kSquare, "1 -1 0", "-1 -1 0"), empty), "");
  EXPECT_THAT(polyhedron_fault(kSquare, empty), HasSubstr("to zero"));
  EXPECT_THAT(polyhedron_fault(kSquare, head + "empty\nimplied 5:1\nend\n"), HasSubstr("row 0"));
  EXPECT_THAT(polyhedron_fault(edited(kSquare, "H-", "V-"), head + "empty\nimplied 0:1\nend\n"),
              HasSubstr("is not empty"));

  const std::string infeasible = head + "infeasible\nimplied 0:1 1:1 3:1 8:1\nend\n";
  EXPECT_EQ(program_fault(edited(kBox, "<= 2", "<= -1"), infeasible), "");
  EXPECT_THAT(program_fault(kBox, infeasible), HasSubstr("to zero"));

  const std::string unbounded = head + "unbounded\npoint 0:1\nray 3:1\nend\n";
  const std::string falling = edited(kBox, "+ z", "- z");
  EXPECT_EQ(program_fault(falling, unbounded), "");
  EXPECT_THAT(program_fault(kBox, unbounded), HasSubstr("does not improve"));
  EXPECT_THAT(program_fault(falling, edited(unbounded, "ray", "ray 1:1")),
              HasSubstr("ray violates"));
  EXPECT_THAT(program_fault(falling, edited(unbounded, "ray", "ray 0:1")), HasSubstr("index 0"));
  EXPECT_THAT(program_fault(edited(falling, "<= 2", "<= -1"), unbounded),
              HasSubstr("point violates"));
}

}  // namespace
}  // namespace optface::testing
