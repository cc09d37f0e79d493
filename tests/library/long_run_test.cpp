// Checkpoints, basis files, and counting without listing.
#include <gmock/gmock.h>

#include <sstream>

#include "library/models.hpp"
#include "support/scratch.hpp"

namespace optface::testing {
namespace {

namespace fs = std::filesystem;
using ::testing::HasSubstr;
using ::testing::ThrowsMessage;

// The n-cube without one corner is no product, and has 2^n - 1 vertices.
Polyhedron cube_without_a_corner(std::size_t n) {
  Polyhedron polyhedron = cube(n);
  std::vector<Number> row(n + 1, 1);
  row[0] = -1;
  polyhedron.add(Kind::inequality, row);
  return polyhedron;
}

TEST(PublicCheckpoint, AResumedCallGivesEachRowOnceWithLessWork) {
  const ScratchFolder scratch;
  const Polyhedron polyhedron = cube_without_a_corner(15);
  std::atomic<bool> cancel = false;
  const EnumerateOptions options{
      .method = Method::bas, .limits = {.cancel = &cancel}, .checkpoint = scratch.path("saved")};
  std::vector<Vector> rows;
  const auto keep = [&](const Row& row) { rows.push_back(row.numbers); };
  const auto keep_some = [&](const Row& row) {
    keep(row);
    if (rows.size() == 5000) cancel = true;
  };
  stop_of([&] { enumerate(polyhedron, keep_some, options); });
  ASSERT_TRUE(fs::exists(options.checkpoint));

  cancel = false;
  EXPECT_THAT([&] { enumerate(polyhedron, {}, options); },
              ThrowsMessage<FileError>(HasSubstr(R"(is "enumerate --method bas --count")")));
  EXPECT_THAT([&] { enumerate(cube(3), keep, options); },
              ThrowsMessage<FileError>(HasSubstr("belongs to another input")));

  rows.clear();
  const Enumeration resumed = enumerate(polyhedron, keep, options);
  EXPECT_EQ(resumed.counts.vertices, 32767);
  EXPECT_EQ(rows.size(), 32767);
  EXPECT_EQ(std::set(rows.begin(), rows.end()).size(), 32767);
  EXPECT_LT(resumed.stats.bases, enumerate(polyhedron, {}, {.method = Method::bas}).stats.bases);
  EXPECT_FALSE(fs::exists(options.checkpoint));
}

TEST(PublicCheckpoint, ASummaryBesideAnEnumeratedSideMayChange) {
  const ScratchFolder scratch;
  const Model model = assignment_model(4);
  const std::atomic<bool> cancel = true;
  const fs::path saved = scratch.path("saved");
  stop_of([&] { solve(model, {.limits = {.cancel = &cancel}, .checkpoint = saved}); });
  const SolveOptions both{.dual = Detail::generators, .checkpoint = saved};
  EXPECT_THAT([&] { solve(model, both); },
              ThrowsMessage<FileError>(HasSubstr(R"(to "solve --method auto --side primal")")));
  const Solution solution = solve(model, {.dual = Detail::summary, .checkpoint = saved});
  EXPECT_EQ(solution.primal().vertex_count(), 24);
  EXPECT_FALSE(fs::exists(saved));
}

TEST(PublicCheckpoint, RefusesBadOptionsAndHarmsNoFile) {
  const ScratchFolder scratch;
  const std::string text = "max\n x\nst\n a: x <= 1\nend\n";
  const std::string file = scratch.write("model.lp", text);
  const std::string other = scratch.write("other", "precious");
  const std::string saved = scratch.path("saved");
  const Model model = Model::read(file);
  EXPECT_THROW(solve(model, {.checkpoint = file}), FileError);
  EXPECT_THROW(solve(model, {.checkpoint = other}), FileError);
  EXPECT_THROW(solve(model, {.certificate = other, .start = other}), FileError);
  EXPECT_THROW(solve(model, {.certificate = saved, .checkpoint = saved}), FileError);
  EXPECT_THROW(solve(model, {.checkpoint_interval = 1}), std::invalid_argument);
  EXPECT_THROW(solve(model, {.checkpoint = saved, .checkpoint_interval = 0}),
               std::invalid_argument);
  EXPECT_EQ(file_content(file), text);
  EXPECT_EQ(file_content(other), "precious");
  EXPECT_FALSE(fs::exists(saved));
}

TEST(PublicStart, AnOptimalBasisFromAFileSavesThePivots) {
  const ScratchFolder scratch;
  const Model model = Model::parse("max\n x + y\nst\n a: 2 x + y <= 3\n b: x + 2 y <= 3\nend\n");
  EXPECT_GT(solve(model, {.exact_start = true}).stats().simplex_pivots, 0);
  const Solution solution =
      solve(model, {.start = scratch.write("good.bas", "NAME\n XU x a\n XU y b\nENDATA\n")});
  EXPECT_EQ(solution.objective(), 2);
  EXPECT_EQ(solution.stats().simplex_pivots, 0);

  const std::string bad = scratch.write("bad.bas", "NAME\n XU z a\nENDATA\n");
  EXPECT_THAT([&] { solve(model, {.start = bad}); },
              ThrowsMessage<FileError>(HasSubstr("bad.bas:2: ")));
  EXPECT_THROW(solve(model, {.start = scratch.path("missing.bas")}), FileError);
}

TEST(PublicList, KeepsTheFirstVerticesAndCountsAll) {
  Model model = assignment_model(7);
  model.add_variable("apart", 0, 1);
  const Vectors all = solve(model).primal().vertices();
  for (const std::uint64_t list : {0, 1, 5, 20000}) {
    const Solution solution = solve(model, {.list = list});
    const OptimalSet set = solution.primal();
    EXPECT_EQ(set.vertex_count(), 10080);
    const Vectors first = set.vertices();
    std::size_t seen = 0;
    for (const Vector& vertex : first) ASSERT_EQ(vertex, all[seen++]);
    EXPECT_EQ(seen, std::min<std::uint64_t>(list, 10080));
    EXPECT_EQ(first.size(), seen);
    EXPECT_THROW(first[seen], std::out_of_range);
    const Block block = set.blocks().at(0);
    EXPECT_EQ(block.vertex_count, 5040);
    EXPECT_EQ(set_of(block.offsets).size(), std::min<std::uint64_t>(list, 5040));

    std::ostringstream out;
    solution.write_text(out);
    solution.write_json(out);
    EXPECT_THAT(out.str(), HasSubstr(R"("vertices": "10080")"));
    EXPECT_EQ(out.str().find("omitted_offsets") != std::string::npos, list < 5040);
  }
}

}  // namespace
}  // namespace optface::testing
