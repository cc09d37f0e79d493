#include "optface/linear_algebra/elimination.hpp"

#include <algorithm>
#include <limits>
#include <optional>
#include <utility>

namespace optface {
namespace {

constexpr std::uint32_t kNoLine = std::numeric_limits<std::uint32_t>::max();

// The rows, or the columns, in doubly linked lists by their number of entries.
class LinesByCount {
 public:
  LinesByCount(std::size_t lines, std::size_t largest_count)
      : first_(largest_count + 1, kNoLine), links_(lines) {}

  std::uint32_t count(std::uint32_t line) const { return links_[line].count; }
  std::uint32_t first(std::size_t count) const {
    return count < first_.size() ? first_[count] : kNoLine;
  }
  std::uint32_t next(std::uint32_t line) const { return links_[line].next; }

  // A line with count zero is in no list.
  void set_count(std::uint32_t line, std::size_t count) {
    Link& link = links_[line];
    if (link.count == count) return;
    if (link.count != 0) {
      (link.previous == kNoLine ? first_[link.count] : links_[link.previous].next) = link.next;
      if (link.next != kNoLine) links_[link.next].previous = link.previous;
    }
    link = {static_cast<std::uint32_t>(count), kNoLine, first_[count]};
    if (count == 0) return;
    if (link.next != kNoLine) links_[link.next].previous = line;
    first_[count] = line;
  }

 private:
  struct Link {
    std::uint32_t count = 0;
    std::uint32_t previous = kNoLine;
    std::uint32_t next = kNoLine;
  };

  std::vector<std::uint32_t> first_;
  std::vector<Link> links_;
};

// The part of the matrix that is still to be eliminated.
class ActiveMatrix {
 public:
  ActiveMatrix(std::vector<ResidueTerms> rows, std::size_t column_count, const PrimeField& field)
      : field_(field),
        rows_(std::move(rows)),
        columns_(column_count),
        column_counts_(column_count),
        row_lists_(rows_.size(), column_count),
        column_lists_(column_count, rows_.size()),
        pivot_row_(column_count),
        last_seen_in_(column_count, kNoLine) {
    for (std::uint32_t i = 0; i < rows_.size(); ++i) {
      row_lists_.set_count(i, rows_[i].size());
      for (const ResidueTerm& term : rows_[i]) ++column_counts_[term.index];
    }
    for (std::uint32_t j = 0; j < column_count; ++j) {
      column_lists_.set_count(j, column_counts_[j]);
      columns_[j].reserve(column_counts_[j]);
    }
    for (std::uint32_t i = 0; i < rows_.size(); ++i) {
      for (const ResidueTerm& term : rows_[i]) columns_[term.index].push_back(i);
    }
  }

  struct Pivot {
    std::uint32_t row = kNoLine;
    std::uint32_t column = kNoLine;
    std::uint64_t fill = std::numeric_limits<std::uint64_t>::max();
  };

  // The entry that can cause the least fill, among those of the few shortest lines.
  std::optional<Pivot> choose_pivot() const {
    Pivot best;
    int lines_left = 4;
    for (std::size_t count = 1; count <= std::max(rows_.size(), columns_.size()); ++count) {
      const auto is_enough = [&] {
        return --lines_left == 0 || best.fill <= (count - 1) * (count - 1);
      };
      for (auto j = column_lists_.first(count); j != kNoLine; j = column_lists_.next(j)) {
        for (const std::uint32_t i : columns_[j]) consider(i, j, best);
        if (is_enough()) return best;
      }
      for (auto i = row_lists_.first(count); i != kNoLine; i = row_lists_.next(i)) {
        for (const ResidueTerm& term : rows_[i]) consider(i, term.index, best);
        if (is_enough()) return best;
      }
    }
    return best.row == kNoLine ? std::nullopt : std::optional(best);
  }

