#include "io/reading.hpp"

namespace optface::testing {
namespace {

const std::string kTwoPoints = "V2; 1 3/2 -2; 1 7 1/4";
const std::string kTwoNamedPoints = kTwoPoints + " (x, y)";

std::string wide_row() {
  std::string row;
  for (int j = 0; j <= 10000; ++j) row += "1,";
  return row;
}

TEST(PointTable, Separators) {
  for (const char* text :
       {"1.5,-2\n7,0.25", "1.5, -2\r\n7, .25\r\n", "  1.5   -2 \n\n\t7\t0.25\n", "1.5\t-2\n7\t1/4",
        "1,5;-2\n7;0,25", "1.5;-2;\n;;\n7;2.5E-01;", "\"1.5\",\"-2\"\n\"7\",\"0.25\"",
        "1.5,\t-2\n7,\t0.25", "\uFEFFsep=;\n1,5;-2\n7;0,25", "# from a run\n1.5 -2\n# 9 9\n7 0.25",
        ",,\n,1.5,-2\n,7,0.25"}) {
    expect_polyhedra({{text, kTwoPoints}});
  }
  for (const char* text : {"1,5 -2\n7 0,25", "1,5\t-2\n7\t0,25", "\"1,5\",-2\n7,\"0,25\""}) {
    expect_polyhedra(
        {{text, kTwoPoints + " | f:1: note: the comma in '1,5' is read as a decimal~"}});
  }
}

TEST(PointTable, HeadingsNameTheCoordinates) {
  expect_polyhedra({
      {"x,y\n1.5,-2\n7,0.25", kTwoNamedPoints},
      {"| x | y |\n|---|--:|\n| 1.5 | -2 |\n| 7 | 0.25 |", kTwoNamedPoints},
      {"\"a, \"\"b\"\"\",\"c\nd\"\n1.5,-2\n7,0.25", kTwoPoints + " (a, \"b\", c d)"},
      {"min max\n1.5 -2\n7 0.25", kTwoPoints + " (min, max)"},
      {"Corners;\n\nx;y\n1,5;-2\n7;0,25", kTwoNamedPoints + " | f:1: warning: 'Corners;'~title~"},
      {"x,x\n1.5,-2\n7,0.25", kTwoPoints + " | f:1: warning: ~repeated"},
  });
}

TEST(PointTable, AnIndexOrLabelIsLeftOutAndNamed) {
  for (const char* text :
       {",x,y\n0,1.5,-2\n1,7,0.25", "ID;x;y\n17;1,5;-2\n4;7;0,25", "#,x,y\n1,1.5,-2\n2,7,0.25",
        "\"x\" \"y\"\n\"1\" 1.5 -2\n\"2\" 7 0.25", "      x   y\n0  1.5  -2\n1  7  0.25",
        "name,x,y\nA,1.5,-2\n2b,7,0.25"}) {
    expect_polyhedra({{text, kTwoNamedPoints + " | f:1: note: ~is read as an index~"}});
  }
  expect_polyhedra({
      {"x,y,town\n1.5,-2,Ash\n7,0.25,",
       kTwoNamedPoints + " | f:2: note: column 'town' holds labels~"},
      {"Point 1\t1.5\t-2\nPoint 2\t7\t0.25", kTwoPoints + " | f:1: note: column 1 holds labels~"},
      {",0,1\n0,1.5,-2\n1,7,0.25", kTwoPoints + " (0, 1) | f:1: note: ~index~"},
  });
}

TEST(PointTable, ADoubtfulReadingIsNotSilent) {
  expect_polyhedra({
      {"1,5\n2,7\n3,4", "V2; 1 1 5; 1 2 7; 1 3 4 | f:1: warning: column 1 counts the rows~"},
      {"5,0.0\n7,1.0\n4,2.0", "V2; 1 5 0; 1 7 1; 1 4 2 | f:1: warning: column 2 counts the rows~"},
      {"x,NO\n1,2", "V1; 1 1 (x) | f:1: warning: column 'NO' is read as an index~"},
      {"5,,1\n7,,4", "V2; 1 5 1; 1 7 4 | f:1: warning: column 2 is empty~"},
      {"A,5,1,new\nB,7,4\nC,0,0", "V2; 1 5 1; 1 7 4; 1 0 0 | f:1: note: ~labels~"},
      {"0,1\n0.5,2.5", "V2; 1 0 1; 1 1/2 5/2 | f:1: warning: ~pandas~"},
      {"2 2\n5 6\n7 8", "V2; 1 2 2; 1 5 6; 1 7 8 | f:1: warning: ~size of the table~"},
      {"1.500;2\n7;4", "V2; 1 3/2 2; 1 7 4 | f:1: warning: ~not as thousands"},
      {"x\n1,5\n2,5", "V2; 1 1 5; 1 2 5 | f:1: warning: 'x' is read as a title~"},
      {"1\n2\n5\n7", "V1; 1 5; 1 7 | f:1: warning: ~qhull~"},
  });
}

TEST(PointTable, AFaultyCellIsNeverSkipped) {
  expect_polyhedra({
      {"x,y\n1,2\n3,", "error f:3: this row has no number in column 'y'"},
      {"x,y\n1,2\n3,4,5", "error f:3: expected 2 cells in this row, found 3"},
      {"1 2 3\n4 5", "error f:2: expected 3 cells in this row, found 2"},
      {"x,y\n1,5,2,5", "error f:2: this row has 4 cells, and its heading 2~"},
      {"x,y\n1,2\nx,y\n3,4", "error f:3: expected a number in column 'x'~"},
      {"NA,NA\n1,2", "error f:1: expected a number, found 'NA'"},
      {"5,2\n#N/A,#N/A", "error f:2: expected a number, found '#N/A'"},
      {"x,y\n2-Jan,1\n3-Apr,2", "error f:2: expected a number, found '2-Jan'"},
      {"x,y\n1,$2\n3,$4", "error f:2: expected a number, found '$2'"},
      {"x,y\n1,5%\n3,6%", "error f:2: expected a number, found '5%'"},
      {"\u22121,\u22122\n3,4", "error f:1: ~typographic minus~"},
      {"x\ty\n1,234\t5", "error f:2: the comma in '1,234' may mark decimals or thousands~"},
      {"x\ty\n1 234\t5 678", "error f:2: expected a number, found '1 234'"},
      {"x;y\n1.234,5;2", "error f:2: ~no thousands separators"},
      {"A,1,2\nB,3,4\nTotal,4,6", "error f:3: the row 'Total' looks like a summary~"},
      {"1,2,\"A\n3,4,B", "error f:1: a quote is not closed"},
      {wide_row(), "error f:1: ~limit of 10000 dimensions"},
  });
}

TEST(PointTable, TheLayoutOfQhull) {
  expect_polyhedra({
      {"2 rbox 2 D2 P1,5\n2\n1.5 -2 \n7 0.25 \n", kTwoPoints},
      {"2\n2\n1.5 -2\n7 0.25\n", kTwoPoints},
      {"1 rbox 2 D1\n2\n5\n7", "V1; 1 5; 1 7"},
      {"3 1\n4 5 6", "V3; 1 4 5 6 | f:1: note: ~size of the table"},
      {"2 rbox\n3\n1.5 -2\n7 0.25\n",
       "error f:1: ~3 points, but the file holds 2; is it truncated?"},
      {"3 rbox\n1\n1.5 -2\n", "error f:3: expected 3 cells~"},
  });
}

TEST(PointTable, AColumnOfKinds) {
  expect_polyhedra({
      {"kind,'=x,y\nline,1,0\nvertex,+1/2,0\nray,0,1", "V2; 0 1 0 =; 1 1/2 0; 0 0 1 (=x, y)"},
      {"kind,x\nvertex,1\nvertex,2", "V1; 1 1; 1 2 (x)"},
      {"kind,b,a1\nequation,1,2\nfacet,3,4", "H1; 1 2 =; 3 4 (a1)"},
      {"kind,x\nminimum,1\nvertex,2", "error f:2: expected vertex, ray or line~"},
      {"kind,x\nvertex,2\nincomplete: time_limit,", "error f:3: ~"},
  });
}

TEST(FeasibleSet, RowsComeFirstAndThenBounds) {
  const std::string model =
      "st\n a: 1 <= x + 2 y <= 4\n b: x - y = 3\nbounds\n x <= 1000\n y free\n";
  const std::string rows = "H2; -1 1 2; 4 -1 -2; -3 1 -1 =; 0 1 0";
  expect_polyhedra({
      {"min\n" + model + "end", rows + "; 1000 -1 0 (x, y)"},
      {"min x\n" + model + "end", rows + "; 1000 -1 0 (x, y) | f:1: note: ~`optface solve`~"},
      {"min\n" + model + "general\n x\nend", "error f:9: ~--relax~"},
  });
  expect_readings(as_polyhedron, {{"min\n" + model + "end", rows + " (x, y)"}}, {.infinity = 1000});
}

}  // namespace
}  // namespace optface::testing
