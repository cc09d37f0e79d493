#include <algorithm>
#include <optional>

#include "optface/lp/pivot_table.hpp"

namespace optface {
namespace {

// The rows' activities are homogeneous forms, so this tableau has no column for the constant.
class DenseTable final : public PivotTable {
 public:
  DenseTable(Tableau tableau, Control& control) : tableau_(std::move(tableau)), control_(control) {}

  std::vector<bool> choose_basis(const std::vector<bool>& wanted) override {
    for (const Col c : tableau_.columns()) {
      if (!wanted[tableau_.variable(c).index]) continue;
      control_.check();
      if (const std::optional<Row> r = unwanted_row(c, wanted)) tableau_.exchange(*r, c);
    }
    std::vector<bool> basic(wanted.size());
    for (const Row r : tableau_.rows()) basic[tableau_.variable(r).index] = true;
    return basic;
  }

  void exchange(std::size_t leaving, std::size_t entering) override {
    tableau_.exchange(tableau_.row_of(Var(leaving)), tableau_.column_of(Var(entering)));
  }

  ScaledVector combine_columns(const IntegerTerms& values, Selection wanted) override {
    if (values.size() == 1 && values[0].value.is_one()) return column(Var(values[0].index), wanted);
    ScaledVector result;
    for (const IntegerTerm& term : values) {
      include_factor(result.denominator, tableau_.scale(tableau_.column_of(Var(term.index))));
    }
    for (const Row r : tableau_.rows()) {
      const std::size_t variable = tableau_.variable(r).index;
      if (wanted.contains(variable)) result.terms.push_back({variable, 0});
    }
    for (const auto& [variable, value] : values) {
      control_.check();
      const Col c = tableau_.column_of(Var(variable));
      const Integer weight = value * exact_quotient(result.denominator, tableau_.scale(c));
      for (auto& [basic, sum] : result.terms) {
        sum.add_product(weight, tableau_.at(tableau_.row_of(Var(basic)), c));
      }
    }
    std::erase_if(result.terms, [](const IntegerTerm& term) { return term.value.is_zero(); });
    return result;
  }

  ScaledVector combine_rows(const IntegerTerms& form, Selection wanted) override {
    ScaledVector result;
    for (const Col c : tableau_.columns()) {
      if (!wanted.contains(tableau_.variable(c).index)) continue;
      control_.check();
      Integer sum;
      for (const auto& [basic, weight] : form) {
        sum.add_product(weight, tableau_.at(tableau_.row_of(Var(basic)), c));
      }
      if (sum.is_zero()) continue;
      include_factor(result.denominator, tableau_.scale(c));
      result.terms.push_back({tableau_.variable(c).index, std::move(sum)});
    }
    for (auto& [variable, sum] : result.terms) {
      sum *= exact_quotient(result.denominator, tableau_.scale(tableau_.column_of(Var(variable))));
    }
    return result;
  }

  std::vector<bool> reach(bool /*rows*/, const std::vector<std::size_t>& /*variables*/) override {
    return std::vector<bool>(tableau_.row_count() + tableau_.column_count(), true);
  }

 private:
  ScaledVector column(Var nonbasic, Selection wanted) const {
    const Col c = tableau_.column_of(nonbasic);
    const IntegerView entries = tableau_.column(c).entries;
    ScaledVector result{IntegerTerms(entries.size() + 1), tableau_.scale(c)};
    auto next = result.terms.begin();
    for (const Row r : tableau_.rows()) {
      next->index = tableau_.variable(r).index;
      if (!entries[r.index].is_zero() && wanted.contains(next->index))
        next++->value = entries[r.index];
    }
    result.terms.erase(next, result.terms.end());
    return result;
  }

  std::optional<Row> unwanted_row(Col c, const std::vector<bool>& wanted) const {
    for (const Row r : tableau_.rows()) {
      if (!wanted[tableau_.variable(r).index] && !tableau_.at(r, c).is_zero()) return r;
    }
    return std::nullopt;
  }

  Tableau tableau_;
  Control& control_;
};

}  // namespace

std::unique_ptr<PivotTable> make_dense_table(const LinearProgram& program, Control& control) {
  control.reserve(program.rows.size() * program.columns.size() * sizeof(Integer));
  Tableau tableau(program.rows.size(), program.columns.size());
  std::vector<Rational> column(program.rows.size());
  for (const Col c : tableau.columns()) {
    control.check();
    const auto& entries = program.columns[c.index].entries;
    for (const auto& entry : entries) column[entry.row] = Rational(entry.value);
    tableau.set_column(c, column);
    for (const auto& entry : entries) column[entry.row] = 0;
  }
  return make_dense_table(std::move(tableau), control);
}

std::unique_ptr<PivotTable> make_dense_table(Tableau tableau, Control& control) {
  return std::make_unique<DenseTable>(std::move(tableau), control);
}

}  // namespace optface
