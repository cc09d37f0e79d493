#include "checker/rank.hpp"

#include <algorithm>
#include <functional>
#include <queue>
#include <utility>

namespace optface::checker {
namespace {

// kPrime is below 2^31, so a product of two residues plus a third fits in 64 bits.
template <std::uint64_t kPrime>
class Elimination {
 public:
  Elimination(const RowSet& rows, std::size_t width, std::size_t room)
      : room_(room), rows_(rows.size()), holders_(width), counts_(width) {
    for (std::size_t r = 0; r < rows.size(); ++r) {
      for (const Term& term : *rows[r]) {
        const std::uint64_t value = mpz_fdiv_ui(term.value.get_mpz_t(), kPrime);
        if (value == 0) continue;
        rows_[r].push_back({term.index, value});
        note_entry(r, term.index);
      }
    }
    for (std::size_t c = 0; c < width; ++c) queue_.emplace(counts_[c], c);
  }

  // Clears the column with the fewest entries first, which keeps the rows sparse.
  bool reaches(std::size_t rank) {
    while (rank > 0 && !queue_.empty()) {
      const auto [count, column] = queue_.top();
      queue_.pop();
      if (count == 0 || count != counts_[column]) continue;
      clear_column(column);
      --rank;
    }
    return rank == 0;
  }

 private:
  struct Entry {
    std::size_t column;
    std::uint64_t value;  // never zero
  };
  using Row = std::vector<Entry>;
  using Candidate = std::pair<std::size_t, std::size_t>;  // a count, perhaps stale, and its column

  static std::uint64_t inverse(std::uint64_t a) {
    std::uint64_t power = 1;
    for (std::uint64_t e = kPrime - 2; e > 0; e /= 2, a = a * a % kPrime) {
      if (e % 2 == 1) power = power * a % kPrime;
    }
    return power;
  }

  static std::uint64_t at(const Row& row, std::size_t column) {
    const auto found = std::ranges::lower_bound(row, column, {}, &Entry::column);
    return found != row.end() && found->column == column ? found->value : 0;
  }

  void note_entry(std::size_t r, std::size_t column) {
    constexpr std::size_t kBytesPerEntry = 48;  // in its row, among the holders and in the queue
    require(room_ >= kBytesPerEntry, kOverBudget);
    room_ -= kBytesPerEntry;
    holders_[column].push_back(r);
    ++counts_[column];
  }

  // Takes out the shortest row with an entry in this column, and clears the column with it.
  void clear_column(std::size_t column) {
    const std::vector<std::size_t> holders = std::exchange(holders_[column], {});
    Row* shortest = nullptr;
    for (const std::size_t r : holders) {
      if (at(rows_[r], column) == 0) continue;
      if (shortest == nullptr || rows_[r].size() < shortest->size()) shortest = &rows_[r];
    }
    const Row pivot = std::exchange(*shortest, {});
    const std::uint64_t scale = kPrime - inverse(at(pivot, column));
    for (const std::size_t r : holders) {
      const std::uint64_t value = at(rows_[r], column);
      if (value != 0) add_multiple(r, value * scale % kPrime, pivot);
    }
    for (const Entry& entry : pivot) queue_.emplace(--counts_[entry.column], entry.column);
  }

  void add_multiple(std::size_t r, std::uint64_t factor, const Row& pivot) {
    sum_.clear();
    auto old = rows_[r].cbegin();
    const auto end = rows_[r].cend();
    for (const Entry& entry : pivot) {
      while (old != end && old->column < entry.column) sum_.push_back(*old++);
      std::uint64_t value = factor * entry.value;
      if (old != end && old->column == entry.column) {
        value += (old++)->value;
      } else {
        note_entry(r, entry.column);
      }
      value %= kPrime;
      if (value == 0) {
        --counts_[entry.column];
      } else {
        sum_.push_back({entry.column, value});
      }
    }
    sum_.insert(sum_.end(), old, end);
    rows_[r].assign(sum_.begin(), sum_.end());
  }

  std::size_t room_;
  std::vector<Row> rows_;
  std::vector<std::vector<std::size_t>> holders_;  // by column: rows that have or had an entry
  std::vector<std::size_t> counts_;                // by column: rows that have one
  std::priority_queue<Candidate, std::vector<Candidate>, std::greater<>> queue_;
  Row sum_;
};

}  // namespace

bool has_rank_at_least(const RowSet& rows, std::size_t width, std::size_t rank, std::size_t room) {
  return Elimination<1'873'452'197>(rows, width, room).reaches(rank) ||
         Elimination<2'017'338'467>(rows, width, room).reaches(rank) ||
         Elimination<1'594'027'789>(rows, width, room).reaches(rank);
}

}  // namespace optface::checker
