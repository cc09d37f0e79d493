#include "checker/listing.hpp"

#include <algorithm>
#include <limits>

#include "checker/cover.hpp"

namespace optface::checker {

void check_lines(const Cone& cone, const std::vector<Sparse>& lines, std::size_t room) {
  SparseEvaluator evaluator(cone);
  RowSet basis;
  for (const Sparse& line : lines) {
    require(evaluator.values(line).empty(), "a line is not parallel to every row");
    basis.push_back(&line);
  }
  require(has_rank_at_least(basis, cone.width, lines.size(), room),
          "the lines are not independent");
  RowSet forms;
  for (const Cone::Row& row : cone.rows) forms.push_back(&row.form);
  require(has_rank_at_least(forms, cone.width, cone.width - lines.size(), room),
          "a line is missing");
}

std::vector<Sparse> read_lines(Records& records, const Cone& cone) {
  std::vector<Sparse> lines;
  while (records.accept("line")) {
    require(lines.size() < cone.width, "there are more lines than coordinates");
    lines.push_back(records.sparse(cone.width));
  }
  check_lines(cone, lines, records.room());
  return lines;
}

Indices read_implied_equations(Records& records, const Cone& cone) {
  Indices used;
  Dense sum(cone.width);
  for (const Term& multiplier : records.sparse(cone.rows.size())) {
    const Cone::Row& row = cone.rows[multiplier.index];
    require(row.is_equation || multiplier.value > 0, "an inequality has a negative multiplier");
    for (const Term& term : row.form) {
      mpz_class& entry = sum[term.index];
      const std::size_t limbs = mpz_size(entry.get_mpz_t());
      entry += multiplier.value * term.value;
      if (mpz_size(entry.get_mpz_t()) > limbs) records.charge(entry);
    }
    used.push_back(static_cast<std::uint32_t>(multiplier.index));
  }
  require(sum == Dense(cone.width), "the multipliers do not sum the rows to zero");
  return used;
}

Listing::Listing(const Cone& cone, std::size_t line_count) : cone_(cone), evaluator_(cone) {
  counts_.lines = line_count;
}

void Listing::add(const Dense& generator) {
  require(tight_rows_.size() < std::numeric_limits<std::uint32_t>::max(), "too many generators");
  const Indices& tight = tight_rows_.emplace_back(evaluator_.tight_rows(generator, "a generator"));
  require(tight.size() < cone_.rows.size(), "a generator is zero or a line");
  const auto is_point = [&](std::uint32_t row) {
    const Sparse& form = cone_.rows[row].form;
    return !form.empty() && form.front().index == 0;
  };
  const bool is_vertex =
      cone_.of_inequalities ? std::any_of(tight.begin(), tight.end(), is_point) : generator[0] > 0;
  ++(is_vertex ? counts_.vertices : counts_.rays);
}

// The generator is not a line, so this many independent tight rows leave it a single direction.
bool Listing::is_extreme_by_rank(const Indices& tight) const {
  RowSet forms;
  for (const std::uint32_t row : tight) forms.push_back(&cone_.rows[row].form);
  return has_rank_at_least(forms, cone_.width, cone_.width - counts_.lines - 1, room_);
}

void Listing::check() const {
  std::vector<const Indices*> sets;  // the largest first, and equal ones side by side
  sets.reserve(tight_rows_.size());
  for (const Indices& tight : tight_rows_) sets.push_back(&tight);
  std::sort(sets.begin(), sets.end(), [](const Indices* a, const Indices* b) {
    return a->size() != b->size() ? a->size() > b->size() : *a < *b;
  });

  // In a complete list, a generator that is not extreme lies in a face with one that is, and that
  // one has more tight rows. While few have more, looking at them is cheaper than a rank.
  constexpr std::size_t kFew = 500;
  std::size_t larger = 0;
  for (std::size_t i = 0; i < sets.size(); ++i) {
    const Indices& tight = *sets[i];
    if (sets[larger]->size() > tight.size()) larger = i;
    const auto holds_it = [&](const Indices* other) {
      return std::includes(other->begin(), other->end(), tight.begin(), tight.end());
    };
    const bool is_extreme = counts_.complete && larger <= kFew
                                ? std::none_of(sets.begin(), sets.begin() + larger, holds_it)
                                : is_extreme_by_rank(tight);
    const auto number = sets[i] - tight_rows_.data();
    if (!is_extreme) reject("generator {} is not extreme", number);
    if (i > 0 && *sets[i - 1] == tight) reject("generator {} is listed twice", number);
  }
}

void Listing::read_cover(Records& records) {
  RowSet equations = cone_.equations();
  if (records.accept("implied")) {
    for (const std::uint32_t row : read_implied_equations(records, cone_)) {
      equations.push_back(&cone_.rows[row].form);
    }
  }
  if (!records.accept("cover")) return;
  const std::size_t pointed_width = cone_.width - counts_.lines;
  dimension_ = check_cover(records, tight_rows_, cone_.rows.size(), pointed_width);
  require(has_rank_at_least(equations, cone_.width, pointed_width - dimension_, records.room()),
          "the list is not proved complete: the equations leave more dimensions than the flag");
  counts_.complete = true;
}

void Listing::read(Records& records, std::vector<Dense>* kept) {
  Dense generator(cone_.width);
  while (records.accept("g")) {
    records.dense(generator);
    add(generator);
    records.charge(96 + 3 * sizeof(std::uint32_t) * tight_rows_.back().size());
    if (kept == nullptr) continue;
    for (const mpz_class& value : generator) records.charge(value);
    kept->push_back(generator);
  }
  require(cone_.of_inequalities || counts_.vertices > 0, "no vertex is listed");
  read_cover(records);
  room_ = records.room();
  check();
}

}  // namespace optface::checker
