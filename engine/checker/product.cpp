#include "checker/product.hpp"

#include <algorithm>
#include <map>

#include "optface/model/balanced_product.hpp"

namespace optface::checker {
namespace {

// Each coupled row holds wherever each block is at one of its listed vertices, and along each ray.
void check_coupled_rows(const Cone& cone, const Product& product,
                        const std::vector<BlockView>& views) {
  require(views.back().coupled.empty(), "a row couples a block with the unlisted directions");
  std::map<std::size_t, std::optional<mpq_class>> least;  // by row; none if it is unbounded
  for (std::size_t b = 0; b < product.blocks.size(); ++b) {
    for (const auto& [row, form] : views[b].coupled) {
      if (!least.contains(row)) least[row] = dot(cone.rows[row].form, product.origin);
      const std::optional<mpq_class> part = minimum(form, product.blocks[b]);
      if (!part) least[row].reset();
      if (least[row]) *least[row] += *part;
    }
  }
  for (const auto& [row, value] : least) {
    if (!value || *value < 0) reject("the blocks are not independent: row {} couples them", row);
  }
}

// The rows t_k >= 0 and the named row bound a simplex. It is the block if its vertices satisfy the
// other rows. Returns the lengths of its edges from the origin.
std::vector<mpq_class> read_simplex(Records& records, const Cone& cone) {
  const Sparse& far = cone.rows[records.index_below(cone.rows.size())].form;
  require(far.size() == cone.width && far[0].value > 0, "the row does not close a simplex");
  std::vector<mpq_class> edges;
  for (std::size_t k = 1; k < cone.width; ++k) {
    require(far[k].value < 0, "the row does not close a simplex");
    records.charge(far[0].value);
    edges.push_back(ratio(far[0].value, -far[k].value));
  }
  std::vector<bool> is_nonnegative(cone.width);
  for (const Cone::Row& row : cone.rows) {
    const Term& first = row.form.front();
    if (row.form.size() == 1 && first.value > 0) is_nonnegative[first.index] = true;
    const mpz_class constant = first.index == 0 ? first.value : 0;
    for (const auto& [k, rate] : row.form) {
      require(k == 0 ? rate > 0 : constant + rate * edges[k - 1] >= 0,
              "a vertex of the simplex violates a row");
    }
  }
  require(std::ranges::count(is_nonnegative, false) == 0, "a facet of the simplex is not a row");
  return edges;
}

}  // namespace

std::vector<BlockView> split_rows(const Cone& cone, const Product& product,
                                  const std::function<void(const mpz_class&)>& on_value) {
  std::vector<BlockView> views(product.blocks.size() + 1);
  std::vector<std::map<std::size_t, Sparse>> parts(cone.rows.size());  // by row, then by block
  SparseEvaluator evaluator(cone);
  for (std::size_t b = 0; b < views.size(); ++b) {
    const auto& directions =
        b < product.blocks.size() ? product.blocks[b].directions : product.unlisted;
    views[b].cone = whole_space(directions.size());
    for (std::size_t k = 0; k < directions.size(); ++k) {
      for (auto& [i, value] : evaluator.values(directions[k])) {
        if (cone.rows[i].is_equation) continue;
        value *= product.origin[0];
        on_value(value);
        parts[i][b].push_back({k + 1, std::move(value)});
      }
    }
  }
  for (std::size_t i = 0; i < cone.rows.size(); ++i) {
    for (auto& [b, form] : parts[i]) {
      if (parts[i].size() > 1) {
        views[b].coupled.emplace(i, std::move(form));
        continue;
      }
      const mpz_class constant = dot(cone.rows[i].form, product.origin);
      on_value(constant);
      if (constant != 0) form.insert(form.begin(), {0, constant});
      mpz_class divisor = 0;
      for (const Term& term : form) divisor = gcd(divisor, term.value);
      for (Term& term : form) term.value /= divisor;
      views[b].cone.rows.push_back({std::move(form), false});
    }
  }
  return views;
}

std::optional<mpq_class> minimum(const Sparse& form, const Block& block) {
  if (!block.edges.empty()) {
    mpq_class least = 0;
    for (const auto& [k, rate] : form)
      least = std::min<mpq_class>(least, rate * block.edges[k - 1]);
    return least;
  }
  mpz_class least;
  mpz_class denominator = 0;
  mpz_class value;
  for (const Dense& generator : block.generators) {
    dot(value, form, generator);
    if (generator[0] == 0) {
      if (value < 0) return std::nullopt;
    } else if (denominator == 0 || value * denominator < least * generator[0]) {
      least = value;
      denominator = generator[0];
    }
  }
  return ratio(least, denominator);
}

Counts check_product(Records& records, const Cone& cone, std::size_t line_count, Product& product) {
  Counts total{1, 0, line_count, product.unlisted.empty()};
  if (product.blocks.empty()) return total;
  const std::vector<BlockView> views =
      split_rows(cone, product, [&](const mpz_class& value) { records.charge(value); });
  std::vector<mpz_class> vertices;
  for (std::size_t b = 0; b < product.blocks.size(); ++b) {
    records.expect("block");
    if (records.accept("simplex")) {
      product.blocks[b].edges = read_simplex(records, views[b].cone);
      vertices.emplace_back(views[b].cone.width);
      continue;
    }
    // A line of a block's own rows would be a line of the whole set only if the coupled rows are
    // zero on it, so that there is none must be proved here.
    check_lines(views[b].cone, {}, records.room());
    Listing listing(views[b].cone, 0);
    listing.read(records, &product.blocks[b].generators);
    vertices.push_back(listing.counts().vertices);
    total.rays += listing.counts().rays;
    total.complete = total.complete && listing.counts().complete;
  }
  total.vertices = balanced_product(std::move(vertices));
  check_coupled_rows(cone, product, views);
  return total;
}

}  // namespace optface::checker
