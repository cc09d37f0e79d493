#include <gmock/gmock.h>

#include <optface/operations.hpp>

namespace optface::testing {
namespace {

using ::testing::ElementsAre;

// The triangle x + y <= 2 of the first quadrant, at height z = 1, with a redundant row.
constexpr const char* kTriangle =
    "begin\n6 4 integer\n0 1 0 0\n0 0 1 0\n9 -1 0 0\n4 -2 -2 0\n-1 0 0 1\n1 0 0 -1\nend\n";

TEST(PublicOperations, ReduceProjectAndMeasure) {
  const Polyhedron triangle = Polyhedron::parse(kTriangle);
  const Reduction reduction = reduce(triangle);
  EXPECT_THAT(reduction.kept, ElementsAre(0, 1, 3, 4));
  EXPECT_EQ(reduction.polyhedron.row(0).kind, Kind::equation);
  EXPECT_THAT(reduction.polyhedron.row(3).numbers, ElementsAre(2, -1, -1, 0));

  const Polyhedron side = project(triangle, {1});
  ASSERT_EQ(side.row_count(), 2);
  EXPECT_THAT(side.row(1).numbers, ElementsAre(2, -1));
  EXPECT_THROW((void)project(triangle, {3}), std::invalid_argument);
  EXPECT_THROW((void)project(triangle, {1, 1}), std::invalid_argument);

  EXPECT_EQ(volume(triangle).volume, 2);
  EXPECT_EQ(volume(triangle).dimension, 2);
  EXPECT_FALSE(volume(Polyhedron(Representation::inequalities, 1)).volume);
}

TEST(PublicOperations, AProjectionLineIsReadOnlyOnRequest) {
  const std::string text = std::string(kTriangle) + "eliminate 1 2\n";
  EXPECT_THROW(Polyhedron::parse(text), FileError);
  const Polyhedron read = Polyhedron::parse(text, {.for_projection = true});
  EXPECT_EQ(stated_projection(read), (std::vector<std::size_t>{0, 2}));
}

TEST(PublicOperations, CanBeCancelled) {
  const std::atomic<bool> cancel = true;
  const Polyhedron triangle = Polyhedron::parse(kTriangle);
  EXPECT_THROW((void)reduce(triangle, {.cancel = &cancel}), Stopped);
  EXPECT_THROW((void)project(triangle, {0}, {.cancel = &cancel}), Stopped);
  EXPECT_THROW((void)volume(triangle, {.cancel = &cancel}), Stopped);
}

}  // namespace
}  // namespace optface::testing
