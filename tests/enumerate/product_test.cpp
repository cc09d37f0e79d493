// Products, with their factors hidden by a change of coordinates and by redundant rows.
#include <gtest/gtest.h>

#include "support/families.hpp"
#include "support/polyhedra.hpp"

namespace optface {
namespace {

using namespace optface::testing;

class Counts final : public RowSink {
 public:
  bool counts_only() const override { return true; }
  void add(RowKind kind, IntegerView /*row*/) override { ++counts[kind]; }
  void add_count(RowKind kind, const Integer& rows) override { counts[kind] += rows; }
  RowCounts counts;
};

RowCounts counted(const Description& input, Method method, Control& control) {
  Counts sink;
  convert(input, method, sink, control);
  return sink.counts;
}

Description product_of(const std::vector<Description>& factors) {
  Description product;
  std::vector<Description::Entry> rows;
  for (const Description& factor : factors) {
    for (Description::Entry row : factor.rows) {
      row.numbers.insert(row.numbers.begin() + 1, product.dimension, 0);
      rows.push_back(std::move(row));
    }
    product.dimension += factor.dimension;
  }
  for (Description::Entry& row : rows) row.numbers.resize(product.dimension + 1);
  product.rows = rows;
  return product;
}

// Adds sums of rows, and then shears and shifts the coordinates.
Description disguised(Description input, std::size_t redundant_rows, Random& random) {
  const std::size_t rows = input.rows.size();
  for (std::size_t i = 0; i < redundant_rows && rows > 0; ++i) {
    Description::Entry sum{input.rows[random.below(rows)].numbers};
    const Description::Entry& other = input.rows[random.below(rows)];
    for (std::size_t j = 0; j <= input.dimension; ++j) sum.numbers[j] += other.numbers[j];
    sum.numbers[0] += random.between(0, 1);
    input.rows.push_back(sum);
  }
  std::vector<Description::Entry> sheared = input.rows.to_vector();
  for (std::size_t step = 0; step < 2 * input.dimension; ++step) {
    const std::size_t from = 1 + random.below(input.dimension);
    const std::size_t to = random.below(input.dimension + 1);
    const long factor = from == to ? 1 : random.between(-2, 2);
    for (Description::Entry& row : sheared) row.numbers[to] += factor * row.numbers[from];
  }
  input.rows = sheared;
  return input;
}

const Description kInterval{Representation::inequalities, 1, {{{0, 1}}, {{1, -1}}}};

TEST(Product, ListsAndCountsWhatBruteForceFinds) {
  for (unsigned seed = 0; seed < 900; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    std::vector<Description> factors(1 + seed % 2, kInterval);
    factors[0] = random_polyhedron(random, Representation::inequalities, 2, 4);
    factors.push_back(random_polyhedron(random, Representation::inequalities, 2, 4));
    const Description input = disguised(product_of(factors), random.below(3), random);
    const Method method = std::array{Method::automatic, Method::bas, Method::dd}[seed % 3];
    Control control;
    PlainAnswer answer(input);
    convert(input, method, answer, control);
    ASSERT_EQ(answer.cone(), brute_force_polyhedron(rows_of(input, false), rows_of(input, true),
                                                    input.dimension + 1));
    ASSERT_EQ(counted(input, method, control), answer.counts);
    const auto order = [](const Description::Entry& row) {
      return row.linear ? 0 : row.numbers[0] != 0 ? 1 : 2;
    };
    ASSERT_TRUE(std::ranges::is_sorted(answer.polyhedron.rows.to_vector(), {}, order));
  }
}

TEST(Product, ADisguisedCubeIsCountedPastAWord) {
  Random random(1);
  const Description cube = disguised(product_of(std::vector(70, kInterval)), 30, random);
  for (const Method method : {Method::automatic, Method::bas, Method::dd}) {
    Control control;
    EXPECT_EQ(counted(cube, method, control)[RowKind::vertex].to_mpz(), mpz_class(1) << 70);
  }
}

TEST(Product, FactorsWithManyRowsAreFoundToo) {
  Random random(2);
  const Description factor = description_of(permutahedron(6));
  const Description input = disguised(product_of({factor, factor, factor}), 0, random);
  Control control;
  EXPECT_EQ(counted(input, Method::bas, control)[RowKind::vertex], 720 * 720 * 720);
  EXPECT_LE(control.statistics.bases.value(), 3U * 720);
}

TEST(Product, AStoppedCountIsALowerBound) {
  const Description input = product_of({kInterval, kInterval, description_of(klee_minty(40))});
  Control control;
  control.guard_memory([&](std::size_t) {
    if (control.statistics.bases.value() > 1000) control.stop(StopReason::time_limit);
    return true;
  });
  Counts sink;
  EXPECT_THROW(convert(input, Method::bas, sink, control), Stopped);
  const mpz_class count = sink.counts[RowKind::vertex].to_mpz();
  EXPECT_GT(count, 4000);
  EXPECT_LT(count, mpz_class(1) << 42);
  EXPECT_EQ(count % 4, 0);
}

}  // namespace
}  // namespace optface
