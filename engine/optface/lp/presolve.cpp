#include "optface/lp/presolve.hpp"

#include <algorithm>
#include <utility>

#include "optface/lp/basic_solution.hpp"

namespace optface {
namespace {

// The bounds of a column or a row, each with the bound of the whole program that it stands for.
struct TracedRange {
  Range range;
  std::array<Presolved::Origin, 2> origins;

  TracedRange& operator*=(const Rational& factor) {
    range *= factor;
    if (factor.sign() < 0) std::swap(origins[0], origins[1]);
    return *this;
  }
};

TracedRange traced(const Interval& bounds, std::size_t variable) {
  return {to_range(bounds), {{{variable, Place::lower}, {variable, Place::upper}}}};
}

// Whether the first end is the tighter. Both are of this side.
bool is_tighter(const std::optional<Rational>& a, const std::optional<Rational>& b, bool upper) {
  return a && (!b || (upper ? *a < *b : *a > *b));
}

class Presolver {
 public:
  Presolver(const LinearProgram& program, const Control& control)
      : control_(control), removed_(program.columns.size() + program.rows.size(), Place::basic) {
    for (const auto& row : program.rows) {
      rows_.push_back({traced(row.bounds, program.columns.size() + rows_.size()), {}});
    }
    for (const auto& given : program.columns) {
      control_.check();
      const std::size_t j = columns_.size();
      Column& column = columns_.emplace_back(Column{traced(given.bounds, j), Rational(given.cost)});
      if (program.sense == Sense::maximize) column.cost.negate();
      for (const auto& [i, a] : given.entries) {
        rows_[i].terms.push_back({j, Rational(a)});
        column.rows.push_back(i);
      }
    }
  }

  // Each round takes time for the whole matrix, so they end once they achieve little.
  void reduce() {
    do {
      changes_ = 0;
      for (std::size_t i = 0; i < rows_.size(); ++i) reduce_row(i);
      for (std::size_t j = 0; j < columns_.size(); ++j) reduce_column(j);
    } while (changes_ > removed_.size() / 500);
  }

  Presolved take() && {
    Presolved result{{}, {}, std::move(removed_)};
    std::vector<std::size_t> place(columns_.size());
    for (std::size_t j = 0; j < columns_.size(); ++j) {
      const Column& column = columns_[j];
      if (column.is_removed) continue;
      control_.check();
      place[j] = result.origins.size();
      result.program.columns.push_back(
          {"", to_interval(column.bounds.range), column.cost.to_mpq(), {}});
      result.origins.push_back(column.bounds.origins);
    }
    for (Row& row : rows_) {
      if (row.is_removed) continue;
      for (const auto& [j, a] : live_terms(row)) {
        result.program.columns[place[j]].entries.push_back(
            {result.program.rows.size(), a.to_mpq()});
      }
      result.program.rows.push_back({"", to_interval(row.bounds.range)});
      result.origins.push_back(row.bounds.origins);
    }
    return result;
  }

 private:
  struct Row {
    TracedRange bounds;
    SparseVector terms;  // may still have removed columns
    bool is_removed = false;
  };
  struct Column {
    TracedRange bounds;
    Rational cost;                    // to be minimised
    std::vector<std::size_t> rows{};  // may still list rows that no longer have it
    bool is_removed = false;
  };

  // An exchange costs the product of its lines' lengths, and is tried for each term of the row.
  static constexpr std::size_t kLongestRow = 12;
  static constexpr std::size_t kLongestChangedRow = 300;

  SparseVector& live_terms(Row& row) {
    control_.check();
    std::erase_if(row.terms, [this](const Term& term) { return columns_[term.index].is_removed; });
    return row.terms;
  }

  const std::vector<std::size_t>& live_rows(std::size_t j) {
    std::vector<std::size_t>& rows = columns_[j].rows;
    std::erase_if(rows, [&](std::size_t i) { return !find_entry(rows_[i].terms, j); });
    std::ranges::sort(rows);
    rows.erase(std::unique(rows.begin(), rows.end()), rows.end());
    return rows;
  }

