// An optimal set as a product of blocks.
//
// Its affine hull is  origin + span(lines) + span(directions), and the directions are shared out
// among the blocks. A row that only one block's directions change is that block's own. The product
// of what the own rows allow holds the set, and equals it if it satisfies the other, coupled rows.
#pragma once

#include <functional>
#include <map>
#include <optional>

#include "checker/listing.hpp"

namespace optface::checker {

struct Block {
  // The generator (s, t) moves a point by the sum of t_k directions[k] / s, or is a ray if s = 0.
  std::vector<Sparse> directions;
  std::vector<Dense> generators;
  // A simplex has these instead. Its vertices are 0 and each edges[k] directions[k].
  std::vector<mpq_class> edges;
};

struct Product {
  Dense origin;
  std::vector<Block> blocks;
  std::vector<Sparse> unlisted;  // directions that belong to no block
};

// The rows of the cone in one block's coordinates: their values at the origin and along each
// direction, all times origin[0].
struct BlockView {
  Cone cone;                              // s >= 0, then the block's own rows in order
  std::map<std::size_t, Sparse> coupled;  // by number in the cone, without their constant terms
};

// One view for each block, and a last one for the unlisted directions. `on_value` sees every
// number that is kept.
std::vector<BlockView> split_rows(const Cone& cone, const Product& product,
                                  const std::function<void(const mpz_class&)>& on_value);

// The least value of a form without constant term over a block's generators; none if unbounded.
std::optional<mpq_class> minimum(const Sparse& form, const Block& block);

// Reads a listing for each block, and proves the counts of the whole set. Requires that the origin
// satisfies the equations, that the directions and `line_count` lines are a basis of their kernel
// with x_0 = 0, and that the set has a point.
Counts check_product(Records& records, const Cone& cone, std::size_t line_count, Product& product);

}  // namespace optface::checker
