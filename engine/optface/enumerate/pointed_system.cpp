#include "optface/enumerate/pointed_system.hpp"

#include <algorithm>
#include <vector>

namespace optface {
namespace {

// The table of the rows of `top` and then the columns of `image`, as forms in the coordinates,
// after `zero_columns` columns of zeros.
Tableau stacked_table(std::initializer_list<const Matrix*> top, const Matrix& image,
                      std::size_t zero_columns) {
  std::size_t rows = image.columns();
  for (const Matrix* part : top) rows += part->rows();
  Matrix forms(rows, zero_columns + image.rows());
  std::size_t next = 0;
  const auto append = [&](const Matrix& part, bool reduce) {
    for (std::size_t i = 0; i < part.rows(); ++i, ++next) {
      std::ranges::copy(part.row(i), forms.row(next).subspan(zero_columns).begin());
      if (reduce) make_primitive(forms.row(next));
    }
  };
  for (const Matrix* part : top) append(*part, true);
  append(image.transposed(), false);
  return Tableau(forms);
}

Matrix identity_matrix(std::size_t n) {
  Matrix result(n, n);
  for (std::size_t i = 0; i < n; ++i) result(i, i) = 1;
  return result;
}

// Exchanges each of the rows in turn with a column of `open`, which then leaves it, if the row is
// independent of those before. Later columns and short pivots are preferred. Returns the other
// rows.
std::vector<Row> exchange_rows(Tableau& table, const std::vector<Row>& rows, std::vector<Col>& open,
                               Control& control) {
  std::vector<Row> dependent;
  for (const Row r : rows) {
    auto best = open.end();
    for (auto c = open.begin(); c != open.end(); ++c) {
      const int bits = table.at(r, *c).bits();
      if (bits > 0 && (best == open.end() || bits <= table.at(r, *best).bits())) best = c;
    }
    if (best == open.end()) {
      dependent.push_back(r);
      continue;
    }
    control.check();
    table.exchange(r, *best);
    open.erase(best);
  }
  return dependent;
}

// Bounds on single coordinates make the best first basis: the table then is the input itself.
std::vector<Row> sparsest_first(const PointedSystem& system) {
  std::vector<std::ptrdiff_t> zeros(system.rows.rows());
  for (std::size_t i = 0; i < system.rows.rows(); ++i) {
    zeros[i] = std::ranges::count_if(system.rows.row(i), &Integer::is_zero);
  }
  std::vector<Row> rows = IndexRange<Row>(0, zeros.size()).to_vector();
  std::stable_sort(rows.begin(), rows.end(),
                   [&](Row a, Row b) { return zeros[a.index] > zeros[b.index]; });
  return rows;
}

// The last `count` rows in these columns, over a common denominator, by column.
Matrix last_rows(const Tableau& table, std::size_t count, const std::vector<Col>& columns) {
  const IndexRange<Row> rows(table.row_count() - count, table.row_count());
  return table.select(rows.to_vector(), columns).numerators().transposed();
}

}  // namespace

std::optional<PointedSystem> make_pointed(const System& system, Shape shape, Control& control) {
  const std::size_t n = system.inequalities.columns();
  const std::size_t equations = system.equations.rows();
  const std::size_t constraints = equations + system.inequalities.rows();
  Tableau table = stacked_table({&system.equations, &system.inequalities}, identity_matrix(n), 0);

  // A cone's equations never involve its first coordinate, so it too stays.
  std::vector<Col> kept = table.directions().to_vector();
  for (const Row r :
       exchange_rows(table, IndexRange<Row>(0, equations).to_vector(), kept, control)) {
    if (!table.at(r, kConstant).is_zero()) return std::nullopt;
  }

  // The columns that no inequality can take are the lines.
  Tableau probe = table;
  std::vector<Col> lines = kept;
  const std::vector<Row> inequalities = IndexRange<Row>(equations, constraints).to_vector();
  std::vector<Col> first(shape == Shape::cone ? 1 : 0, kConstant);
  exchange_rows(probe, exchange_rows(probe, inequalities, first, control), lines, control);
  assert(first.empty());

  PointedSystem pointed{shape, {}, {}, Matrix(lines.size(), n)};
  for (std::size_t i = 0; i < lines.size(); ++i) {
    std::ranges::copy(probe.column(lines[i]).entries.last(n), pointed.lines.row(i).begin());
    make_primitive(pointed.lines.row(i));
    std::erase(kept, lines[i]);
  }
  kept.insert(kept.begin(), kConstant);
  pointed.rows = table.select(inequalities, kept).forms();
  pointed.image = last_rows(table, n, kept);
  return pointed;
}

Matrix CarryingTable::image() const {
  return last_rows(table, table.row_count() - constrained, table.columns().to_vector());
}

CarryingTable make_table(const PointedSystem& system, Control& control) {
  Tableau table = stacked_table({&system.rows}, system.image, system.shape == Shape::cone ? 1 : 0);
  std::vector<Col> open = table.directions().to_vector();
  std::vector<Row> rows = exchange_rows(table, sparsest_first(system), open, control);
  assert(open.empty());
  const std::size_t constrained = rows.size();
  for (const Row r : IndexRange<Row>(system.rows.rows(), table.row_count())) rows.push_back(r);
  return {table.select(rows, table.columns().to_vector()), constrained};
}

}  // namespace optface