  void remove(Row& row) {
    row.is_removed = true;
    row.terms = {};
    ++changes_;
  }

  // Makes a variable of the reduced program nonbasic for good.
  void hold(const TracedRange& bounds, bool upper) {
    removed_[bounds.origins[upper].variable] = bounds.origins[upper].place;
  }

  // A column with no such bound is fixed at zero.
  void fix(std::size_t j, bool upper) {
    Column& column = columns_[j];
    hold(column.bounds, upper);
    column.is_removed = true;
    ++changes_;
    const Rational value = column.bounds.range.end(upper).value_or(0);
    if (value.is_zero()) return;
    for (const std::size_t i : live_rows(j)) {
      rows_[i].bounds.range += -value * *find_entry(rows_[i].terms, j);
    }
  }

  // The least or greatest sum of the terms, without one of them.
  std::optional<Rational> extreme(const SparseVector& terms, bool upper,
                                  const Term* omitted = nullptr) const {
    const auto end_of = [&](const Term& term) -> const std::optional<Rational>& {
      return columns_[term.index].bounds.range.end(upper == (term.value.sign() > 0));
    };
    for (const Term& term : terms) {
      if (&term != omitted && !end_of(term)) return std::nullopt;
    }
    Rational sum;
    for (const Term& term : terms) {
      if (&term != omitted && !end_of(term)->is_zero()) sum.add_product(term.value, *end_of(term));
    }
    return sum;
  }

  void reduce_row(std::size_t i) {
    Row& row = rows_[i];
    if (row.is_removed) return;
    const SparseVector& terms = live_terms(row);
    if (terms.size() == 1) return turn_into_bound(row);
    Range& range = row.bounds.range;
    const Range reach{extreme(terms, false), extreme(terms, true)};
    for (const bool upper : {false, true}) {
      if (range.end(!upper) && reach.end(upper) == range.end(!upper)) {
        // A forcing row: it holds only with each column at a bound.
        for (const auto& [j, a] : terms) fix(j, upper == (a.sign() > 0));
        return remove(row);
      }
    }
    if (range.is_fixed()) return solve_equation(i);
    for (const bool upper : {false, true}) {
      if (!is_tighter(range.end(upper), reach.end(upper), upper)) range.end(upper).reset();
    }
    if (range.is_free()) remove(row);
  }

  // Bounds that would cross are left for the simplex method to refute.
  void turn_into_bound(Row& row) {
    TracedRange implied = row.bounds;
    implied *= 1 / row.terms[0].value;
    TracedRange bounds = columns_[row.terms[0].index].bounds;
    for (const bool upper : {false, true}) {
      const auto& [own, other] = std::tie(bounds.range.end(upper), implied.range.end(upper));
      if (!is_tighter(other, own, upper) && !(implied.range.is_fixed() && own == other)) continue;
      bounds.range.end(upper) = other;
      bounds.origins[upper] = implied.origins[upper];
    }
    if (bounds.range.lower && is_tighter(bounds.range.upper, bounds.range.lower, true)) return;
    columns_[row.terms[0].index].bounds = std::move(bounds);
    remove(row);
  }

  // Whether the equation and the other columns' bounds imply those of this term's column.
  bool is_implied_free(const Row& row, const Term& term) const {
    Range rest = columns_[term.index].bounds.range;
    rest *= -term.value;
    rest += *row.bounds.range.lower;
    return std::ranges::none_of(std::array{false, true}, [&](bool upper) {
      return rest.end(upper) &&
             is_tighter(rest.end(upper), extreme(row.terms, upper, &term), upper);
    });
  }

