#include <gmock/gmock.h>

#include <limits>
#include <optface/optface.hpp>
#include <sstream>

namespace optface::testing {
namespace {

Model model_to_edit() {
  return Model::parse("max\n x + 2 y + z\nst\n a: z <= 1\n b: x + 2 y <= 8\nbounds\n y <= 3\nend");
}

TEST(PublicEdits, ReachNoSolutionAndKeepTheBasis) {
  Model model = model_to_edit();
  const Solution before = solve(model);
  model.start_from(before);
  model.remove_constraints({model.constraint("a")});
  model.remove_variables({model.variable("z")});
  model.set_constraint_bounds(model.constraint("b"), -std::numeric_limits<double>::max(), 9);
  const Solution after = solve(model);
  EXPECT_EQ(after.objective(), 9);
  EXPECT_EQ(after.stats().simplex_pivots, 0U);
  EXPECT_FALSE(model.constraint_bounds(0).lower);

  model.set_coefficient(0, 1, 1);
  model.set_cost(0, "1/2");
  EXPECT_EQ(solve(model).objective(), 9);
  model.set_terms(0, {{1, 3}, {1, 3}});
  EXPECT_EQ(solve(model).status(), Status::unbounded);
  EXPECT_THROW(model.remove_variables({0, 2}), std::out_of_range);
  EXPECT_EQ(model.variable_count(), 2U);
  EXPECT_EQ(before.model().constraint_bounds(1).upper, 8);
  EXPECT_TRUE(before.primal().contains({8, 0, 1}));
}

TEST(PublicBytes, CarryASolutionAndRefuseWhatIsCutShort) {
  const Solution solution = solve(model_to_edit(), {.dual = Detail::generators, .ranges = true});
  const std::string bytes = solution.to_bytes();
  std::ostringstream original;
  std::ostringstream carried;
  solution.write_json(original);
  Solution::from_bytes(bytes).write_json(carried);
  EXPECT_EQ(carried.str(), original.str());
  EXPECT_EQ(solve(Model::from_bytes(model_to_edit().to_bytes())).objective(), 9);
  EXPECT_THROW(Model::from_bytes(bytes), std::invalid_argument);
  for (std::size_t size = 0; size < bytes.size(); ++size) {
    EXPECT_THROW(Solution::from_bytes(bytes.substr(0, size)), std::invalid_argument);
  }
}

}  // namespace
}  // namespace optface::testing
