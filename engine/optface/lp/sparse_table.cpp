// The equations are s_i ((A x)_i - r_i) = 0, where s_i clears the denominators of row i. With B
// their basic columns and N the others, the table is -B^-1 N.
#include <algorithm>
#include <ranges>
#include <utility>

#include "optface/linear_algebra/block_triangular.hpp"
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
    factorise([this](std::size_t row) { return activity_of(row); });
    std::vector<bool> is_basic(wanted.size());
    for (const std::size_t v : basic_) is_basic[v] = true;
    return is_basic;
  }

  void exchange(std::size_t leaving, std::size_t entering) override {
    const std::size_t k = position_[entering] = std::exchange(position_[leaving], kNonbasic);
    basic_[k] = entering;
    if (!solver_.replace_column(k, columns_[entering])) factorise();
  }

  void tell_pivot(const Integer& numerator, const Integer& denominator) override {
    solver_.carry_denominator(numerator, denominator);
  }

  ScaledVector combine_columns(const IntegerTerms& values, Selection wanted) override {
    LiftingSolver::Wanted is_wanted;
    if (!wanted.is_everything()) {
      is_wanted = [&](std::uint32_t k) { return wanted.contains(basic_[k]); };
    }
    return by_variable(solver_.solve(kDirect, minus_columns(values), is_wanted));
  }

  ScaledVector combine_rows(const IntegerTerms& form, Selection wanted) override {
    return minus_rows(solver_.solve(kTransposed, by_position(form)), wanted);
  }

  // Lifting the whole system is the faster while the common denominator is short.
  SolvedVector combine_many(bool rows, const SparseVector& x) override {
    constexpr std::size_t kLeastSize = 400;
    if (basic_.size() >= kLeastSize && x.size() > 1 && has_short_columns()) {
      if (std::optional<ScaledVector> result = combine_if_short(rows, x)) return std::move(*result);
      if (std::optional<SparseVector> result = rows ? rows_by_blocks(x) : columns_by_blocks(x)) {
        return std::move(*result);
      }
    }
    return PivotTable::combine_many(rows, x);
  }

  std::vector<bool> reach(bool rows, const std::vector<std::size_t>& variables) override {
    std::vector<std::size_t> sources;
    for (const std::size_t v : variables) {
      if (rows) {
        sources.push_back(position_[v]);
      } else {
        for (const IntegerTerm& term : columns_[v]) sources.push_back(term.index);
      }
    }
    std::vector<bool> marks(columns_.size());
    for (const std::size_t k : reached_unknowns(basis_equations(rows), sources, control_)) {
      if (rows) {
        for (const IntegerTerm& term : rows_[k]) marks[term.index] = true;
      } else {
        marks[basic_[k]] = true;
      }
    }
    return marks;
  }

  // Geometric scaling of the model's columns, and then each column's largest entry becomes 1.
  std::span<const int> log_units() override {
    if (!log_units_.empty()) return log_units_;
    constexpr int kRounds = 4;
    log_units_.resize(columns_.size());
    std::vector<int> row_units(rows_.size());
    const auto unit_of = [&](std::span<const IntegerTerm> line, const std::vector<int>& across,
                             bool by_largest) {
      if (line.empty()) return 0;
      const auto [least, most] =
          std::ranges::minmax(line | std::views::transform([&](const IntegerTerm& term) {
                                return term.value.bits() + across[term.index];
                              }));
      return by_largest ? -most : -(least + most) / 2;
    };
    for (int round = 1; round <= kRounds; ++round) {
      control_.check();
      for (std::size_t i = 0; i < rows_.size(); ++i) {
        row_units[i] = unit_of({rows_[i].begin(), rows_[i].end() - 1}, log_units_, false);
      }
      for (std::size_t v = 0; v < columns_.size(); ++v) {
        log_units_[v] = unit_of(columns_[v], row_units, round == kRounds);
      }
    }
    return log_units_;
  }

  std::uint64_t work() const override { return solver_.work(); }

 private:
  static constexpr std::size_t kNonbasic = -1;

  std::size_t activity_of(std::size_t row) const { return columns_.size() - rows_.size() + row; }

  void add_entry(std::size_t row, std::size_t variable, const Integer& value) {
    if (value.is_zero()) return;
    rows_[row].push_back({variable, value});
    columns_[variable].push_back({row, value});
  }

  void factorise(const std::function<std::size_t(std::size_t)>& unit_column = {}) {
    solver_.factorise(columns_, basic_, unit_column);
    std::ranges::fill(position_, kNonbasic);
    for (std::size_t k = 0; k < basic_.size(); ++k) position_[basic_[k]] = k;
  }

  // -N x.
  IntegerTerms minus_columns(const IntegerTerms& x) {
    for (const auto& [v, value] : x) {
      for (const auto& [i, a] : columns_[v]) sum_.subtract_product(i, a, value);
    }
    return sum_.take();
  }

  // -y' N.
  ScaledVector minus_rows(ScaledVector y, Selection wanted) {
    for (const auto& [i, weight] : y.terms) {
      control_.check();
      for (const auto& [v, a] : rows_[i]) {
        if (position_[v] == kNonbasic && wanted.contains(v)) sum_.subtract_product(v, a, weight);
      }
    }
    return {sum_.take(), std::move(y.denominator)};
  }

  template <class Terms>
  Terms by_position(Terms terms) const {
    for (auto& term : terms) term.index = position_[term.index];
    return terms;
  }

  ScaledVector by_variable(ScaledVector x) const {
    for (IntegerTerm& term : x.terms) term.index = basic_[term.index];
    return x;
  }

  std::optional<ScaledVector> combine_if_short(bool rows, const SparseVector& x) {
    constexpr std::size_t kMostSteps = 24;
    Integer denominator = 1;
    for (const Term& term : x) {
      include_factor(denominator, term.value.denominator());
      if (denominator.bits() > static_cast<int>(kMostSteps) * 31) return std::nullopt;
    }
    const IntegerTerms terms = over_one_denominator(x).terms;
    std::optional<ScaledVector> y =
        rows ? solver_.solve_if_short(kTransposed, by_position(terms), kMostSteps)
             : solver_.solve_if_short(kDirect, minus_columns(terms), kMostSteps);
    if (!y) return std::nullopt;
    y->denominator *= denominator;
    return rows ? minus_rows(std::move(*y), {}) : by_variable(std::move(*y));
  }

  // Solving by blocks takes a gcd for each entry of the basis, and lifting one for each column.
  bool has_short_columns() const {
    constexpr std::size_t kMostEntries = 8;  // on average
    std::size_t entries = 0;
    for (const std::size_t v : basic_) entries += columns_[v].size();
    return entries <= kMostEntries * basic_.size();
  }

  // Where one block is much of the basis, lowest terms would cost more than the blocks save.
  std::size_t largest_block() const { return basic_.size() / 6; }

  // -x' times these lines, in the indices that `keep` accepts.
  template <class Keep>
  SparseVector minus_sum(const std::vector<IntegerTerms>& lines, const SparseVector& x,
                         Keep keep) const {
    std::vector<Rational> sums(columns_.size());
    for (const auto& [k, weight] : x) {
      control_.check();
      for (const auto& [i, a] : lines[k]) {
        if (keep(i)) sums[i].subtract_product(weight, a);
      }
    }
    SparseVector result;
    for (std::size_t i = 0; i < sums.size(); ++i) {
      if (!sums[i].is_zero()) result.push_back({i, std::move(sums[i])});
    }
    return result;
  }

  // The rows of B, or of its transpose.
  std::vector<IntegerTerms> basis_equations(bool transposed) const {
    std::vector<IntegerTerms> equations(basic_.size());
    for (std::size_t k = 0; k < basic_.size(); ++k) {
      for (const auto& [i, a] : columns_[basic_[k]]) {
        equations[transposed ? k : i].push_back({transposed ? i : k, a});
      }
    }
    return equations;
  }

  std::optional<SparseVector> columns_by_blocks(const SparseVector& values) const {
    const SparseVector b = minus_sum(columns_, values, [](std::size_t) { return true; });
    std::optional<SparseVector> x =
        solve_by_blocks(basis_equations(false), b, largest_block(), control_);
    if (!x) return std::nullopt;
    for (Term& term : *x) term.index = basic_[term.index];
    sort_terms(*x);
    return x;
  }

  std::optional<SparseVector> rows_by_blocks(const SparseVector& form) const {
    SparseVector b = by_position(form);
    sort_terms(b);
    const std::optional<SparseVector> y =
        solve_by_blocks(basis_equations(true), b, largest_block(), control_);
    if (!y) return std::nullopt;
    return minus_sum(rows_, *y, [this](std::size_t v) { return position_[v] == kNonbasic; });
  }

  Control& control_;
  std::vector<IntegerTerms> rows_;     // of the equations, indexed by variable
  std::vector<IntegerTerms> columns_;  // the same entries, for each variable
  std::vector<std::size_t> basic_;     // by position in B
  std::vector<std::size_t> position_;  // by variable
  std::vector<int> log_units_;
  LiftingSolver solver_;
  SparseSum sum_;
};

}  // namespace

std::unique_ptr<PivotTable> make_sparse_table(const LinearProgram& program, Control& control) {
  return std::make_unique<SparseTable>(program, control);
}

}  // namespace optface
