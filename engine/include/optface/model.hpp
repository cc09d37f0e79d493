// A linear program.
// Include <optface/optface.hpp>, of which this is a part.
#pragma once

#include <cstddef>
#include <filesystem>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "common.hpp"

#pragma GCC visibility push(default)

namespace optface::v1 {

struct Term {
  std::size_t variable;
  Number coefficient;
};

// A linear program. Variables and constraints are each numbered from 0 as they are added, and have
// distinct names in UTF-8. Terms of one variable add up. The largest double, or float, is no bound.
// A call that is refused changes nothing. A copy is cheap, and no change reaches a Solution.
class Model {
 public:
  // No variables, no constraints, and the objective 0.
  Model();
  Model(const Model& other);
  Model& operator=(const Model& other);
  // These leave `other` fit only to be assigned to or destroyed.
  Model(Model&& other) noexcept;
  Model& operator=(Model&& other) noexcept;
  ~Model();

  // MPS, CPLEX LP, SBML, COBRA's JSON, or .ine with an objective. The content decides; a file may
  // be gzipped.
  static Model read(const std::filesystem::path& file, const ReadOptions& options = {});
  static Model parse(std::string_view text, const ReadOptions& options = {});

  // Both return the new number.
  std::size_t add_variable(const std::string& name, const Number& lower = 0,
                           const Number& upper = kInfinity);
  // lower <= the sum of the terms <= upper.
  std::size_t add_constraint(const std::string& name, const std::vector<Term>& terms,
                             const Number& lower, const Number& upper);
  // Both replace the whole objective.
  void minimize(const std::vector<Term>& terms, const Number& constant = 0);
  void maximize(const std::vector<Term>& terms, const Number& constant = 0);
  void set_variable_bounds(std::size_t variable, const Number& lower, const Number& upper);
  void set_constraint_bounds(std::size_t constraint, const Number& lower, const Number& upper);
  void set_cost(std::size_t variable, const Number& cost);
  void set_coefficient(std::size_t constraint, std::size_t variable, const Number& coefficient);
  void set_terms(std::size_t constraint, const std::vector<Term>& terms);  // replaces them all
  // The others keep their order, and are numbered from 0 again.
  void remove_variables(const std::vector<std::size_t>& variables);
  void remove_constraints(const std::vector<std::size_t>& constraints);
  // Has solve() begin at that solution's optimal basis, if it has one, whatever is edited before or
  // after. Names say what matches. A checkpoint, or a start in SolveOptions, overrules this.
  void start_from(const Solution& solution);
  void start_from(const Model& other);  // where that would begin
  // Has each answer say that it is of a relaxation. read() does so if it meets an integer column.
  void mark_relaxed();

  std::size_t variable_count() const;
  std::size_t constraint_count() const;
  std::string variable_name(std::size_t variable) const;
  std::string constraint_name(std::size_t constraint) const;
  std::size_t variable(const std::string& name) const;
  std::size_t constraint(const std::string& name) const;
  Range variable_bounds(std::size_t variable) const;
  Range constraint_bounds(std::size_t constraint) const;
  mpq_class cost(std::size_t variable) const;
  std::vector<Term> terms(std::size_t constraint) const;  // nonzero, by increasing variable

  // For another process that runs the same version. Give from_bytes() only what to_bytes() wrote.
  std::string to_bytes() const;
  static Model from_bytes(std::string_view bytes);

 private:
  friend Access;
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace optface::v1

#pragma GCC visibility pop
