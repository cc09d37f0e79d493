#include "checker/rank.hpp"

#include <algorithm>
#include <functional>
#include <queue>
#include <utility>

namespace optface::checker {
namespace {

struct Residues {
  using Number = std::uint64_t;
  // Below 2^31, so a product of two residues plus a third fits in 64 bits.
  static constexpr Number kPrime = 1'873'452'197;

  static Number of(const mpz_class& a) { return mpz_fdiv_ui(a.get_mpz_t(), kPrime); }
  static void add_product(Number& sum, Number a, Number b) { sum = (sum + a * b) % kPrime; }
  static Number minus_inverse(Number a) {
    Number power = 1;
    for (Number e = kPrime - 2; e > 0; e /= 2, a = a * a % kPrime) {
      if (e % 2 == 1) power = power * a % kPrime;
    }
    return kPrime - power;
  }
  static std::size_t heap_bytes(Number /*a*/) { return 0; }
};

struct Rationals {
  using Number = mpq_class;

  static Number of(const mpz_class& a) { return a; }
  static void add_product(Number& sum, const Number& a, const Number& b) { sum += a * b; }
  static Number minus_inverse(const Number& a) { return -1 / a; }
  static std::size_t heap_bytes(const Number& a) {
    return 64 + sizeof(mp_limb_t) * (mpz_size(a.get_num_mpz_t()) + mpz_size(a.get_den_mpz_t()));
  }
};

template <class Field>
class Elimination {
  using Number = typename Field::Number;

 public:
  Elimination(const RowSet& rows, std::size_t width, std::size_t room)
      : room_(room), rows_(rows.size()), holders_(width), counts_(width) {
    for (std::size_t r = 0; r < rows.size(); ++r) {
      for (const Term& term : *rows[r]) {
        const Number value = Field::of(term.value);
        if (value == 0) continue;
        rows_[r].push_back({term.index, value});
        charge(Field::heap_bytes(value));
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
    Number value;  // a long row keeps the entries that have become zero
  };
  using Row = std::vector<Entry>;
  using Candidate = std::pair<std::size_t, std::size_t>;  // a count, perhaps stale, and its column

  static Number at(const Row& row, std::size_t column) {
    const auto found = std::ranges::lower_bound(row, column, {}, &Entry::column);
    return found != row.end() && found->column == column ? found->value : Number(0);
  }

  void charge(std::size_t bytes) {
    require(room_ >= bytes, kOverBudget);
    room_ -= bytes;
  }

  void note_entry(std::size_t r, std::size_t column) {
    constexpr std::size_t kBytesPerEntry = 48;  // in its row, among the holders and in the queue
    charge(kBytesPerEntry);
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
    Row pivot = std::exchange(*shortest, {});
    std::erase_if(pivot, [](const Entry& entry) { return entry.value == 0; });
    const Number scale = Field::minus_inverse(at(pivot, column));
    for (const std::size_t r : holders) {
      Number factor = 0;
      Field::add_product(factor, at(rows_[r], column), scale);
      if (factor != 0 && !add_in_place(r, factor, pivot)) add_multiple(r, factor, pivot);
    }
    for (const Entry& entry : pivot) queue_.emplace(--counts_[entry.column], entry.column);
  }

  // Adds a multiple of the pivot's entry to `value`, which is row r's in that column.
  void update(std::size_t r, Number& value, const Number& factor, const Entry& entry) {
    if (value == 0) note_entry(r, entry.column);
    const std::size_t before = value == 0 ? 0 : Field::heap_bytes(value);
    Field::add_product(value, factor, entry.value);
    charge(std::max(before, Field::heap_bytes(value)) - before);
    if (value == 0) --counts_[entry.column];
  }

  // A short pivot row costs only its own length, if the long row has a place for each entry.
  bool add_in_place(std::size_t r, const Number& factor, const Row& pivot) {
    Row& row = rows_[r];
    if (16 * pivot.size() > row.size()) return false;
    std::vector<Number*> places;
    for (const Entry& entry : pivot) {
      const auto found = std::ranges::lower_bound(row, entry.column, {}, &Entry::column);
      if (found == row.end() || found->column != entry.column) return false;
      places.push_back(&found->value);
    }
    for (std::size_t k = 0; k < pivot.size(); ++k) update(r, *places[k], factor, pivot[k]);
    return true;
  }

  void add_multiple(std::size_t r, const Number& factor, const Row& pivot) {
    sum_.clear();
    auto old = rows_[r].cbegin();
    const auto end = rows_[r].cend();
    for (const Entry& entry : pivot) {
      while (old != end && old->column < entry.column) sum_.push_back(*old++);
      Number value = old != end && old->column == entry.column ? (old++)->value : Number(0);
      update(r, value, factor, entry);
      if (value != 0) sum_.push_back({entry.column, std::move(value)});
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
  if (Elimination<Residues>(rows, width, room).reaches(rank)) return true;
  return Elimination<Rationals>(rows, width, room).reaches(rank);
}

}  // namespace optface::checker
