// The number of vertices, by random descents through the faces (after Knuth 1975).
//
// A probe starts at the whole polyhedron, of dimension d. At step j it picks one of the f_j
// variables that are zero somewhere on its face and do not depend on those picked, and fixes it at
// zero. After d steps it is at a vertex v. If t_j of those f_j variables are zero at v, its weight
// is the product of the f_j / t_j. The products of the 1 / t_j sum to one over all the ways to v,
// so each vertex adds one to the expected weight, however degenerate it is.
//
// Whether a variable can be zero takes a linear program, so f_j is itself estimated without bias,
// from a few of them.
#pragma once

#include <optional>
#include <random>
#include <span>
#include <vector>

#include "optface/enumerate/bas/hash_sets/variable_set.hpp"
#include "optface/runtime/control.hpp"

namespace optface {

struct Probe {
  VariableSet zeros;  // at its vertex
  double log_weight;
};

class FaceProbes {
 public:
  // Requires a table of problem V in the affine chart.
  explicit FaceProbes(const Tableau& table);

  Probe next(std::mt19937_64& random, const Control& control) {
    return descend({}, true, random, control);
  }
  // The vertex reached by always picking the first of these variables that can be picked.
  VariableSet follow(std::span<const Var> order, std::mt19937_64& random, const Control& control) {
    return descend(order, false, random, control).zeros;
  }
  // The weight that a probe would have if it came to this vertex.
  Probe towards(const VariableSet& zeros, std::mt19937_64& random, const Control& control);

 private:
  // A feasible table of the variables that may still be picked.
  class Face {
   public:
    struct Pick {
      Var variable;
      double choices;  // the estimate of f_j
    };

    Face(Tableau table, std::vector<Var> originals);

    std::size_t dimension() const { return table_.column_count() - 1; }
    Pick pick(std::mt19937_64& random, const Control& control);
    // The variable that has this number in the first table, if it can be picked.
    std::optional<Var> find(Var original, std::mt19937_64& random, const Control& control);
    // The face on which v is zero. Adds the variables that thereby vanish to `zeros`.
    Face fix(Var v, VariableSet& zeros, std::mt19937_64& random, const Control& control);
    void add_vanished(VariableSet& zeros) const;

   private:
    enum class Status : char { unknown, reaches_zero, positive, vanished };

    void read_signs();
    void lower(Var v, std::mt19937_64& random, const Control& control);

    Tableau table_;
    std::vector<Var> originals_;  // by variable: its number in the first table
    std::vector<Status> status_;  // by variable
  };

  Probe descend(std::span<const Var> order, bool weighs, std::mt19937_64& random,
                const Control& control);

  Face whole_;  // keeps what each probe learns of it
  VariableSet always_zero_;
};

}  // namespace optface