  // Takes the column with the fewest rows, among those that make the program smaller.
  void solve_equation(std::size_t i) {
    const SparseVector& terms = rows_[i].terms;
    if (terms.size() > kLongestRow) return;
    const Term* best = nullptr;
    std::size_t fewest = 0;
    for (const Term& term : terms) {
      if (columns_[term.index].rows.size() > kLongestChangedRow) continue;
      const std::vector<std::size_t>& rows = live_rows(term.index);
      if (best != nullptr && rows.size() >= fewest) continue;
      const bool fills = (rows.size() - 1) * (terms.size() - 1) > rows.size() + terms.size();
      const auto is_long = [&](std::size_t r) {
        return rows_[r].terms.size() > kLongestChangedRow;
      };
      if (fills || std::ranges::any_of(rows, is_long)) continue;
      if (terms.size() > 2 && !is_implied_free(rows_[i], term)) continue;
      best = &term;
      fewest = rows.size();
    }
    if (best == nullptr) return;
    exchange(i, best->index);
    reduce_row(i);
  }

  // Equation i gives x_j = constant + form. That replaces x_j everywhere, and the row takes its
  // bounds.
  void exchange(std::size_t i, std::size_t j) {
    Row& row = rows_[i];
    Column& column = columns_[j];
    const Rational pivot = take_entry(live_terms(row), j);
    const Rational constant = *row.bounds.range.lower / pivot;
    for (Term& term : row.terms) term.value /= -pivot;
    hold(row.bounds, false);
    row.bounds = column.bounds;
    row.bounds.range += -constant;
    for (const std::size_t r : live_rows(j)) {
      const Rational a = take_entry(rows_[r].terms, j);
      add_multiple(rows_[r].terms, a, row.terms);
      rows_[r].bounds.range += -a * constant;
      for (const Term& term : row.terms) columns_[term.index].rows.push_back(r);
    }
    if (!column.cost.is_zero()) {
      for (const auto& [k, rate] : row.terms) columns_[k].cost.add_product(column.cost, rate);
    }
    column.is_removed = true;
    ++changes_;
  }

  void reduce_column(std::size_t j) {
    const Column& column = columns_[j];
    if (column.is_removed) return;
    control_.check();
    const Range& range = column.bounds.range;
    if (range.is_fixed()) return fix(j, column.cost.sign() < 0);
    const std::vector<std::size_t>& rows = live_rows(j);
    // Dominated: neither the cost nor any row objects to a move towards this bound.
    for (const bool upper : {false, true}) {
      const auto objects = [&](std::size_t i) {
        const bool rises = find_entry(rows_[i].terms, j)->sign() > 0;
        return rows_[i].bounds.range.end(upper == rises).has_value();
      };
      const bool ends =
          range.end(upper) || (range.is_free() && rows.empty() && column.cost.is_zero());
      if (ends && column.cost.sign() != (upper ? 1 : -1) && std::ranges::none_of(rows, objects)) {
        return fix(j, upper);
      }
    }
    // The slack of an equation. A cost would pass to the others, and might spoil a dual start.
    if (rows.size() == 1 && rows_[rows[0]].bounds.range.is_fixed() &&
        (column.cost.is_zero() || range.is_free())) {
      exchange(rows[0], j);
    }
  }

  const Control& control_;
  std::vector<Row> rows_;
  std::vector<Column> columns_;
  Basis removed_;
  std::size_t changes_ = 0;
};

}  // namespace

Basis Presolved::restore(const Basis& reduced) const {
  Basis basis = removed;
  for (std::size_t v = 0; v < reduced.size(); ++v) {
    if (reduced[v] == Place::basic) continue;
    const Origin& origin = origins[v][reduced[v] == Place::upper];
    basis[origin.variable] = origin.place;
  }
  return basis;
}

Presolved presolve(const LinearProgram& program, const Control& control) {
  Presolver presolver(program, control);
  presolver.reduce();
  return std::move(presolver).take();
}

}  // namespace optface
