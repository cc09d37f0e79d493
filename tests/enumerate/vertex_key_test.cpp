#include "optface/enumerate/bas/hash_sets/vertex_key.hpp"

#include <gtest/gtest.h>

#include <set>

#include "support/random.hpp"

namespace optface::testing {
namespace {

TEST(VertexKeys, DecodeWhatTheyEncodeInEitherForm) {
  std::set<VertexKey::Form> forms;
  for (unsigned seed = 0; seed < 500; ++seed) {
    Random random(seed);
    const std::size_t dimension = 1 + random.below(20);
    const Tableau table(2 + random.below(600), 1 + dimension);
    const std::size_t variables = table.variable_count();
    Vertex vertex{VariableSet(variables), random.one_in(3)};
    while (vertex.zeros.size() < dimension + (vertex.degenerate ? 1 : 0)) {
      vertex.zeros.insert(Var(random.below(variables)));
    }
    const VertexKeys keys(table);
    VertexKey key;
    keys.encode(vertex, key);
    VariableSet decoded(variables);
    keys.decode(key.form, key.words, decoded);
    ASSERT_TRUE(std::ranges::equal(decoded.key(), vertex.zeros.key())) << seed;
    ASSERT_LE(key.words.size(), decoded.key().size()) << seed;
    forms.insert(key.form);
  }
  EXPECT_EQ(forms.size(), 2U);
}

}  // namespace
}  // namespace optface::testing
