#include "io/reading.hpp"

namespace optface::testing {
namespace {

// The items start on line 2.
std::string plane(const std::string& items) { return "amb_space 2\n" + items; }

TEST(Normaliz, EachTypeBecomesItsRows) {
  expect_polyhedra({
      {plane("inequalities 1 1 2 equations 1 3 4"), "H2; 0 1 2; 0 3 4 ="},
      {plane("inhom_inequalities 1 1 2 3 inhom_equations 1 4 5 6"), "H2; 3 1 2; 6 4 5 ="},
      {plane("signs -1 0 nonnegative"), "H2; 0 -1 0; 0 1 0; 0 0 1"},
      {plane("cone 1 1 2 subspace 1 3 4 vertices 1 5 6 7"), "V2; 0 1 2; 0 3 4 =; 7 5 6"},
      {"amb_space 3 polytope 2 1 2 1/2 0.25", "V2; 1 1 2; 1 1/2 1/4"},
      {plane("constraints 2\n1 2 <= 3\n4 5 = 6"), "H2; 3 -1 -2; -6 4 5 ="},
      {plane("constraints 1 symbolic 1/3x[1] + 1 >= 2 x[ 2 ] - x[1];"), "H2; 1 4/3 -2"},
      {plane("hom_constraints 1 2 >= 3"), "H2; 0 2 -3"},
      {plane("hom_constraints 1 symbolic x[1] <= 3;"), "H2; 0 -1 3"},
      {plane("dehomogenization 1 2 inequalities 1 1 0"), "H2; 0 1 0; -1 1 2 ="},
      {plane("cone 2 1 2 3 0 dehomogenization 0 1"), "V2; 2 1 2; 0 3 0"},
      {plane("cone 1 3 0 dehomogenization 0 1"), "V2"},
  });
}

TEST(Normaliz, EachLayoutGivesTheSameMatrix) {
  for (const char* matrix :
       {"3\n1 0\n2 2\n0 4", "[[1,0];[2 2] [0;4]]", "transpose 3 1 2 0 0 2 4",
        "transpose [[1 2 0][0 2 4]]", "3 sparse 1:1; 1..2:2; 2:4;",
        "transpose 3 sparse 1:1 2:2;2:2 3:4;", "1 1 0 /* more */ cone 2 2 2 0 4"}) {
    expect_polyhedra({{"/* a\nb */" + plane("cone ") + matrix, "V2; 0 1 0; 0 2 2; 0 0 4"}});
  }
  expect_polyhedra({
      {"amb_space auto vertices [[1 2 3]] cone 1 4 5", "V2; 3 1 2; 0 4 5"},
      {plane("cone unit_matrix"), "V2; 0 1 0; 0 0 1"},
      {plane("signs unit_vector 2 signs sparse 1:-1; signs [1 0]"), "H2; 0 0 1; 0 -1 0; 0 1 0"},
  });
}

TEST(Normaliz, WithoutInequalitiesTheOrthantIsMeant) {
  expect_polyhedra({
      {plane("equations 1 1 -1"), "H2; 0 1 -1 =; 0 1 0; 0 0 1 | f:1: note: ~nonnegative~"},
      {plane("equations 1 1 -1 inequalities 0"), "H2; 0 1 -1 ="},
      {plane("inhom_inequalities 0"), "H2"},
  });
}

TEST(Normaliz, WhatIsIgnoredIsNamed) {
  expect_polyhedra({
      {plane("cone 1 1 2\ngrading 1 1\nHilbertBasis\nVolume ExtremeRays"),
       "V2; 0 1 2 | f:3: note: 'grading'~ | f:4: note: ~'HilbertBasis'~ | f:5: ~`optface volume`"},
  });
}

TEST(Normaliz, Refusals) {
  for (const std::string type : {"lattice", "congruences", "cone_and_lattice", "strict_signs"}) {
    expect_polyhedra(
        {{plane(type), "error f:2: the input type '" + type + "' is about a lattice~"}});
  }
  expect_polyhedra({
      {plane("number_field min_poly (a^2-5)"), "error f:2: ~'number_field' is about a number~"},
      {plane("constraints 1 1 2 > 3"), "error f:2: ~strict inequality~"},
      {plane("constraints 1 symbolic x[1] ~ 3 (7);"), "error f:2: ~congruence~"},
      {plane("constraints 1 symbolic x[3] >= 0;"), "error f:2: variable '3' is out of range~"},
      {plane("cone 1 1 2\ninequalities 1 1 0"), "error f:3: ~intersection~"},
      {plane("polytope 1 1\ncone 1 1 0"), "error f:3: 'cone' cannot be combined with 'polytope'"},
      {plane("vertices 1 1 2 0"), "error f:2: ~denominator~"},
      {plane("cone 1\n1 2 3"), "error f:3: expected an input type, found '3'~"},
      {plane("cone 2\n1 2\n3"), "error f:4: ~truncated?"},
      {plane("cone 1\n1,5 2"), "error f:3: a comma~"},
      {plane("cone [[1 2 3]]"), "error f:2: expected 2 numbers~"},
      {plane("inequality 1 1 2"), "error f:2: unknown input type 'inequality'"},
      {plane("projection_coordinates 1 0"), "error f:2: ~`optface project`~"},
      {plane(""), "error f:1: ~no generators and no constraints~"},
      {"amb_space 10001", "error f:1: ~limit of 10000 dimensions"},
      {"amb_space 10000 cone 5000 sparse ;", "error f:1: ~limit of 20000000 coefficients"},
      {"2\n2\n1 0\n1 1\ncone\n", "error f:1: ~Normaliz 2~"},
  });
  expect_programs({{plane("nonnegative"), "error f: ~Normaliz~`optface enumerate`~"}});
}

}  // namespace
}  // namespace optface::testing
