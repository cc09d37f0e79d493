// The equations are s_i ((A x)_i - r_i) = 0, where s_i clears the denominators of row i. With B
// their basic columns and N the others, the table is -B^-1 N.
#include <algorithm>
#include <utility>

#include "optface/linear_algebra/lifting.hpp"
#include "optface/lp/pivot_table.hpp"

namespace optface {
namespace {

// Adds up sparse vectors.
class SparseSum {
 public:
  explicit SparseSum(std::size_t size) : sums_(size), support_(size) {}

  void subtract_product(std::size_t i, const Integer& a, const Integer& b) {
    sums_[i].subtract_product(a, b);
    support_.insert(i);
  }
  IntegerTerms take() {
    IntegerTerms terms;
    terms.reserve(support_.members().size() + 1);
    for (const std::uint32_t i : support_.members()) {
      if (!sums_[i].is_zero()) terms.push_back({i, std::move(sums_[i])});
    }
    support_.clear();
    return terms;
  }

 private:
  std::vector<Integer> sums_;
  IndexSet support_;
};

class SparseTable final : public PivotTable {
 public:
  SparseTable(const LinearProgram& program, Control& control)
      : control_(control),
        rows_(program.rows.size()),
        columns_(program.columns.size() + rows_.size()),
        position_(columns_.size(), kNonbasic),
        solver_(rows_.size(), control),
        sum_(columns_.size()) {
    std::vector<Integer> scales(rows_.size(), 1);
    for (const auto& column : program.columns) {
      control_.check();
      for (const auto& [i, a] : column.entries) include_factor(scales[i], Integer(a.get_den()));
    }
    for (std::size_t j = 0; j < program.columns.size(); ++j) {
      control_.check();
      columns_[j].reserve(program.columns[j].entries.size());
      for (const auto& [i, a] : program.columns[j].entries) {
        add_entry(i, j, Integer(a.get_num()) * exact_quotient(scales[i], Integer(a.get_den())));
      }
    }
    for (std::size_t i = 0; i < rows_.size(); ++i) add_entry(i, activity_of(i), -scales[i]);
  }

  std::vector<bool> choose_basis(const std::vector<bool>& wanted) override {
    basic_.clear();
    for (std::size_t v = 0; v < wanted.size(); ++v) {
      if (wanted[v]) basic_.push_back(v);
    }
    const std::vector<EliminationStep> steps = eliminate_basic_columns();
    if (steps.size() == rows_.size() && basic_.size() == rows_.size()) {
      install(steps);
    } else {
      complete_with_activities(steps);
      factorise();
    }
    std::vector<bool> is_basic(wanted.size());
    for (const std::size_t v : basic_) is_basic[v] = true;
    return is_basic;
  }

  void exchange(std::size_t leaving, std::size_t entering) override {
    const std::size_t k = position_[entering] = std::exchange(position_[leaving], kNonbasic);
    basic_[k] = entering;
    if (!solver_.replace_column(k, columns_[entering])) factorise();
  }

  ScaledVector combine_columns(const IntegerTerms& values, Selection wanted) override {
    for (const auto& [v, value] : values) {
      for (const auto& [i, a] : columns_[v]) sum_.subtract_product(i, a, value);
    }
    std::vector<bool> positions;
    if (!wanted.is_everything()) {
      for (const std::size_t v : basic_) positions.push_back(wanted.contains(v));
    }
    ScaledVector x = solver_.solve(kDirect, sum_.take(), positions);
    for (IntegerTerm& term : x.terms) term.index = basic_[term.index];
    return x;
  }

  ScaledVector combine_rows(const IntegerTerms& form, Selection wanted) override {
    IntegerTerms by_position = form;
    for (IntegerTerm& term : by_position) term.index = position_[term.index];
    ScaledVector y = solver_.solve(kTransposed, by_position);
    for (const auto& [i, weight] : y.terms) {
      control_.check();
      for (const auto& [v, a] : rows_[i]) {
        if (position_[v] == kNonbasic && wanted.contains(v)) sum_.subtract_product(v, a, weight);
      }
    }
    return {sum_.take(), std::move(y.denominator)};
  }

 private:
  static constexpr std::size_t kNonbasic = -1;

  std::size_t activity_of(std::size_t row) const { return columns_.size() - rows_.size() + row; }

  void add_entry(std::size_t row, std::size_t variable, const Integer& value) {
    if (value.is_zero()) return;
    rows_[row].push_back({variable, value});
    columns_[variable].push_back({row, value});
  }

  std::vector<EliminationStep> eliminate_basic_columns() const {
    std::vector<ResidueTerms> rows(rows_.size());
    for (std::uint32_t k = 0; k < basic_.size(); ++k) {
      for (const auto& [i, a] : columns_[basic_[k]]) {
        if (const Residue residue = field_.of(a); residue != 0) rows[i].push_back({k, residue});
      }
    }
    return eliminate(std::move(rows), basic_.size(), field_, control_);
  }

  // Keeps the columns that have a pivot, and adds the activity of each row that has none.
  void complete_with_activities(const std::vector<EliminationStep>& steps) {
    std::vector<std::size_t> by_row(rows_.size());
    for (std::size_t i = 0; i < rows_.size(); ++i) by_row[i] = activity_of(i);
    for (const EliminationStep& step : steps) by_row[step.row] = basic_[step.column];
    basic_ = std::move(by_row);
  }

  // The basis is nonsingular, so only the few primes that divide its determinant can fail.
  void factorise() {
    std::vector<EliminationStep> steps = eliminate_basic_columns();
    while (steps.size() < rows_.size()) {
      field_ = field_.next();
      steps = eliminate_basic_columns();
    }
    install(steps);
  }

  void install(const std::vector<EliminationStep>& steps) {
    const std::vector<std::size_t> unordered = basic_;
    std::vector<const IntegerTerms*> columns;
    std::ranges::fill(position_, kNonbasic);
    for (std::size_t k = 0; k < steps.size(); ++k) {
      basic_[k] = unordered[steps[k].column];
      position_[basic_[k]] = k;
      columns.push_back(&columns_[basic_[k]]);
    }
    solver_.assign(columns, ModularLu(steps, field_));
  }

  Control& control_;
  std::vector<IntegerTerms> rows_;     // of the equations, indexed by variable
  std::vector<IntegerTerms> columns_;  // the same entries, for each variable
  std::vector<std::size_t> basic_;     // by position in B
  std::vector<std::size_t> position_;  // by variable
  PrimeField field_;
  LiftingSolver solver_;
  SparseSum sum_;
};

}  // namespace

std::unique_ptr<PivotTable> make_sparse_table(const LinearProgram& program, Control& control) {
  return std::make_unique<SparseTable>(program, control);
}

}  // namespace optface
