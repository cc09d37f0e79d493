#include "optface/enumerate/bas/problem_v.hpp"

#include <algorithm>
#include <vector>

namespace optface {

void ProblemV::write(Encoder& out) const {
  out.put_count(chart == Chart::affine ? 0 : 1);
  Matrix columns(table.column_count(), table.row_count() + 1);
  for (const Col c : table.columns()) {
    columns(c.index, 0) = table.scale(c);
    std::ranges::copy(table.column(c).entries, columns.row(c.index).begin() + 1);
  }
  out.put_matrix(columns);
  out.put_matrix(image);
}

ProblemV ProblemV::read(Decoder& in) {
  const Chart chart = in.count_below(2) == 0 ? Chart::affine : Chart::projective;
  const Matrix columns = in.matrix();
  require_form(columns.rows() > 0 && columns.columns() > 0, "a table has no constants");
  ProblemV problem{Tableau(columns.columns() - 1, columns.rows()), chart, in.matrix()};
  require_form(problem.image.rows() == columns.rows(), "a table and its image differ in size");

  std::vector<Rational> coefficients(problem.table.row_count());
  for (const Col c : problem.table.columns()) {
    const IntegerView column = columns.row(c.index);
    require_form(column[0].sign() > 0, "a column's scale is not positive");
    for (std::size_t r = 0; r < coefficients.size(); ++r) {
      require_form(c != kConstant || column[r + 1].sign() >= 0, "a table is not feasible");
      coefficients[r] = Rational(column[r + 1], column[0]);
    }
    problem.table.set_column(c, coefficients);
  }
  return problem;
}

}  // namespace optface