  EliminationStep eliminate(const Pivot& pivot, const Control& control) {
    EliminationStep step{pivot.row, pivot.column, 0, {}, std::exchange(rows_[pivot.row], {})};
    row_lists_.set_count(pivot.row, 0);
    column_lists_.set_count(pivot.column, 0);
    step.inverse_pivot = field_.inverse(take(step.upper, pivot.column));
    const Multiplier inverse = field_.multiplier(step.inverse_pivot);
    for (auto& [j, value] : step.upper) {
      pivot_row_[j] = value = field_.product(inverse, value);
      last_seen_in_[j] = kNoLine;
      --column_counts_[j];
    }
    step.lower.reserve(column_counts_[pivot.column] - 1);
    for (const std::uint32_t i : std::exchange(columns_[pivot.column], {})) {
      if (rows_[i].empty()) continue;
      control.check();
      const Residue factor = take(rows_[i], pivot.column);
      step.lower.push_back({i, field_.product(inverse, factor)});
      if (!step.upper.empty()) subtract(i, factor, step.upper);
      row_lists_.set_count(i, rows_[i].size());
    }
    for (const ResidueTerm& term : step.upper) {
      pivot_row_[term.index] = 0;
      column_lists_.set_count(term.index, column_counts_[term.index]);
    }
    return step;
  }

 private:
  void consider(std::uint32_t i, std::uint32_t j, Pivot& best) const {
    if (rows_[i].empty()) return;
    const std::uint64_t fill = (rows_[i].size() - 1) * (column_counts_[j] - 1);
    if (fill < best.fill) best = {i, j, fill};
  }

  static Residue take(ResidueTerms& row, std::uint32_t column) {
    const auto term = std::ranges::find(row, column, &ResidueTerm::index);
    const Residue value = term->value;
    *term = row.back();
    row.pop_back();
    return value;
  }

  void subtract(std::uint32_t i, Residue factor, const ResidueTerms& pivot_row) {
    const PrimeField field = field_;
    const Multiplier minus = field.multiplier(field.negative(factor));
    ResidueTerms& row = rows_[i];
    std::size_t matched = 0;
    bool cancelled = false;
    for (auto& [j, value] : row) {
      if (pivot_row_[j] == 0) continue;
      value = field.sum(value, field.product(minus, pivot_row_[j]));
      cancelled |= value == 0;
      last_seen_in_[j] = i;
      ++matched;
    }
    if (cancelled) drop_zeros(i);
    if (matched == pivot_row.size()) return;
    for (const auto& [j, value] : pivot_row) {
      if (last_seen_in_[j] == i) continue;
      row.push_back({j, field.product(minus, value)});
      columns_[j].push_back(i);
      ++column_counts_[j];
    }
  }

  void drop_zeros(std::uint32_t i) {
    for (const auto& [j, value] : rows_[i]) {
      if (value != 0) continue;
      std::erase(columns_[j], i);
      --column_counts_[j];
    }
    std::erase_if(rows_[i], [](const ResidueTerm& term) { return term.value == 0; });
  }

  PrimeField field_;
  std::vector<ResidueTerms> rows_;                   // empty once eliminated
  std::vector<std::vector<std::uint32_t>> columns_;  // may still list eliminated rows
  std::vector<std::uint32_t> column_counts_;
  LinesByCount row_lists_;
  LinesByCount column_lists_;
  std::vector<Residue> pivot_row_;           // by column; zero between steps
  std::vector<std::uint32_t> last_seen_in_;  // by column: the last row of this step that had it
};

}  // namespace

std::vector<EliminationStep> eliminate(std::vector<ResidueTerms> rows, std::size_t column_count,
                                       const PrimeField& field, Control& control) {
  std::vector<EliminationStep> steps;
  steps.reserve(rows.size());
  ActiveMatrix matrix(std::move(rows), column_count, field);
  while (const auto pivot = matrix.choose_pivot()) {
    steps.push_back(matrix.eliminate(*pivot, control));
  }
  return steps;
}

}  // namespace optface
