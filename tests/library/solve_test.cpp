#include <gmock/gmock.h>

#include <cmath>
#include <sstream>

#include "library/models.hpp"
#include "support/scratch.hpp"

namespace optface::testing {
namespace {

using ::testing::HasSubstr;
using Set = std::multiset<Vector>;

TEST(PublicNumber, AFloatIsItsShortestDecimal) {
  EXPECT_EQ(Number(0.1).value(), mpq_class(1, 10));
  EXPECT_EQ(Number(0.1F).value(), mpq_class(1, 10));
  EXPECT_EQ(Number(0.1L).value(), mpq_class(1, 10));
  EXPECT_EQ(Number(1e23).value(), mpq_class("100000000000000000000000"));
  EXPECT_EQ(Number(5e-324).value(), Number("5e-324").value());
  EXPECT_EQ(Number(-0.0).sign(), 0);
}

TEST(PublicNumber, OtherTypesAreExact) {
  EXPECT_EQ(Number(~0ULL).value(), mpq_class("18446744073709551615"));
  EXPECT_EQ(Number("-6/4").value(), mpq_class(-3, 2));
  EXPECT_EQ(Number(mpq_class(6, -4)).value().get_str(), "-3/2");
  EXPECT_EQ(Number(mpz_class(7) * 3).value(), 21);
  EXPECT_FALSE(Number("-Infinity").is_finite());
  EXPECT_EQ(Number(-kInfinity).sign(), -1);
}

TEST(PublicNumber, RefusesWhatIsNone) {
  EXPECT_THROW(Number(std::nan("")), std::invalid_argument);
  for (const char* text : {"", "1/0", "nan", "1,5", "1e99999999", "--inf"}) {
    EXPECT_THROW(Number{text}, std::invalid_argument) << text;
  }
  EXPECT_THROW(Number(mpq_class(1, 0)), std::invalid_argument);
}

TEST(PublicModel, ARefusedCallChangesNothing) {
  Model model = box_model(2);
  model.maximize({{0, 1}});
  for (const char* name : {"", "x0", "a\nb", "\xFF"}) {
    EXPECT_THROW(model.add_variable(name), std::invalid_argument);
  }
  EXPECT_THROW(model.add_variable("y", kInfinity), std::invalid_argument);
  EXPECT_THROW(model.add_constraint("c", {{0, 1}, {2, 1}}, 0, 0), std::out_of_range);
  EXPECT_THROW(model.add_constraint("c", {{0, 1}}, 0, -kInfinity), std::invalid_argument);
  EXPECT_THROW(model.minimize({{0, 5}, {1, kInfinity}}), std::invalid_argument);
  EXPECT_THROW(model.variable("y"), std::out_of_range);
  EXPECT_THROW(model.constraint("c"), std::out_of_range);
  EXPECT_EQ(set_of(solve(model).primal().vertices()), (Set{{1, 0}, {1, 1}}));
}

TEST(PublicModel, CopiesAndSolutionsAreIndependentOfIt) {
  Model model = Model::read(OPTFACE_SOURCE_DIR "/datasets/examples/transport.lp");
  const Model copy = model;
  const Solution before = solve(model);
  model.set_variable_bounds(model.variable("north_ash"), 0, 0);
  model.set_constraint_bounds(model.constraint("elm"), 0, kInfinity);
  EXPECT_EQ(solve(model).objective(), 250);
  EXPECT_EQ(solve(copy).objective(), 365);
  EXPECT_EQ(before.primal().vertices().size(), 2);
}

TEST(PublicModel, ReadsWithOptionsAndNamesFaults) {
  const char* text = "max\n x + y\nst\n c: x <= 1.5\nbounds\n y <= 1000\ngeneral\n x\nend\n";
  EXPECT_THROW(Model::parse(text), FileError);
  EXPECT_EQ(solve(Model::parse(text, {.relax = true})).objective(), mpq_class(2003, 2));
  EXPECT_EQ(solve(Model::parse(text, {.relax = true, .infinity = 1000})).status(),
            Status::unbounded);
  EXPECT_THAT([] { Model::parse("max\n x\nst\n c: x <= <=\nend\n"); },
              ::testing::ThrowsMessage<FileError>(HasSubstr("text:4: ")));
  EXPECT_THROW(Model::parse(text, {.relax = true, .infinity = kInfinity}), std::invalid_argument);
  EXPECT_THAT([] { Model::read("-"); },  // a file, and not standard input
              ::testing::Throws<FileError>(::testing::Property(
                  &FileError::code, std::make_error_code(std::errc::no_such_file_or_directory))));
  static_assert(!std::is_convertible_v<char, Number>);
}

TEST(PublicSolve, KeepsADecimalTie) {
  Model model = box_model(2, kInfinity);
  model.add_constraint("c", {{0, 0.1}, {1, 0.1}, {1, 0.2}}, -kInfinity, 0.3);
  model.maximize({{0, 1}, {1, 3}}, "1/2");
  const Solution solution = solve(model, {.dual = Detail::generators, .ranges = true});
  EXPECT_EQ(solution.objective(), mpq_class(7, 2));
  EXPECT_EQ(set_of(solution.primal().vertices()), (Set{{3, 0}, {0, 1}}));
  EXPECT_EQ(solution.primal().range(0).upper, 3);
  EXPECT_EQ(set_of(solution.dual().vertices()), (Set{{10}}));
  EXPECT_EQ(solution.dual().range(0).lower, 10);
  EXPECT_EQ(solution.dual().name(0), "c");
}

TEST(PublicSolve, ListsRaysAndLinesOfAllBlocks) {
  Model model;
  model.add_variable("up", 2);
  model.add_variable("down", -kInfinity, 3);
  model.add_variable("free", -kInfinity);
  model.add_constraint("idle", {{0, 1}, {2, 1}}, -kInfinity, kInfinity);
  const Solution solution = solve(model, {.dual = Detail::generators, .ranges = true});
  const OptimalSet set = solution.primal();
  EXPECT_EQ(set_of(set.vertices()), (Set{{2, 3, 0}}));
  EXPECT_EQ(set_of(set.rays()), (Set{{1, 0, 0}, {0, -1, 0}}));
  EXPECT_EQ(set.rays()[1], (Vector{0, -1, 0}));
  EXPECT_EQ(set_of(set.lines()), (Set{{0, 0, 1}}));
  EXPECT_EQ(set.range(1).lower, std::nullopt);
  EXPECT_EQ(set_of(solution.dual().vertices()), (Set{{0}}));
}

TEST(PublicSolve, WalksAHugeSetLazily) {
  const Vectors vertices = solve(box_model(100)).primal().vertices();
  ASSERT_EQ(vertices.size(), mpz_class(1) << 100);
  std::set<Vector> seen;
  for (const Vector& vertex : vertices) {
    EXPECT_EQ(vertex, vertices[seen.size()]);
    ASSERT_TRUE(seen.insert(vertex).second);
    if (seen.size() == 40) break;
  }
  const Vector first = vertices[0];
  const Vector last = vertices[vertices.size() - 1];
  for (std::size_t j = 0; j < 100; ++j) EXPECT_EQ(first[j] + last[j], 1);
  EXPECT_THROW(vertices[vertices.size()], std::out_of_range);
  EXPECT_THROW(vertices[-1], std::out_of_range);
}

TEST(PublicSolve, BlocksRebuildTheVertices) {
  Model model = assignment_model(3);
  model.add_variable("apart", 0, "1/3");
  const OptimalSet set = solve(model).primal();
  const std::vector<Block> blocks = set.blocks();
  ASSERT_EQ(blocks.size(), 2);
  Set rebuilt;
  for (const Vector& first : blocks[0].offsets) {
    for (const Vector& second : blocks[1].offsets) {
      Vector vertex = set.base();
      for (std::size_t j = 0; j < vertex.size(); ++j) vertex[j] += first[j] + second[j];
      rebuilt.insert(vertex);
    }
  }
  EXPECT_EQ(rebuilt.size(), 12);
  EXPECT_EQ(rebuilt, set_of(set.vertices()));
}

TEST(PublicSolve, RefusesToTellWhatItDoesNotKnow) {
  const Solution summary = solve(box_model(2), {.primal = Detail::summary});
  EXPECT_EQ(summary.primal().dimension(), 2);
  EXPECT_THROW(summary.primal().vertices(), std::logic_error);
  EXPECT_THROW(summary.primal().range(0), std::logic_error);
  EXPECT_THROW(summary.dual(), std::logic_error);
  const Solution infeasible = solve(box_model(1, -1));
  EXPECT_EQ(infeasible.status(), Status::infeasible);
  EXPECT_THROW(infeasible.objective(), std::logic_error);
  EXPECT_THROW(solve(Model(), {.limits = {.seconds = 0}}), std::invalid_argument);
  EXPECT_EQ(set_of(solve(Model()).primal().vertices()), Set{Vector()});
}

TEST(PublicSolve, AStopIsAnExceptionThatHoldsWhatIsKnown) {
  const Model endless = assignment_model(14);
  const Stopped late = stop_of([&] { solve(endless, {.limits = {.seconds = 0.2}}); });
  EXPECT_EQ(late.reason(), StopReason::time_limit);
  std::ostringstream json;
  late.partial()->write_json(json);
  EXPECT_THAT(json.str(), HasSubstr(R"("complete": false)"));
  EXPECT_EQ(stop_of([&] { solve(endless, {.limits = {.megabytes = 1}}); }).reason(),
            StopReason::memory_limit);
  const std::atomic<bool> cancel = true;
  EXPECT_EQ(stop_of([&] { solve(endless, {.limits = {.cancel = &cancel}}); }).reason(),
            StopReason::cancelled);
}

TEST(PublicSolve, WritesPastTheStreamsFlagsAndEndsWithIt) {
  const Solution solution = solve(box_model(100));
  std::ostringstream out;
  solution.write_json(out << std::hex, 1);
  EXPECT_THAT(out.str(), HasSubstr(R"("dimension": 100)"));
  std::ofstream full("/dev/full");
  solution.write_text(full, ~0ULL);
  EXPECT_TRUE(full.bad());
}

TEST(PublicSolve, DrawsOnlyWhenAsked) {
  std::ostringstream svg;
  solve(box_model(3), {.plot = true, .axes = {{"x2", "x0"}}}).write_svg(svg);
  EXPECT_THAT(svg.str(), HasSubstr("</svg>"));
  EXPECT_THROW(solve(box_model(3)).write_svg(svg), std::logic_error);
  EXPECT_THROW(solve(box_model(3), {.plot = true, .axes = {{"x0", "y"}}}), std::invalid_argument);
}

TEST(PublicSolve, CertifiesAModelThatHasNoFile) {
  const ScratchFolder scratch;
  const std::string proof = scratch.path("proof.gz");
  const Model model = assignment_model(4);
  std::ostringstream json;
  solve(model, {.dual = Detail::generators, .certificate = proof}).write_json(json);
  const Verdict verdict = verify(model, proof, {.answer = scratch.write("answer", json.str())});
  EXPECT_TRUE(verdict.accepted && verdict.complete) << verdict.text;
  EXPECT_THAT(verdict.text, HasSubstr("vertices: 24"));
  EXPECT_FALSE(verify(assignment_model(4, 2), proof).accepted);
  EXPECT_FALSE(verify(cube(2), proof).accepted);
  const std::atomic<bool> cancel = true;
  EXPECT_THROW((void)verify(model, proof, {.limits = {.cancel = &cancel}}), Stopped);

  solve(model, {.primal = Detail::summary, .certificate = proof});
  const Verdict summary = verify(model, proof);
  EXPECT_TRUE(summary.accepted && !summary.complete);
  EXPECT_THROW((void)verify(model, scratch.path("absent")), FileError);
}

TEST(PublicSolve, ChecksAPointAndExportsTheSet) {
  const ScratchFolder scratch;
  const Solution solution = solve(
      Model::parse("max\n x + y\nst\n c: x + y <= 2\nend\n"),
      {.check = scratch.write("point", "x 1\ny 0\n"), .export_file = scratch.path("set.mps")});
  const Check check = solution.check();
  EXPECT_EQ(check.violation, 0);
  EXPECT_EQ(check.objective_gap, mpq_class(1));
  EXPECT_EQ(check.nearest, (Vector{mpq_class(3, 2), mpq_class(1, 2)}));
  EXPECT_TRUE(solution.primal().contains({1.5, 0.5}));
  EXPECT_FALSE(solution.primal().contains({1, 0}));
  EXPECT_EQ(solve(Model::read(scratch.path("set.mps"))).primal().vertex_count(), 2);
}

TEST(PublicSolve, NeverOverwritesTheModel) {
  const ScratchFolder scratch;
  const std::string file = scratch.write("model", "min\n x\nst\n c: x >= 1\nend\n");
  EXPECT_THROW(solve(Model::read(file), {.certificate = file}), FileError);
}

TEST(PublicSolve, AGapAndLaterObjectives) {
  const Model model = Model::parse("max\n x + y\nst\n x + y <= 4\nend\n");
  SolveOptions options;
  options.within = "25%";
  options.then = {"min-abs", "max y - x"};
  const Solution solution = solve(model, options);
  EXPECT_EQ(solution.objective(), 4);
  EXPECT_EQ(solution.within(), 3);
  EXPECT_EQ(solution.then(), (Vector{3, 3}));
  EXPECT_EQ(solution.primal().base(), (Vector{0, 3}));
  EXPECT_FALSE(solve(model).within());
  options.dual = Detail::summary;
  EXPECT_THROW(solve(model, options), std::invalid_argument);
}

}  // namespace
}  // namespace optface::testing
