#include "optface/enumerate/double_description/insertion_order.hpp"

#include <algorithm>
#include <numeric>

namespace optface {
namespace {

// The rows in the order of the columns applied so far. A *tie* is a run of rows that agree in
// all of those columns.
class RowSorter {
 public:
  explicit RowSorter(const VectorList& rows)
      : rows_(rows), order_(rows.size()), tie_of_(rows.size()), ties_(rows.size()) {
    std::iota(order_.begin(), order_.end(), 0);
    ties_[0].size = rows.size();
    for (std::size_t j = 0; j < rows.length(); ++j) {
      const std::size_t first = nonzeros_.size();
      for (std::size_t i = 0; i < rows.size(); ++i) {
        if (!entry(i, j).is_zero()) nonzeros_.push_back({i, false});
      }
      group_equal_entries(j, first);
      columns_.push_back({j, first, nonzeros_.size()});
    }
  }

  std::vector<std::size_t> sort(const Control& control) && {
    for (auto next = columns_.begin(); next != columns_.end(); next = least_dividing_column()) {
      control.check();
      apply(next->index);
      columns_.erase(next);
    }
    return std::move(order_);
  }

 private:
  struct Nonzero {
    std::size_t row;
    bool is_new_value;  // differs from the one before it
  };
  struct Column {
    std::size_t index;
    std::size_t first;  // its range in nonzeros_
    std::size_t last;
    std::size_t new_ties = 0;
  };
  struct Tie {  // indexed by its first place in order_
    std::size_t size = 0;
    std::size_t last_value = 0;  // the stamp of the last value seen in it
    std::size_t nonzeros = 0;
  };

  const Integer& entry(std::size_t i, std::size_t j) const { return rows_[i].entries[j]; }

  void group_equal_entries(std::size_t j, std::size_t first) {
    std::sort(nonzeros_.begin() + first, nonzeros_.end(),
              [&](Nonzero a, Nonzero b) { return entry(a.row, j) < entry(b.row, j); });
    for (std::size_t k = first; k < nonzeros_.size(); ++k) {
      nonzeros_[k].is_new_value =
          k == first || entry(nonzeros_[k].row, j) != entry(nonzeros_[k - 1].row, j);
    }
  }

  // A tie gains one part for each nonzero value in it, and loses one if it holds no zero.
  std::size_t count_new_ties(const Column& column) {
    const std::size_t column_start = stamp_;
    std::size_t count = 0;
    for (std::size_t k = column.first; k < column.last; ++k) {
      stamp_ += nonzeros_[k].is_new_value ? 1 : 0;
      Tie& tie = ties_[tie_of_[nonzeros_[k].row]];
      tie.nonzeros = tie.last_value > column_start ? tie.nonzeros + 1 : 1;
      count += tie.last_value != stamp_ ? 1 : 0;
      count -= tie.nonzeros == tie.size ? 1 : 0;
      tie.last_value = stamp_;
    }
    return count;
  }

  // Forgets the columns that divide no tie, since they never will.
  std::vector<Column>::iterator least_dividing_column() {
    for (Column& column : columns_) column.new_ties = count_new_ties(column);
    std::erase_if(columns_, [](const Column& column) { return column.new_ties == 0; });
    return std::ranges::min_element(columns_, {}, &Column::new_ties);
  }

  void apply(std::size_t j) {
    const auto before = [&](std::size_t a, std::size_t b) { return entry(a, j) < entry(b, j); };
    for (std::size_t first = 0; first < order_.size();) {
      const std::size_t last = first + std::exchange(ties_[first].size, 0);
      std::sort(order_.begin() + first, order_.begin() + last, before);
      for (std::size_t place = first; place < last; ++place) {
        if (before(order_[first], order_[place])) first = place;
        tie_of_[order_[place]] = first;
        ++ties_[first].size;
      }
      first = last;
    }
  }

  const VectorList& rows_;
  std::vector<std::size_t> order_;
  std::vector<std::size_t> tie_of_;  // by row
  std::vector<Tie> ties_;
  std::vector<Nonzero> nonzeros_;
  std::vector<Column> columns_;  // not yet applied
  std::size_t stamp_ = 0;
};

}  // namespace

std::vector<std::size_t> insertion_order(const VectorList& rows, const Control& control) {
  // With so few rows beyond a basis, choosing the columns costs more than it saves.
  constexpr std::size_t kFewCuts = 4;
  if (rows.size() > rows.length() + kFewCuts) return RowSorter(rows).sort(control);
  std::vector<std::size_t> order(rows.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, [&](std::size_t a, std::size_t b) {
    return std::ranges::lexicographical_compare(rows[a].entries, rows[b].entries);
  });
  return order;
}

}  // namespace optface
