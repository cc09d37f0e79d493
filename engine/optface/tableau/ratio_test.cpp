#include "optface/tableau/ratio_test.hpp"

#include "optface/exact/ratios.hpp"

namespace optface {

LexicographicRatioTest::LexicographicRatioTest(const Tableau& table, std::size_t constrained)
    : table_(table), ranks_(table.variable_count()), ties_(constrained) {
  std::size_t next = 0;
  for (const Row r : table.rows()) ranks_[table.variable(r).index] = next++;
  for (const Col c : table.directions()) {
    ranks_[table.variable(c).index] = next++;
    columns_.push_back(c);
  }
}

void LexicographicRatioTest::update() {
  // An insertion sort, since an exchange puts only one column out of order.
  for (std::size_t i = 1; i < columns_.size(); ++i) {
    const Col moving = columns_[i];
    std::size_t j = i;
    for (; j > 0 && rank(table_.variable(columns_[j - 1])) > rank(table_.variable(moving)); --j) {
      columns_[j] = columns_[j - 1];
    }
    columns_[j] = moving;
  }
}

// Relaxed, row r has the value d_r + e^rank(r) - sum over columns l of a_rl e^rank(l). Ties in
// the ratio of d_r are broken by the same ratio of each later term in turn.
std::optional<Row> LexicographicRatioTest::leaving_row(Col c) {
  const auto constrained_part = [&](Col j) {
    const BoundedView column = table_.column(j);
    return BoundedView{column.entries.first(ties_.size()), column.bits};
  };
  std::size_t count = least_ratios(constrained_part(kConstant), constrained_part(c), ties_.data());
  if (count == 0) return std::nullopt;
  for (auto l = columns_.begin(); count > 1 && l != columns_.end(); ++l) {
    if (*l == c) continue;
    count = drop_rows_before(rank(table_.variable(*l)), count);
    if (count > 1) count = keep_least(*l, c, count);
  }
  if (count > 1) drop_rows_before(ranks_.size(), count);
  return Row(ties_[0]);
}

// A row's own term is positive and in no other row, so it loses there unless it is the last left.
std::size_t LexicographicRatioTest::drop_rows_before(std::size_t limit, std::size_t count) {
  std::size_t kept = 0;
  std::size_t latest = 0;  // the rank in the high 32 bits, the row in the low
  for (std::size_t k = 0; k < count; ++k) {
    const std::uint32_t r = ties_[k];
    const std::size_t own = rank(table_.variable(Row(r)));
    latest = std::max(latest, own << 32 | r);
    ties_[kept] = r;
    kept += static_cast<std::size_t>(own > limit);
  }
  if (kept == 0) ties_[kept++] = static_cast<std::uint32_t>(latest);
  return kept;
}

// Keeps the rows with the least ratio of the entries in the two columns.
std::size_t LexicographicRatioTest::keep_least(Col perturbed, Col entering, std::size_t count) {
  const IntegerView p = table_.column(perturbed).entries;
  const IntegerView a = table_.column(entering).entries;
  std::uint32_t best = ties_[0];
  std::size_t kept = 1;
  for (std::size_t k = 1; k < count; ++k) {
    const std::uint32_t r = ties_[k];
    const int order = compare_products(p[r], a[best], p[best], a[r]);
    best = order < 0 ? r : best;
    kept = order < 0 ? 0 : kept;
    ties_[kept] = r;
    kept += static_cast<std::size_t>(order <= 0);
  }
  return kept;
}

}  // namespace optface
