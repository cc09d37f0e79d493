#include "checker/product.hpp"

#include <fmt/core.h>

#include <map>

namespace optface::checker {

std::vector<BlockView> split_rows(const Cone& cone, const Product& product,
                                  const std::function<void(const mpz_class&)>& on_value) {
  std::vector<BlockView> views(product.blocks.size() + 1);
  std::vector<std::map<std::size_t, Sparse>> parts(cone.rows.size());  // by row, then by block
  for (std::size_t b = 0; b < views.size(); ++b) {
    const auto& directions =
        b < product.blocks.size() ? product.blocks[b].directions : product.unlisted;
    views[b].cone = {directions.size() + 1, {{{{0, 1}}, false}}};
    for (std::size_t k = 0; k < directions.size(); ++k) {
      const Dense direction = to_dense(directions[k], cone.width);
      for (std::size_t i = 0; i < cone.rows.size(); ++i) {
        if (cone.rows[i].is_equation) continue;
        mpz_class value = dot(cone.rows[i].form, direction);
        if (value == 0) continue;
        value *= product.origin[0];
        on_value(value);
        parts[i][b].push_back({k + 1, std::move(value)});
      }
    }
  }
  for (std::size_t i = 0; i < cone.rows.size(); ++i) {
    for (auto& [b, form] : parts[i]) {
      if (parts[i].size() > 1) {
        views[b].coupled.push_back({i, std::move(form)});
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

namespace {

// Each coupled row holds wherever each block is at one of its listed vertices, and along each ray.
void check_coupled_rows(const Cone& cone, const Product& product,
                        const std::vector<BlockView>& views) {
  require(views.back().coupled.empty(), "a row couples a block with the unlisted directions");
  std::map<std::size_t, std::vector<std::pair<const Sparse*, const Block*>>> parts;
  for (std::size_t b = 0; b < product.blocks.size(); ++b) {
    for (const BlockRow& part : views[b].coupled) {
      parts[part.row].emplace_back(&part.form, &product.blocks[b]);
    }
  }
  for (const auto& [row, terms] : parts) {
    mpq_class sum = dot(cone.rows[row].form, product.origin);
    bool bounded = true;
    for (const auto& [form, block] : terms) {
      const std::optional<mpq_class> least = minimum(*form, *block);
      bounded = bounded && least;
      if (least) sum += *least;
    }
    if (!bounded || sum < 0) {
      throw Rejected(fmt::format("the blocks are not independent: row {} couples them", row));
    }
  }
}

}  // namespace

Counts check_product(Records& records, const Cone& cone, std::size_t line_count, Product& product) {
  Counts total{1, 0, line_count, product.unlisted.empty()};
  if (product.blocks.empty()) return total;
  const std::vector<BlockView> views =
      split_rows(cone, product, [&](const mpz_class& value) { records.charge(value); });
  for (std::size_t b = 0; b < product.blocks.size(); ++b) {
    // A line of a block's own rows would be a line of the whole set only if the coupled rows are
    // zero on it, so that there is none must be proved here.
    records.expect("block");
    check_lines(views[b].cone, {}, records.room());
    Listing listing(views[b].cone, 0);
    listing.read(records, &product.blocks[b].generators);
    total.vertices *= listing.counts().vertices;
    total.rays += listing.counts().rays;
    total.complete = total.complete && listing.counts().complete;
  }
  check_coupled_rows(cone, product, views);
  return total;
}

}  // namespace optface::checker
