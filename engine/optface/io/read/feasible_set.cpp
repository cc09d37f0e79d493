// The feasible set of a linear program as inequalities. The program's rows come first and then its
// columns' bounds, each as an equation, or as its lower and then its upper end.
#include <algorithm>
#include <vector>

#include "optface/io/read/formats.hpp"
#include "optface/io/read/polyhedron_builder.hpp"

namespace optface {
namespace {

class FeasibleSetBuilder {
 public:
  FeasibleSetBuilder(const LinearProgram& program, Source& source)
      : source_(source),
        builder_(source, Representation::inequalities, program.columns.size(), source.text()),
        row_(program.columns.size() + 1) {}

  struct Term {
    std::size_t column;
    const mpq_class* value;
  };

  void add(const std::vector<Term>& form, const Interval& bounds) {
    source_.poll();
    if (bounds.lower) add_end(form, *bounds.lower, +1, bounds.is_fixed());
    if (bounds.upper && !bounds.is_fixed()) add_end(form, *bounds.upper, -1, false);
  }

  Description finish() && { return std::move(builder_).finish(); }

 private:
  // sign * (form - end) >= 0
  void add_end(const std::vector<Term>& form, const mpq_class& end, int sign, bool is_equation) {
    row_[0] = -sign * end;
    for (const Term& term : form) row_[term.column + 1] = sign * *term.value;
    builder_.add(row_, is_equation, source_.text());
    for (const Term& term : form) row_[term.column + 1] = 0;
  }

  Source& source_;
  PolyhedronBuilder builder_;
  std::vector<mpq_class> row_;
};

}  // namespace

Description feasible_set(const LinearProgram& program, Source& source) {
  FeasibleSetBuilder builder(program, source);
  std::vector<std::vector<FeasibleSetBuilder::Term>> forms(program.rows.size());
  for (std::size_t j = 0; j < program.columns.size(); ++j) {
    source.poll();
    for (const auto& entry : program.columns[j].entries) {
      forms[entry.row].push_back({j, &entry.value});
    }
  }
  for (std::size_t i = 0; i < forms.size(); ++i) builder.add(forms[i], program.rows[i].bounds);
  const mpq_class one = 1;
  for (std::size_t j = 0; j < program.columns.size(); ++j) {
    builder.add({{j, &one}}, program.columns[j].bounds);
  }

  Description polyhedron = std::move(builder).finish();
  for (const auto& column : program.columns) polyhedron.coordinate_names.push_back(column.name);
  polyhedron.is_relaxed = program.is_relaxed;
  if (std::ranges::any_of(program.columns, [](const auto& each) { return sgn(each.cost) != 0; })) {
    source.note(source.text(),
                "this is the model's whole feasible set; `optface solve` finds the optimal one");
  }
  return polyhedron;
}

}  // namespace optface
