// What a certificate proves about its input, and the functions that check one.
#pragma once

#include <optional>

#include "checker/product.hpp"
#include "checker/ranges.hpp"
#include "checker/stages.hpp"

namespace optface::checker {

// One nonempty polyhedron.
struct ProvedSet {
  Cone cone;
  Counts counts;
  std::optional<std::size_t> dimension;
  // For an optimal set only:
  std::vector<Sparse> lines;
  std::vector<bool> varies;  // by coordinate of the cone
  Product product;
  Ends ends;
};

enum class Claim { conversion, empty, optimal, infeasible, unbounded };

struct Proof {
  Claim claim = Claim::empty;
  mpq_class value;                  // of an optimal program
  std::optional<ProvedSet> primal;  // or the polyhedron of a conversion
  std::optional<ProvedSet> dual;
  // If there are any, the claim and the primal set are those of their last program.
  std::optional<ProvedStages> stages{};
};

// Each reads the records between the head of a certificate and its "end". Throws Rejected.
Proof check_polyhedron(Records& records, const Description& polyhedron);
Proof check_program(Records& records, const LinearProgram& lp);

// `feasible` is feasible_cone(lp). Throws Rejected.
void check_improving_ray(const LinearProgram& lp, const Cone& feasible, const Dense& ray);

// The optimal sets of a program, given any point x of the relative interior of the primal one:
// `tight` holds the rows of feasible_cone(lp) that are zero at x.
Cone primal_optimal_cone(Cone feasible, const Indices& tight);
Cone dual_optimal_cone(const LinearProgram& lp, const Cone& feasible, const Indices& tight);

}  // namespace optface::checker
