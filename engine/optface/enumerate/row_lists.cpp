#include "optface/enumerate/row_lists.hpp"

#include "optface/enumerate/convert.hpp"
#include "optface/enumerate/integer_rows.hpp"
#include "optface/exact/vector.hpp"
#include "optface/linear_algebra/scaled_vector.hpp"

namespace optface {
namespace {

class RowListFiller final : public RowSink {
 public:
  explicit RowListFiller(RowLists& rows) : rows_(rows) {}

  void add(RowKind kind, IntegerView row) override {
    const bool is_linear = kind == RowKind::line || kind == RowKind::equation;
    (is_linear ? rows_.linear : rows_.others).emplace_back(row.begin(), row.end());
  }

 private:
  RowLists& rows_;
};

IntegerRow primitive_multiple(const SparseVector& x, std::size_t width) {
  IntegerRow row(width);
  for (auto& [j, value] : over_one_denominator(x).terms) row[j] = std::move(value);
  make_primitive(row);
  return row;
}

}  // namespace

IntegerRow primitive_row(const Description& description, std::size_t i) {
  IntegerRow row(description.dimension + 1);
  write_integer_row(description.rows, i, row);
  make_primitive(row);
  return row;
}

RowLists row_lists_of(const Description& description, const Control& control) {
  RowLists rows{description.representation, description.dimension};
  for (std::size_t i = 0; i < description.rows.size(); ++i) {
    control.check();
    (description.rows.is_linear(i) ? rows.linear : rows.others)
        .push_back(primitive_row(description, i));
  }
  return rows;
}

Description description_of(const RowLists& rows, const Control& control) {
  Description description{rows.representation, rows.dimension, {}};
  for (const std::vector<IntegerRow>* list : {&rows.linear, &rows.others}) {
    for (const IntegerRow& row : *list) {
      control.check();
      for (const Integer& x : row) {
        if (x.is_word()) {
          description.rows.add_number(ShortFraction{x.word()});
        } else {
          description.rows.add_number(mpq_class(x.to_mpz()));
        }
      }
      description.rows.end_row(list == &rows.linear);
    }
  }
  return description;
}

SparseVector nonzero_terms(IntegerView row) {
  SparseVector terms;
  for (std::size_t j = 0; j < row.size(); ++j) {
    if (!row[j].is_zero()) terms.push_back({j, row[j]});
  }
  return terms;
}

RowLists select_coordinates(const RowLists& rows, std::span<const std::size_t> coordinates,
                            const Control& control) {
  const auto select = [&](const std::vector<IntegerRow>& list) {
    std::vector<IntegerRow> selected;
    selected.reserve(list.size());
    for (const IntegerRow& row : list) {
      control.check();
      IntegerRow& shorter = selected.emplace_back(coordinates.size() + 1);
      shorter[0] = row[0];
      for (std::size_t k = 0; k < coordinates.size(); ++k) shorter[k + 1] = row[coordinates[k] + 1];
      make_primitive(shorter);
    }
    return selected;
  };
  return {rows.representation, coordinates.size(), select(rows.linear), select(rows.others)};
}

RowLists converted(const RowLists& rows, Control& control) {
  using enum Representation;
  RowLists other{rows.are_generators() ? inequalities : generators, rows.dimension};
  RowListFiller filler(other);
  convert(description_of(rows, control), Method::automatic, filler, control);
  return other;
}

ReducedBasis normalise_constraints(RowLists& constraints, const Control& control) {
  if (constraints.linear.empty()) return {};
  const std::size_t width = constraints.dimension + 1;
  std::vector<SparseVector> equations;
  for (const IntegerRow& row : std::exchange(constraints.linear, {})) {
    equations.push_back(nonzero_terms(row));
  }
  ReducedBasis basis = reduced_echelon_form(equations, control, 1);
  for (const BasisVector& equation : basis) {
    constraints.linear.push_back(primitive_multiple(equation.entries, width));
  }
  for (IntegerRow& row : constraints.others) {
    control.check();
    SparseVector terms = nonzero_terms(row);
    reduce_modulo(terms, basis);
    row = primitive_multiple(terms, width);
  }
  return basis;
}

}  // namespace optface
