#include "io/reading.hpp"

namespace optface::testing {
namespace {

// Five lines.
const std::string kMatrix = "begin\n2 3 integer\n1 2 3\n0 5 6\nend\n";
const std::string kMatrixRows = "2; 1 2 3; 0 5 6";

TEST(Ine, Representation) {
  expect_polyhedra({
      {kMatrix, "H" + kMatrixRows},
      {"H-representation\n" + kMatrix, "H" + kMatrixRows},
      {"v-REPRESENTATION\n" + kMatrix, "V" + kMatrixRows},
      {"V\u2013representation:\n" + kMatrix, "V" + kMatrixRows},
      {"V representation\n" + kMatrix, "V" + kMatrixRows},
      {"hull\n" + kMatrix, "V" + kMatrixRows},
      {kMatrix + "hull\n", "V" + kMatrixRows},
      {"H-representation\nV-representation\n" + kMatrix, "error f:2: ~both~"},
  });
}

TEST(Ine, ProseAndCommentsHoldNoKeywords) {
  expect_polyhedra({
      {"* linearity 1 1\n% hull\n! begin\n# V-representation\nthe convex hull\nH-representation\n" +
           kMatrix,
       "H" + kMatrixRows},
      {"minimum spanning trees\nbegin with a graph\nproject of mine\n" + kMatrix,
       "H" + kMatrixRows},
      {"hull of a cube\n" + kMatrix, "H" + kMatrixRows + " | f:1: warning: ~prose~"},
      {"lineartiy 1 1\n" + kMatrix, "H" + kMatrixRows + " | f:1: warning: ~prose~"},
  });
}

TEST(Ine, Matrix) {
  expect_polyhedra({
      {"begin 2 3 real 1\n2 3 0 * wrapped\n5\n6 end", "H" + kMatrixRows},
      {"begin\n1 3 integer\n1/2 0.25 1e-2\nend", "H2; 1/2 1/4 1/100"},
      {"begin\n***** 3 rational\nV#1 R#0 B#1\n1 2 3\nF#2 B#1\n0 5 6\nend\n*Totals:",
       "H" + kMatrixRows},
      {"begin\n*****\n2 3 integer\n1 2 3\n0 5 6\nend", "H" + kMatrixRows},
      {"begin\n0 3 integer\nend", "H2"},
      {"V-representation\nbegin\n***** 3 rational\nend\nNo feasible solution", "V2"},
      {"begin\n1 3 integer\n1 2 3\n0 5 6\nend", "H2; 1 2 3 | f:2: warning: ~only the first 1~"},
      {"begin\n3 3 integer\n1 2 3\n0 5 6\nend", "error f:2: ~3 rows of 3~holds 6 numbers"},
      {"begin\n2 2 integer\n1 2 3\n0 5 6\nend", "error f:3: ~2 rows of 2~holds 6 numbers"},
      {"begin\n***** 3 integer\n1 2 3\n0 5\nend", "error f:2: ~do not fill rows of 3"},
      {"begin\n1 3 real\n1,5;2,5;3\nend", "error f:3: ~decimal comma~"},
      {"begin\n1 2 real\n1 \u22122\nend", "error f:3: ~typographic minus~"},
      {"begin\n1 2 real\n1 1/0\nend", "error f:3: '1/0' divides by zero"},
      {"begin\n-1 2 real\nend", "error f:2: expected the number of rows~"},
      {"begin\n1 0 real\nend", "error f:2: ~at least one column"},
      {"hull\nbegin\n1 2 real\n-1 2\nend", "error f:4: row 1 starts with a negative~"},
      {kMatrix + kMatrix, "error f:6: a second 'begin'~"},
  });
}

TEST(Ine, Linearity) {
  const std::string second = "H" + kMatrixRows + " =";
  expect_polyhedra({
      {"linearity 1 2\n" + kMatrix, second},
      {kMatrix + "linearity 1\n 2", second},
      {"equality 1 2\n" + kMatrix, second},
      {kMatrix + "partial_enum 1 2", second},
      {"linearity 1 1\n" + kMatrix + "linearity 1 2",
       second + " | f:7: warning: ~replaces the earlier~"},
      {"linearity 0\n" + kMatrix, "H" + kMatrixRows},
      {"linearity 1 3\n" + kMatrix, "error f:1: linearity '3' is out of range~"},
      {"linearity 1 0\n" + kMatrix, "error f:1: linearity '0' is out of range~"},
      {"linearity 1 18446744073709551617\n" + kMatrix, "error f:1: ~out of range~"},
      {"linearity 2 1\n" + kMatrix, "error f:2: expected a row number~"},
      {"linearity 1 1 2\n" + kMatrix, "error f:1: ~lists more rows~"},
      {"hull\nlinearity 2 2 3\nbegin\n4 2 real\n1 5\n2 2\n1 3\n0 1\nend",
       "V1; 0 4; 2 2; 0 2 =; 0 1 | f:6: note: ~affine hull"},
      {"hull\nlinearity 1 1\nbegin\n***** 3 rational\nend", "V2"},
  });
}

TEST(Ine, Options) {
  expect_polyhedra({
      {"nonnegative\n" + kMatrix, "H" + kMatrixRows + "; 0 1 0; 0 0 1"},
      {kMatrix + "nonnegative\n", "H" + kMatrixRows + " | f:6: warning: ~"},
      {kMatrix + "volume\n", "H" + kMatrixRows + " | f:6: note: ~`optface volume`~"},
      {kMatrix + "redund 0 0\n", "H" + kMatrixRows + " | f:6: warning: ~`optface reduce`~"},
      {kMatrix + "voronoi", "error f:6: ~not supported"},
      {kMatrix + "startingcobasis 1 2\ndigits 99\nverbose\n", "H" + kMatrixRows},
      {kMatrix + "lponly\nmaximize\n0 1 1\n",
       "H" + kMatrixRows + " | f:6: note: ~`optface solve`~"},
      {kMatrix + "input_adjacency printcobasis 1 countonly allbases foo",
       "H" + kMatrixRows +
           " | ~--input-adjacency~ | ~--incidence~ | ~--count~ | ~'allbases'~ | ~'foo'~"},
  });
  for (const char* option : {"project 1 1", "eliminate 1 2", "extract"}) {
    expect_polyhedra({{kMatrix + option, "error f:6: ~`optface project`~"}});
  }
  for (const char* option :
       {"redund 0 0", "redund_list 1 1", "maxdepth 2", "mindepth 1", "maxoutput 5", "maxcobases 9",
        "maxincidence 2 0", "truncate", "bound 3", "restart 1 0 1 0", "estimates 1"}) {
    expect_polyhedra({{kMatrix + option, "H" + kMatrixRows + " | f:6: warning: ~is ignored~"}});
  }
}

TEST(Ine, AnOptionMayFollowOtherWords) {
  const std::string second = "H" + kMatrixRows + " =";
  expect_polyhedra({
      {"H-representation linearity 1 2\n" + kMatrix, second},
      {"my set linearity 1 2 " + kMatrix, second},
      {kMatrix + "verbose cache 5 linearity 1 2 debug", second},
      {"triangle V-representation\n" + kMatrix, "V" + kMatrixRows},
      {"to a V-representation\nH-representation\n" + kMatrix, "H" + kMatrixRows},
      {"digits 9 hull\n" + kMatrix, "V" + kMatrixRows},
      {"H-representation nonnegative\n" + kMatrix, "H" + kMatrixRows + "; 0 1 0; 0 0 1"},
      {"my set " + kMatrix, "H" + kMatrixRows},
      {kMatrix + "verbose project 1 1", "error f:6: ~`optface project`~"},
  });
  for (const std::string title : {"the convex hull", "the V-representation of it",
                                  "all nonnegative", "with linearity 2 or so"}) {
    expect_polyhedra({{std::string(title).append("\n").append(kMatrix),
                       "H" + kMatrixRows + " | f:1: warning: ~prose~"}});
  }
}

TEST(Ine, AnObjectiveMakesAProgram) {
  expect_programs({
      {"linearity 1 2\n" + kMatrix + "maximize\n7 8 9\n",
       "max 7; x1[,] 8 r1=2 r2=5; x2[,] 9 r1=3 r2=6; r1[-1,]; r2[0,0]"},
      {"nonnegative\n" + kMatrix + "minimize 0 1 0\nlponly",
       "min 0; x1[0,] 1 r1=2 r2=5; x2[0,] 0 r1=3 r2=6; r1[-1,]; r2[0,]"},
      {kMatrix + "maximize 1 1\nlponly", "error f:6: the objective needs 3 numbers~"},
      {kMatrix + "maximize 1 1 1 1", "error f:6: the objective needs 3 numbers~"},
  });
}

TEST(Ine, SlipsThatChangeThePolyhedronAreNotSilent) {
  const std::string matrix = "begin\n1 2 integer\n1 2\nend\n";
  expect_polyhedra({
      {"V-rep\n" + matrix, "H1; 1 2 | f:1: warning: ~'V-rep' is read as prose~"},
      {"non-negative\n" + matrix, "H1; 1 2 | f:1: warning: ~read as prose~"},
      {matrix + "linea", "error f:5: ~truncated?"},
      {"begin\n3 2 integer\n1 2 3\n4 5 6\nend", "H1; 1 2; 3 4; 5 6 | f:3: warning: ~2 columns"},
  });
  expect_programs({{"maximize \u22121 1\n" + matrix, "error f:1: ~typographic minus~"}});
}

TEST(Ine, TheSlacksThatLrsPrintsAreSkipped) {
  expect_polyhedra(
      {{"begin\n***** 2 rational\nslack ineq:\n1 2\nslack ineq: 1 2\n3 4\nend", "H1; 1 2; 3 4"}});
}

TEST(Ine, SurplusRowsMayBeRefused) {
  expect_readings(as_polyhedron,
                  {{"begin\n1 2 integer\n1 2\n3 4\nend", "error f:2: the header declares 1 rows~"}},
                  {.refuse_surplus_rows = true});
}

TEST(Ine, TheOtherCommandIsNamed) {
  expect_programs({{kMatrix, "error f:1: ~`optface enumerate`~"},
                   {"hull\n" + kMatrix + "maximize 0 1 1", "error f:2: ~`optface enumerate`~"}});
}

}  // namespace
}  // namespace optface::testing
