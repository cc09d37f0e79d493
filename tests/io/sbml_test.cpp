#include <cstdlib>

#include "io/reading.hpp"

namespace optface::testing {
namespace {

// A reaction v: 0.1 a + out -> b, and `more` in the model. The reaction is on line 3, `more` on 4.
std::string sbml(const std::string& attributes, const std::string& more,
                 const std::string& inside = "") {
  return "<sbml level='3'><model id='m'>\n<listOfSpecies><notes/><species id='a'/><species id='b'/>"
         "<species id='out' boundaryCondition='true'/></listOfSpecies>\n"
         "<listOfReactions><reaction id='v' " +
         attributes +
         "><listOfReactants>"
         "<speciesReference species='a' stoichiometry='0.1'/><speciesReference species='out'/>"
         "</listOfReactants><listOfProducts><speciesReference species='b'/></listOfProducts>" +
         inside + "</reaction></listOfReactions>\n" + more + "</model></sbml>";
}

std::string fbc_objective(const std::string& id, const std::string& type,
                          const std::string& term = "f:coefficient='2'") {
  return "<f:objective f:id='" + id + "' f:type='" + type +
         "'><f:listOfFluxObjectives>"
         "<f:fluxObjective f:reaction='v' " +
         term + "/></f:listOfFluxObjectives></f:objective>";
}

std::string fbc_objectives(const std::string& items = fbc_objective("o", "maximize")) {
  return "<f:listOfObjectives f:activeObjective='o'>" + items + "</f:listOfObjectives>";
}

std::string version2(const std::string& lower, const std::string& upper,
                     const std::string& more = fbc_objectives()) {
  return sbml("f:lowerFluxBound='l' f:upperFluxBound='u'",
              "<listOfParameters><parameter id='l' value='" + lower +
                  "'/><parameter id='u' value='" + upper + "'/></listOfParameters>" + more);
}

std::string flux_bound(const std::string& operation, const std::string& value) {
  return "<f:fluxBound f:reaction='v' f:operation='" + operation + "' f:value='" + value + "'/>";
}

std::string version1(const std::string& bounds, const std::string& attributes = "") {
  return sbml(attributes,
              "<f:listOfFluxBounds>" + bounds + "</f:listOfFluxBounds>" + fbc_objectives());
}

std::string flux_program(const std::string& interval, const std::string& sense = "max") {
  return sense + " 0; v" + interval + " 2 a=-1/10 b=1; a[0,0]; b[0,0]";
}

TEST(Sbml, EachHomeOfBoundsIsRead) {
  const std::string bounds = flux_bound("greaterEqual", "-0.3") + flux_bound("lessEqual", "8");
  expect_programs({
      {version2("-0.3", " 8 "), flux_program("[-3/10,8]")},
      {version2("-INF", "1.7976931348623157e308"), flux_program("[,]")},
      {version1(bounds), flux_program("[-3/10,8]")},
      {version1(flux_bound("less", "5") + bounds), flux_program("[-3/10,5]")},
      {version1(flux_bound("equal", "5")), flux_program("[5,5]")},
      {sbml("", "<annotation><f:fluxBalance><f:listOfConstraints>" + bounds +
                    "</f:listOfConstraints>" + fbc_objectives() + "</f:fluxBalance></annotation>"),
       flux_program("[-3/10,8]")},
      {sbml("", "",
            "<kineticLaw><listOfParameters><parameter id='LOWER_BOUND' value='-1'/>"
            "<parameter id='UPPER_BOUND' value='8'/><parameter id='OBJECTIVE_COEFFICIENT' "
            "value='2'/>"
            "</listOfParameters></kineticLaw>"),
       flux_program("[-1,8]")},
      {version1(flux_bound("lessEqual", "8")), flux_program("[,8]") + " | f:3: warning: ~"},
      {version1(flux_bound("lessEqual", "8"), "reversible='false'"), flux_program("[,8]") + " | ~"},
  });
}

TEST(Sbml, TheActiveObjectiveCounts) {
  const std::string other = fbc_objective("p", "maximize", "f:coefficient='9'");
  expect_programs({
      {version2("0", "1", fbc_objectives(other + fbc_objective("o", "minimize"))),
       flux_program("[0,1]", "min")},
      {version2("0", "1", fbc_objectives(other)), "error f:4: the active objective 'o'~"},
      {version2("0", "1", ""), "max 0; v[0,1] 0 ~ | f:1: warning: the model has no objective~"},
  });
}

TEST(Sbml, WithNoBoundAtAllReversibilityDecides) {
  const std::string warning = " | f:1: warning: no reaction has a flux bound~";
  expect_programs({{version1("", "reversible='false'"), flux_program("[0,]") + warning},
                   {version1("", "reversible='true'"), flux_program("[,]") + warning},
                   {version1(""), flux_program("[,]") + warning}});
}

TEST(Sbml, AFileHoldsOneModel) {
  expect_programs({{version2("0", "1") + '\n' + version2("0", "2"), "error f:5: a second root~"}});
}

TEST(Sbml, ReferencesCannotMultiplyALongNumberWithoutLimit) {
  std::string text = "<sbml><model><listOfParameters><parameter id='l' value='" +
                     std::string(100'000, '0') + "'/></listOfParameters><listOfReactions>";
  for (int j = 0; j < 2001; ++j) {
    text += "<reaction id='v" + std::to_string(j) + "' lowerFluxBound='l'/>";
  }
  expect_programs({{text + "</listOfReactions></model></sbml>", "error f:1: ~as references~"}});
}

TEST(Sbml, Refusals) {
  expect_programs({
      {version2("NaN", "1"), "error f:4: expected a number, found 'NaN'"},
      {version2("0", "1,5"), "error f:4: ~decimal comma~"},
      {version2("0", "&#1;"), "error f:4: ~not printable~"},
      {version2("0", "1",
                "<listOfInitialAssignments><initialAssignment symbol='u'/>"
                "</listOfInitialAssignments>"),
       "error f:4: a formula~"},
      {version2("0", "1", "<f:listOfUserDefinedConstraints><c/></f:listOfUserDefinedConstraints>"),
       "error f:4: ~not supported~"},
      {version2("0", "1",
                fbc_objectives(fbc_objective("o", "maximize", "variableType='quadratic'"))),
       "error f:4: ~quadratic~"},
      {version2("0", "1", "<listOfSpecies><species id='a'/></listOfSpecies>"),
       "error f:4: the id 'a' is used twice"},
      {sbml("f:lowerFluxBound='nowhere'", ""), "error f:3: ~'nowhere' is not declared"},
      {version1(flux_bound("about", "1")), "error f:4: unknown operation 'about'"},
      {"<sbml><model/></sbml>", "error f:1: the model has no reactions"},
      {version2("0", "1",
                "<listOfRules><algebraicRule><math><apply><ci> u "
                "</ci></apply></math></algebraicRule></listOfRules>"),
       "error f:4: a formula~"},
      {version2("0", "1",
                "<listOfEvents><event><listOfEventAssignments><eventAssignment "
                "variable='l'/></listOfEventAssignments></event></listOfEvents>"),
       "error f:4: a formula~"},
      {"<?xml version='1.0'?>\n<html/>", "error f:2: ~not SBML~"},
      {"<sbml>\n<model></sbml>", "error f:2: malformed XML~"},
  });
}

TEST(Sbml, PublicModelsEqualTheirMpsTwins) {
  const char* const data = std::getenv("OPTFACE_DATA");
  if (!data) GTEST_SKIP() << "OPTFACE_DATA is not set";
  const std::pair<const char*, int> models[] = {{"cope_toy_2012", 1000},
                                                {"cope_toy_2015", 1000},
                                                {"iJR904_glucose", 999999},
                                                {"iAF1260_anaerobic", 999999}};
  for (const auto& [name, infinity] : models) {
    const std::string stem = std::string(data) + "/fba/" + name;
    EXPECT_TRUE(describe(read_program(stem + ".xml.gz", {.infinity = infinity})) ==
                describe(read_program(stem + ".mps")))
        << name;
  }
}

}  // namespace
}  // namespace optface::testing
