#include "optface/optimal_set/tangent_cone.hpp"

#include <utility>

#include "optface/polyhedron/tucker.hpp"

namespace optface {
namespace {

// Each parameter of either side is an index v, and z_v is its distance from its bound. Its partner
// on the other side, x_v for d_v or d_v for x_v, is a form with a tight bound: that is (K z)_v.
class TuckerSystem {
 public:
  TuckerSystem(const TableSide& primal, const TableSide& dual)
      : index_of_(primal.variable_count()) {
    for (const TableSide* side : {&primal, &dual}) {
      for (const std::size_t v : side->parameters()) {
        const Variable parameter = side->variable(v);
        index_of_[v] = system_.size();
        system_.push_back({side->side(), parameter.bounds.is_free(), {}});
        variables_.push_back(v);
        falls_.push_back(parameter.is_at(true));
      }
    }
  }

  const std::vector<SkewIndex>& system() const { return system_; }

  void read_matrix(const TableSide& source, const TableSide& other, const Control& control) {
    // In a maximisation a reduced cost that suits a lower bound is negative.
    const bool opposed = source.program().sense == Sense::maximize;
    const std::vector<bool> partners = source.marks(other.parameters());
    for (const std::size_t parameter : source.parameters()) {
      control.check();
      const std::size_t v = index_of_[parameter];
      for (Term& term : in_lowest_terms(source.response({{parameter, 1}}, partners))) {
        const std::size_t w = index_of_[term.index];
        if ((falls_[v] != falls_[w]) != opposed) term.value.negate();
        set_skew_entry(system_, w, v, std::move(term.value));
      }
    }
  }

  // An index that is not free has room on exactly one side: for its parameter, or its partner.
  TangentCone cone(Side side, const std::vector<Rational>& z) const {
    const auto moves = [&](std::size_t v) { return system_[v].free || !z[v].is_zero(); };
    TangentCone result;
    for (std::size_t v = 0; v < system_.size(); ++v) {
      if (!moves(v)) continue;
      if (system_[v].side == side) {
        result.parameters.push_back(variables_[v]);
        if (!z[v].is_zero()) result.inward.push_back(in_variables({v, z[v]}));
        continue;
      }
      result.pinned.push_back(variables_[v]);
      SparseVector& equation = result.equations.emplace_back();
      for (const Term& term : system_[v].column) {
        if (moves(term.index)) equation.push_back(in_variables(term));
      }
    }
    return result;
  }

 private:
  Term in_variables(const Term& term) const {
    return {variables_[term.index], falls_[term.index] ? -term.value : term.value};
  }

  std::vector<SkewIndex> system_;
  std::vector<std::size_t> variables_;  // by index
  std::vector<bool> falls_;             // by index: the parameter is at an upper bound
  std::vector<std::size_t> index_of_;   // by variable
};

}  // namespace

TangentCones find_tangent_cones(const TableSide& primal, const TableSide& dual,
                                const SimplexOptions& options, Control& control) {
  TuckerSystem tight(primal, dual);
  if (primal.parameters().size() <= dual.parameters().size()) {
    tight.read_matrix(primal, dual, control);
  } else {
    tight.read_matrix(dual, primal, control);
  }
  const std::vector<Rational> z = solve_strictly(tight.system(), options, control);
  return {tight.cone(Side::primal, z), tight.cone(Side::dual, z)};
}

}  // namespace optface
