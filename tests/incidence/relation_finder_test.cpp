#include "optface/incidence/relation_finder.hpp"

#include <gtest/gtest.h>

#include "optface/enumerate/convert.hpp"
#include "support/families.hpp"
#include "support/polyhedra.hpp"

namespace optface::testing {
namespace {

using Lists = std::vector<std::vector<std::uint32_t>>;

constexpr WantedRelations kEverything{true, true, true, true};

Lists plain(const std::optional<IndexLists>& lists) {
  Lists result;
  for (std::size_t i = 0; lists && i < lists->size(); ++i) {
    result.emplace_back((*lists)[i].begin(), (*lists)[i].end());
  }
  return result;
}

struct Found {
  explicit Found(const Description& input, Method method = Method::automatic) : answer(input) {
    Control control;
    RelationFinder finder(input, answer);
    convert(input, method, finder, control);
    relations = finder.finish(kEverything, control);
  }

  PlainAnswer answer;
  Relations relations;
};

template <class Related>
Lists lists_where(std::size_t count, std::size_t items, Related related) {
  Lists lists(count);
  for (std::uint32_t i = 0; i < count; ++i) {
    for (std::uint32_t j = 0; j < items; ++j) {
      if (related(i, j)) lists[i].push_back(j);
    }
  }
  return lists;
}

PlainRows zero_at(const PlainRows& rows, const PlainVector& x) {
  PlainRows zero;
  for (const PlainVector& row : rows) {
    if (sgn(plain_dot(row, x)) == 0) zero.push_back(row);
  }
  return zero;
}

std::size_t rank_of(const PlainRows& rows) { return echelon_form(rows).size(); }

// The definitions, by ranks: a face is as many dimensions up as its tight rows' rank is down.
void expect_as_defined(const Description& input, const Found& found) {
  const std::size_t n = input.dimension + 1;
  const bool hull = input.representation == Representation::generators;
  PlainVector unit(n);
  unit[0] = 1;
  PlainRows given;
  for (const Description::Entry& row : input.rows) given.push_back(row.numbers);
  const PlainRows listed = rows_of(found.answer.polyhedron, false);
  const auto meets = [&](std::size_t g, std::size_t i) {
    return sgn(plain_dot(listed[g], given[i])) == 0;
  };
  EXPECT_EQ(plain(found.relations.incidence), lists_where(listed.size(), given.size(), meets));
  EXPECT_EQ(plain(found.relations.input_incidence),
            lists_where(given.size(), listed.size(), [&](auto i, auto g) { return meets(g, i); }));

  PlainRows rows = given;
  const auto is_point = [](const PlainVector& x) { return sgn(x[0]) != 0; };
  const bool has_unit_row = !hull || std::none_of(given.begin(), given.end(), is_point);
  if (has_unit_row) rows.push_back(unit);
  const std::size_t row_rank = rank_of(rows);
  EXPECT_EQ(plain(found.relations.adjacency),
            lists_where(listed.size(), listed.size(), [&](auto g, auto h) {
              return rank_of(zero_at(zero_at(rows, listed[g]), listed[h])) + 2 == row_rank;
            }));

  PlainRows rays = listed;
  const PlainRows lines = rows_of(found.answer.polyhedron, true);
  rays.insert(rays.end(), lines.begin(), lines.end());
  if (hull) rays.push_back(unit);
  const std::size_t ray_rank = rank_of(rays);
  std::set<PlainRows> faces;
  if (has_unit_row) faces.insert(zero_at(rays, unit));
  std::vector<bool> is_facet;
  for (const PlainVector& row : given) {
    const PlainRows face = zero_at(rays, row);
    is_facet.push_back(rank_of(face) + 1 == ray_rank && faces.insert(face).second);
  }
  EXPECT_EQ(plain(found.relations.input_adjacency),
            lists_where(given.size(), given.size(), [&](auto i, auto j) {
              return is_facet[i] && is_facet[j] &&
                     rank_of(zero_at(zero_at(rays, given[i]), given[j])) + 2 == ray_rank;
            }));
}

TEST(Relations, MatchTheirDefinitionsOnDegenerateInput) {
  for (unsigned seed = 0; seed < 1200 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Description input = random_polyhedron(
        random, seed % 2 == 0 ? Representation::inequalities : Representation::generators, 5, 11);
    expect_as_defined(input, Found(input, seed % 3 == 0 ? Method::dd : Method::bas));
  }
}

// The last row misses two vertices by the prime of the modular test.
TEST(Relations, TellALargeSlackFromZero) {
  const mpq_class prime("15837294610384769");
  const Description input{
      Representation::inequalities, 2, {{{0, 1, 0}}, {{0, 0, 1}}, {{prime, -1, -1}}, {{0, 1, 1}}}};
  const Found found(input);
  expect_as_defined(input, found);
  EXPECT_EQ(plain(found.relations.input_incidence)[3].size(), 1);
}

// Bits instead of ranks, for larger polytopes: no third vertex is on all the common rows.
Lists neighbours_by_witness(const Lists& tight, std::size_t rows) {
  std::vector<mpz_class> on_row(rows);
  for (std::size_t g = 0; g < tight.size(); ++g) {
    for (const std::uint32_t i : tight[g]) mpz_setbit(on_row[i].get_mpz_t(), g);
  }
  const mpz_class all = (mpz_class(1) << tight.size()) - 1;
  return lists_where(tight.size(), tight.size(), [&](auto g, auto h) {
    mpz_class face = all;
    for (const std::uint32_t i : tight[g]) {
      if (mpz_tstbit(on_row[i].get_mpz_t(), h) != 0) face &= on_row[i];
    }
    return g != h && mpz_popcount(face.get_mpz_t()) == 2;
  });
}

// Vertices of the cube are never redundant, and lie on hundreds of facets each.
TEST(Relations, MatchTheWitnessTestOnZeroOnePolytopes) {
  for (unsigned seed = 0; seed < 6; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const std::size_t d = 6 + seed % 2;
    Description input{Representation::generators, d, {}};
    for (std::size_t bits = 0; bits < std::size_t{1} << d; ++bits) {
      if (!random.one_in(d == 6 ? 2 : 4)) continue;
      PlainVector point{1};
      for (std::size_t j = 0; j < d; ++j) point.emplace_back(bits >> j & 1);
      input.rows.push_back({point});
    }
    const Relations relations = Found(input).relations;
    const Lists by_facet = plain(relations.incidence);
    EXPECT_EQ(plain(relations.adjacency), neighbours_by_witness(by_facet, input.rows.size()));
    EXPECT_EQ(plain(relations.input_adjacency),
              neighbours_by_witness(plain(relations.input_incidence), by_facet.size()));
  }
}

// Each apex is on 1,100 facets, which is too many for patterns, and they are not neighbours.
TEST(Relations, OfABipyramid) {
  constexpr long kSides = 1100;
  Description input{Representation::generators, 3, {{{1, 1, 2, 1}}, {{1, 1, 2, -1}}}};
  for (long t = 0; t < kSides; ++t) input.rows.push_back({{1, t, t * t, 0}});
  const Relations relations = Found(input).relations;
  EXPECT_EQ(plain(relations.input_adjacency),
            lists_where(kSides + 2, kSides + 2, [](long i, long j) {
              if (i < 2 || j < 2) return (i < 2) != (j < 2);
              return std::abs(i - j) == 1 || std::abs(i - j) == kSides - 1;
            }));
  for (const auto& neighbours : plain(relations.adjacency)) EXPECT_EQ(neighbours.size(), 3);
}

TEST(Relations, AreNotGivenAfterAStop) {
  const Description input = cyclic_polytope(8, 4);
  PlainAnswer answer(input);
  RelationFinder finder(input, answer);
  Control control;
  convert(input, Method::automatic, finder, control);
  control.stop(StopReason::interrupted);
  EXPECT_THROW(finder.finish(kEverything, control), Stopped);
}

}  // namespace
}  // namespace optface::testing
