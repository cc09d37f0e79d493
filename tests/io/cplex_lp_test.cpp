#include "io/reading.hpp"

namespace optface::testing {
namespace {

// min x; `rest` starts on line 4.
std::string lp(const std::string& rest) { return "min\n x\nst\n" + rest + "\nend\n"; }

Reading lp_bounds(const std::string& bounds, const std::string& interval,
                  const std::string& notes = "") {
  return {lp("bounds\n" + bounds), "min 0; x" + interval + " 1" + notes};
}

TEST(CplexLp, Keywords) {
  for (const std::string sense : {"max", "MAXIMIZE", "Maximise", "maximum"}) {
    for (const std::string rows :
         {"Subject To", "such  that", "ST", "s.t.", "st.", "subject to:"}) {
      const std::string objective = sense + "\n x\n";
      expect_programs({{objective + rows + "\n x<=1\nBound\nGenerals\nbin\nsemi\nsos\nEND",
                        "max 0; x[0,] 1 c1=1; c1[,1]"}});
    }
  }
  expect_programs({
      {"Minimize\nSubject To\nEnd", "min 0"},
      {"Subject To\n a: x >= 1\nEnd", "min 0; x[0,] 0 a=1; a[1,]"},
      {"Problem\n p\nMaximize\n x\nEnd", "max 0; x[0,] 1"},
      {lp("semi-continuous"), "min 0; x[0,] 1"},
  });
}

TEST(CplexLp, KeywordsCanBeNames) {
  expect_programs({
      {lp("end: x <= 1\nbounds : x >= 0"), "min 0; x[0,] 1 end=1 bounds=1; end[,1]; bounds[0,]"},
      {lp("gen + 2\nbin <= 1\nbounds\nend <= 4\ngen free"),
       "min 0; x[0,] 1; gen[,] 0 c1=1; bin[0,] 0 c1=2; end[0,4] 0; c1[,1]"},
      {"max\n begin\nst\n rows\n <= 1\nend", "max 0; begin[0,] 1; rows[0,] 0 c1=1; c1[,1]"},
      {lp("Bounds:\n x >= -1"), "~Bounds[-1,] | f:4: warning: 'Bounds' is read as a row's name~"},
  });
}

TEST(CplexLp, Terms) {
  expect_programs({
      {"min\n obj: 3x+2e1y - -1 z + -.5e + 2/4 w + 2 * v + 2d1\nend",
       "min 0; x[0,] 3; y[0,] 20; z[0,] 1; e[0,] -1/2; w[0,] 1/2; v[0,] 2; d1[0,] 2"},
      {"min\n 2 + x + 2 x - 0.5\nst\n a: x + y - x + 1 <= 3\nend",
       "min 3/2; x[0,] 3; y[0,] 0 a=1; a[,2]"},
      {"min\n x[0,a] + a!\"#$%&()/,.;?@_`'{}|b\nend",
       "min 0; x[0,a][0,] 1; a!\"#$%&()/,.;?@_`'{}|b[0,] 1"},
      {"\\ for model browsing\nmin\n a-b - c\nst\n r-1: a-b >= -2\nend",
       "min 0; a-b[0,] 1 r-1=1; c[0,] -1; r-1[-2,]"},
      {"min\n 2(x + y)\nend", "~ | f:2: warning: '(x' is read as one name~"},
      {"min\n x/2\nend", "~ | f:2: warning: 'x/2' is read as one name~"},
      {"min\n x\n\\* constant term = 3 *\\\nend", "min 0; x[0,] 1 | f:3: warning: ~constant~"},
      {"min\n x y\nend", "error f:2: expected a sign~'y'"},
      {"min\n 1,5x\nend", "error f:2: '1,5' has a decimal comma~"},
      {"min\n 1'000 x\nend", "error f:2: expected a number~"},
      {"min\n x\u2212y\nend", "error f:2: ~typographic minus~"},
      {"min\n x \u2013 y\nend", "error f:2: ~typographic minus~"},
  });
}

TEST(CplexLp, TypesetArithmeticIsNotSilentlyAName) {
  for (const std::string term : {"x\u00B2", "2\u00B7x", ",5x", "x,"}) {
    expect_programs({{"min\n" + term + "\nend", "~ | f:2: warning: ~is read as one name~"}});
  }
}

TEST(CplexLp, ANameMayStartWithADot) {
  expect_programs(
      {{"min\n -1.5 .E1 + ...2 + .5x\nend", "min 0; .E1[0,] -3/2; ...2[0,] 1; x[0,] 1/2"}});
}

TEST(CplexLp, Rows) {
  const auto row = [](const std::string& text, const std::string& interval) {
    return Reading{lp("r: " + text), "min 0; x[0,] 1 r=1; r" + interval};
  };
  expect_programs({
      row("x < 1", "[,1]"),
      row("x <= 1", "[,1]"),
      row("x =< 1", "[,1]"),
      row("x > -1", "[-1,]"),
      row("x >= - 1", "[-1,]"),
      row("x => +1", "[1,]"),
      row("x = 1", "[1,1]"),
      row("\n x \\ note\n <=\n 1", "[,1]"),
      row("2 <= x <= 6", "[2,6]"),
      row("6 >= x + 1 >= -2", "[-3,5]"),
      row("x >= -1e30", "[,]"),
      row("-inf <= x <= 2", "[,2]"),
      {lp("r: <= 1\ns: 0 <= 5\nx >= 2"), "min 0; x[0,] 1 c3=1; r[,1]; s[,5]; c3[2,]"},
      {lp("x >= 1\nc1: x <= 2"), "min 0; x[0,] 1 c1_=1 c1=1; c1_[1,]; c1[,2]"},
      {lp("a: x >= 1 b: x <= 2"), "min 0; x[0,] 1 a=1 b=1; a[1,]; b[,2]"},
      {lp("a: x >= 1\na: x <= 2"), "~a[1,]; a_2[,2] | f:5: warning: ~renamed 'a_2'"},
      {lp("a: x >= 1\na: x <= 2\na_2: x <= 3"), "~a[1,]; a_2_[,2]; a_2[,3] | f:5: warning: ~"},
      {lp("Lazy Constraints\n a: x <= 1\nLazy Constraints 2\n 2 x >= 1"),
       "min 0; x[0,] 1 a=1 c2=2; a[,1]; c2[1,]"},
      {lp("x >= y"), "error f:4: ~variables belong on the left"},
      {lp("3 >= x"), "error f:4: ~variables belong on the left"},
      {lp("x >= 2 y\n- x <= 3"), "error f:4: ~variables belong on the left"},
      {lp("x >= 2 + y <= 3"), "error f:4: ~variables belong on the left"},
      {lp("1 <= x >= 2"), "error f:4: the two comparisons~"},
      {lp("x <= 2,5"), "error f:4: ~decimal comma~"},
      {lp("x \u2264 2"), "error f:4: ~typographic sign~"},
      {lp("a: x\nb: x <= 2"), "error f:5: expected a sign, <=, >= or =, found 'b'"},
      {lp("") + "x <= 2", "min 0; x[0,] 1 | f:6: warning: the text after End is ignored"},
  });
}

TEST(CplexLp, Bounds) {
  expect_programs({
      lp_bounds("-1 <= x <= 4", "[-1,4]"),
      lp_bounds("x <= 4", "[0,4]"),
      lp_bounds("x >= -1", "[-1,]"),
      lp_bounds("-1 <= x", "[-1,]"),
      lp_bounds("4 >= x", "[0,4]"),
      lp_bounds("x = 2", "[2,2]"),
      lp_bounds("x Free", "[,]"),
      lp_bounds("-Infinity <= x <= +inf", "[,]"),
      lp_bounds("x <= 4\nx <= 5", "[0,5]"),
      lp_bounds("x <= 1e30", "[0,]"),
      lp_bounds("1 <= x\n-2 <= y <= 2", "[1,]", "; y[-2,2] 0"),
      lp_bounds("x <= -2", "[0,-2]", " | f:5: warning: ~infeasible"),
      lp_bounds("x <= 3\nx free", "[,3]", " | f:6: warning: ~keeps its upper bound~"),
      {lp("bounds\nx >= inf"), "error f:5: ~infinite~"},
      {lp("bounds\n2 x <= 4"), "error f:5: expected a variable~"},
      {lp("bounds\nx + y <= 4"), "error f:5: ~"},
  });
}

TEST(CplexLp, IntegersAreRelaxedOnlyOnRequest) {
  for (const std::string section :
       {"gen", "general", "int", "integers", "bin", "binary", "binaries"}) {
    expect_programs({{lp(section + "\n x"), "error f:5: column 'x' is integer~--relax~"}});
  }
  expect_programs({{lp("generals\n x\nbinaries\n y z"), "min 0; x[0,] 1; y[0,1] 0; z[0,1] 0 | ~"},
                   {lp("bounds\n x = 1\nbinaries\n x"), "min 0; x[1,1] 1 | ~"}},
                  {.relax = true});
}

TEST(CplexLp, ASectionIsNotSilentlyAColumnNorAColumnASection) {
  expect_programs(
      {{lp("generals\n x\nBins\n x"), "~f:6: warning: 'Bins' first appears~"},
       {lp("generals\n x binary x"), "error f:5: the keyword 'binary' must start~"},
       {"min\n x + gen\nbinaries\ngen\nx\nend", "~f:4: warning: 'gen' is read as a section~"}},
      {.relax = true});
}

TEST(CplexLp, AKnownWriterIsReadAsItMeans) {
  const std::string pulp = "\\* t *\\\nMinimize\nOBJ: ";
  const std::string or_tools = "\\ Generated by MPModelProtoExporter\n";
  expect_programs({
      {pulp + "2030_gen + 2 1st + 1e+06 1_2\nEnd",
       "min 0; 2030_gen[0,] 1; 1st[0,] 2; 1_2[0,] 1000000 | f:3: warning: ~PuLP~"},
      {pulp + "x + 1e3\nEnd", "min 1000; x[0,] 1 | f:3: warning: '1e3' is read as a constant~"},
      {pulp + "0.5 2030 + x\nEnd", "error f:3: the variable '2030' needs a name~"},
      {pulp + "x + 7\nEnd", "min 7; x[0,] 1 | f:3: warning: '7' is read as a constant~"},
      {"min\n 2030_gen\nend", "error f:2: '2030_gen' is a name that starts with a digit~"},
      {or_tools + lp("bounds\n x <= -3"), "min 0; x[,-3] 1 | f:6: warning: ~OR-Tools~"},
      {or_tools + lp("bounds\n 0 <= x <= 3"), "min 0; x[0,3] 1"},
  });
}

TEST(CplexLp, TheTrueCauseIsNamed) {
  expect_programs({
      {"/* a\nb */ " + lp("/* c */ a: x/* d */ <= 1"), "min 0; x[0,] 1 a=1; a[,1]"},
      {lp("/* open"), "error f:4: ~no closing~"},
      {lp("// the oven\n x <= 1"), "error f:4: '//' starts no comment~"},
      {lp("x <= 1 # the oven"), "error f:4: '#' starts no comment~"},
      {lp("x <= [4.0]"), "error f:4: '[4.0]' is a number in brackets~"},
      {"max x Subject To x <= 1\nend", "error f:1: the keyword 'Subject' must start its line"},
      {"max x\nst x <= 1 end", "error f:2: the keyword 'end' must start its line"},
  });
}

TEST(CplexLp, WhatIsNotLinearIsRefusedByName) {
  expect_programs({
      {"min\n x + [ x^2 ] / 2\nend", "error f:2: ~quadratic~"},
      {"min\n x^2\nend", "error f:2: ~quadratic~"},
      {"min\n x * y\nend", "error f:2: ~quadratic~"},
      {"min multi-objectives\n a: x\nend", "error f:1: ~multiple objectives~"},
      {lp("y = 1 -> x <= 2"), "error f:4: ~indicator~"},
      {lp("semi-continuous\n x"), "error f:4: ~'semi' is no part of a linear program"},
      {lp("SOS\n s: S1:: x:1"), "error f:4: ~'SOS' is no part of a linear program"},
      {lp("User Cuts\n x <= 1"), "error f:4: ~'User' is no part of a linear program"},
  });
}

}  // namespace
}  // namespace optface::testing
