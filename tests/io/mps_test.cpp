#include "io/reading.hpp"
#include "optface/io/read/basis_file.hpp"

namespace optface::testing {
namespace {

// min x with one row r of the given type; `rest` starts on line 7.
std::string mps(const std::string& rest, const std::string& type = "L") {
  return "NAME t\nROWS\n N obj\n " + type + " r\nCOLUMNS\n x obj 1 r 2\n" + rest + "ENDATA\n";
}

Reading bounded(const std::string& bounds, const std::string& interval,
                const std::string& notes = "") {
  return {mps("BOUNDS\n" + bounds), "min 0; x" + interval + " 1 r=2; r[,0]" + notes};
}

Reading ranged(const std::string& type, const std::string& range, const std::string& interval) {
  return {mps("RHS\n B r 5\nRANGES\n R r " + range + '\n', type),
          "min 0; x[0,] 1 r=2; r" + interval};
}

TEST(Mps, LazyConstraintsAreRows) {
  expect_programs({{"ROWS\n L r\nLAZYCONS\n G s\nCOLUMNS\n x r 1 s 2\nENDATA",
                    "min 0; x[0,] 0 r=1 s=2; r[,0]; s[0,]"}});
}

// As lp_solve 5.5 writes "min: x + 7", "max: -x + 7" in fixed MPS, and "max: x + 7" in free MPS.
TEST(Mps, LpSolveHasItsOwnSenseAndConstant) {
  const std::string creator = "*<meta creator='lp_solve v5.5'>\n";
  const std::string maximum = creator + "*<meta origsense='MAX'>\n";
  expect_programs({
      {creator + mps("RHS\n B obj 7\n"), "min 7; x[0,] 1 ~ | f:9: note: ~lp_solve~"},
      {maximum + mps("RHS\n B obj -7\n"), "max 7; x[0,] -1 ~ | f:2: note: maximising~"},
      {maximum + "OBJSENSE\n MAX\n" + mps("RHS\n B obj -7\n"), "max 7; x[0,] 1 ~"},
  });
}

TEST(Mps, TheObjectiveIsTheNamedOrTheFirstFreeRow) {
  const std::string body = "ROWS\n G r\n N a\n N b\nCOLUMNS\n x a 1 b 2\n x r 3\nENDATA\n";
  expect_programs({
      {"NAME\n" + body, "min 0; x[0,] 1 r=3; r[0,]"},
      {"OBJNAME\n b\n" + body, "min 0; x[0,] 2 r=3; r[0,]"},
      {"OBJNAME b\n" + body, "min 0; x[0,] 2 r=3; r[0,]"},
      {"OBJNAME\n r\n" + body, "error f:2: OBJNAME 'r' is not an N row"},
      {"ROWS\n E r\nCOLUMNS\n x r 1\nENDATA", "min 0; x[0,] 0 r=1; r[0,0]"},
  });
  EXPECT_EQ(parse_program("NAME  two words \n" + body, "f").name, "two words");
}

TEST(Mps, Sense) {
  const std::string max = "max 0; x[0,] 1 r=2; r[,0]";
  expect_programs({
      {"OBJSENSE\n    MAX\n" + mps(""), max},
      {"OBJSENSE\nMAXIMIZE\n" + mps(""), max},
      {"OBJSENSE MAX\n" + mps(""), max},
      {"OBJSEN\n MAX\n" + mps(""), max},
      {mps("OBJSENSE\nMAX\nRHS\n"), max},
      {mps("BOUNDS\nOBJSENSE MAX\n"), max},
      {"*SENSE:Maximize\n" + mps(""), max + " | f:1: note: ~PuLP~"},
      {"*SENSE:Maximize\nOBJSENSE MIN\n" + mps(""), "min 0; x[0,] 1 r=2; r[,0]"},
      {"OBJSENSE\n UP\n" + mps(""), "error f:2: OBJSENSE is MAX or MIN~"},
      {"OBJSENSE\n MAX\n MIN\n" + mps(""), "error f:3: ~twice"},
  });
}

TEST(Mps, RightHandSides) {
  expect_programs({
      {mps("RHS\n r 1.5D1\n"), "min 0; x[0,] 1 r=2; r[,15]"},
      {mps("RHS\n obj 7 r 4\n"), "min -7; x[0,] 1 r=2; r[,4] | f:8: note: ~GLPK adds it"},
      {mps("RHS\n A r 1\n B r 2\n"), "min 0; x[0,] 1 r=2; r[,1] | f:9: warning: set 'B' is ign~"},
      {mps("RHS\n A r 1e30\n"), "min 0; x[0,] 1 r=2; r[,]"},
      {mps("RHS\n A r 1e30\n", "G"), "error f:8: ~infinite~"},
      {mps("RHS\n A r 1 r 2\n"), "error f:8: row 'r' has two right-hand sides"},
      {mps("RHS\n A s 1\n"), "error f:8: row 's' is not declared~"},
      {mps("RHS\n A r 1 000\n"), "error f:8: ~"},
  });
}

TEST(Mps, Ranges) {
  expect_programs({
      ranged("L", "2", "[3,5]"),
      ranged("L", "-2", "[3,5]"),
      ranged("G", "2", "[5,7]"),
      ranged("G", "-2", "[5,7]"),
      ranged("E", "2", "[5,7]"),
      ranged("E", "-2", "[3,5]"),
      ranged("E", "0", "[5,5]"),
      ranged("E", "-1e30", "[,5]"),
      {mps("RANGES\n R obj 3\n"), "min 0; x[0,] 1 r=2; r[,0]"},
  });
}

TEST(Mps, Bounds) {
  expect_programs({
      bounded(" LO B x -1\n UP B x 4\n", "[-1,4]"),
      bounded(" UP x 4\n", "[0,4]"),
      bounded(" UP B x 0\n", "[0,0]"),
      bounded(" FX B x 2.5\n", "[5/2,5/2]"),
      bounded(" FR B x\n", "[,]"),
      bounded(" FR x\n", "[,]"),
      bounded(" FR x 0\n", "[,]"),
      bounded(" UP B x 3\n MI B x -1e30\n", "[,3]"),
      bounded(" LO B x 1\n PL B x\n", "[1,]"),
      bounded(" UP B x -2\n", "[,-2]", " | f:8: warning: ~negative upper bound~"),
      bounded(" UP B x -2\n LO B x 0\n", "[0,-2]"),
      bounded(" LO B x -1e30\n UP B x Infinity\n", "[,]"),
      bounded(" UP B x 1e20\n", "[0,100000000000000000000]", " | f:8: warning: ~finite~"),
      bounded(" UP A x 1\n UP B x 2\n", "[0,1]", " | f:9: warning: set 'B'~"),
      {mps("BOUNDS\n UP B x 1\n FX B x 2\n"), "error f:9: column 'x' has two upper bounds"},
      {mps("BOUNDS\n UP B y 1\n"),
       "min 0; x~; y[0,1] 0; r[,0] | f:8: warning: ~'y' is not in COLUMNS~"},
      {mps("BOUNDS\n UP B x\n"), "error f:8: ~has no value"},
      {mps("BOUNDS\n XX B x 1\n"), "error f:8: unknown bound type 'XX'"},
  });
}

TEST(Mps, IntegersAreRelaxedOnlyOnRequest) {
  const std::string marked = " M 'MARKER' 'INTORG'\n y r 1\n M 'MARKER' 'INTEND'\n z r 1\n";
  const auto relaxed = [&](const std::string& bounds, const std::string& interval) {
    return Reading{
        mps(marked + "BOUNDS\n" + bounds),
        "min 0; x[0,] 1 r=2; y" + interval +
            " 0 r=1; z[0,] 0 r=1; r[,0] | f:8: note: integer column 'y' is read as continuous"};
  };
  expect_programs({
      {mps(marked), "error f:8: column 'y' is integer~--relax~"},
      {mps("BOUNDS\n BV B x\n"), "error f:8: ~--relax~"},
      {mps("BOUNDS\n UI B x 3\n"), "error f:8: ~--relax~"},
  });
  expect_programs(
      {relaxed("", "[0,1]"), relaxed(" LO B y 2\n", "[2,]"), relaxed(" UP B y 9\n", "[0,9]"),
       bounded(" BV B x\n", "[0,1]", " | ~"), bounded(" LI B x 2\n UI B x 3\n", "[2,3]", " | ~")},
      {.relax = true});
}

TEST(Mps, WhatIsNotLinearIsRefusedByName) {
  for (const std::string section :
       {"QUADOBJ", "QMATRIX", "QSECTION", "QCMATRIX", "CSECTION", "SOS", "SETS", "INDICATORS"}) {
    expect_programs(
        {{mps(section + " obj\n x x 1\n"), "error f:7: section " + section + " holds~"}});
  }
  expect_programs({
      {mps("") + "NAME t\nQUADOBJ\n x x 1\nENDATA\n", "error f:9: ~quadratic~"},
      {mps("BOUNDS\n SC B x 1\n"), "error f:8: ~semi-continuous~"},
      {mps("BOUNDS\n SI B x 1\n"), "error f:8: ~semi-continuous~"},
      {mps("EXTRAS\n"), "error f:7: unknown section 'EXTRAS'"},
  });
}

TEST(Mps, Entries) {
  expect_programs({
      {mps(" y r 0 $ empty column\n"), "min 0; x[0,] 1 r=2; y[0,] 0; r[,0]"},
      {"ROWS\n L $a\n L b\nCOLUMNS\n x b 2 $a 1\nENDATA\n",
       "min 0; x[0,] 0 $a=1 b=2; $a[,0]; b[,0]"},
      {mps("   * indented\n *y r 1\n"), "min 0; x[0,] 1 r=2; *y[0,] 0 r=1; r[,0]"},
      {mps(" x r 3\n"), "error f:7: column 'x' has two entries in row 'r'"},
      {mps(" y r 1\n x obj 3\n"), "error f:8: column 'x' resumes~"},
      {mps(" y r 1,5\n"), "error f:7: '1,5' has a decimal comma~"},
      {mps(" y r\n"), "error f:7: a line of COLUMNS~"},
      {mps("", "L r\n G"), "error f:5: row 'r' is declared twice"},
      {mps("ROWS\n"), "error f:7: 'ROWS' is out of place~"},
      {mps("") + "more\n", "min 0; x[0,] 1 r=2; r[,0] | f:8: warning: ~after ENDATA~"},
  });
}

TEST(Mps, LayoutOfFreeFilesIsFree) {
  expect_programs({
      {"name t\nrows\nn obj\nl rhs\ncolumns\nrows obj 1 rhs 2\nrhs\nrhs 3\nendata",
       "min 0; rows[0,] 1 rhs=2; rhs[,3]"},
      {"  NAME t\n  ROWS\n   L 1\n  COLUMNS\n   2 1 3\n  RHS\n   RHS 1 4\n  ENDATA\n",
       "min 0; 2[0,] 0 1=3; 1[,4]"},
  });
}

TEST(Mps, FixedFieldsMayHoldBlanks) {
  const auto fixed = [](const std::string& column, const std::string& value) {
    return "NAME\nROWS\n N  NET COST\n L  MAX LOAD\nCOLUMNS\n"
           "    " +
           column + "  NET COST           -1.   MAX LOAD  " + value +
           "\nRHS\n"
           "              MAX LOAD           7.5   $ a remark of any length, in no columns\n"
           "BOUNDS\n UP           " +
           column + "            5.\nENDATA\n";
  };
  const std::string rest = "[0,5] -1 MAX LOAD=2; MAX LOAD[,15/2]";
  expect_programs({
      {fixed("TRUCK 1 ", "2"), "min 0; TRUCK 1" + rest},
      {fixed("TRUCK 1 ", "2                      CARD0006"), "min 0; TRUCK 1" + rest},
      {fixed("CAF\u00C9 1  ", "2"), "min 0; CAF\u00C9 1" + rest},
      {"ROWS\n L  a\n L  b\nCOLUMNS\n    x         a         1\n              b         2\nENDATA",
       "min 0; x[0,] 0 a=1 b=2; a[,0]; b[,0]"},
      {fixed("TRUCK 1 ", "2,5"), "error f:6: '2,5' has a decimal comma~"},
      {fixed("TRUCK 1 ", "2 500"), "error f:6: expected a number, found '2 500'"},
      {fixed("TRUCK 1234", "2"), "error f:6: ~columns of fixed MPS~"},
  });
}

TEST(Mps, FixedFieldsMayBeSetWithTabs) {
  const std::string expected = "min 0; VAN 1[0,5] -1 MAX LOAD=2; MAX LOAD[,7]";
  expect_programs({
      {"ROWS\n N  NET COST\n L  MAX LOAD\nCOLUMNS\n"  // as an editor replaces runs of blanks
       "    VAN 1     NET COST\t\t -1.   MAX LOAD\t\t   2.\nRHS\n\t      MAX LOAD\t\t  7.\n"
       "BOUNDS\n UP\t      VAN 1\t\t  5.\nENDATA\n",
       expected},
      {"ROWS\t\t\nN\tNET COST\t\nL\tMAX LOAD\t\nCOLUMNS\t\t\n"  // as a spreadsheet saves
       "\tVAN 1\tNET COST\t-1\tMAX LOAD\t2\nRHS\n\t\tMAX LOAD\t7\nBOUNDS\nUP\t\tVAN 1\t5\nENDATA\n",
       expected},
  });
}

TEST(Mps, ABasisFileMayDropTheBlanksInNames) {
  const LinearProgram program =
      read_program(OPTFACE_SOURCE_DIR "/datasets/cases/names_with_spaces.mps");
  EXPECT_EQ(parse_basis("NAME\n XU TRUCK2 MAXLOAD 7.5\nENDATA", "f", program),
            (Basis{Place::lower, Place::basic, Place::upper}));
}

TEST(Mps, ARepeatedWarningIsGivenOnce) {
  expect_programs({{mps("RHS\n A r 1\n B r 2\n C r 3\n D r 4\n"),
                    "~r[,1] | f:9: warning: set 'B' is ignored; only the first, 'A', is read "
                    "(and 2 more like it)"}});
}

}  // namespace
}  // namespace optface::testing
