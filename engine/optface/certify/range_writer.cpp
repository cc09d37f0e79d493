#include "optface/certify/range_writer.hpp"

#include <algorithm>
#include <array>

#include "optface/lp/hint/policy.hpp"
#include "optface/polyhedron/ranges.hpp"

namespace optface {
namespace {

class RangeWriter {
 public:
  RangeWriter(const OptimalSet& set, const cones::Cone& cone, RecordWriter& out)
      : set_(set), varying_(set.summary->varying), out_(out), bound_rows_(varying_.size()) {
    polyhedron_.coordinate_count = set.base.size();
    std::vector<std::optional<std::size_t>> columns(cone.width);  // by coordinate of the cone
    for (const std::size_t i : varying_) {
      columns[i + 1] = polyhedron_.nonbasic.size();
      polyhedron_.nonbasic.push_back({{i, {}}, {{i, 1}}});
    }
    for (std::size_t i = 0; i < cone.rows.size(); ++i) {
      SparseVector rates;
      Rational least;
      for (const auto& [j, a] : cone.rows[i].form) {
        if (columns[j]) {
          rates.push_back({*columns[j], Integer(a)});
        } else {
          least.add_product(-Rational(Integer(a)), j == 0 ? Rational(1) : set.base[j - 1]);
        }
      }
      if (rates.size() == 1) add_bound(i, rates[0], least / rates[0].value);
      if (rates.size() > 1) add_row(i, std::move(rates), least, cone.rows[i].is_equation);
    }
  }

  // The set in its varying coordinates. Each row's id is its number in the cone.
  const Polyhedron& polyhedron() const { return polyhedron_; }

  void write(std::size_t coordinate, bool upper, const RangeWitness& witness) {
    const bool is_point = witness.ray.empty();
    const SparseVector& x = is_point ? witness.point : witness.ray;
    if (last_is_point_ != is_point || last_ != x) {
      out_.record(is_point ? "at" : "along").sparse(in_cone(x, is_point));
      last_is_point_ = is_point;
      last_ = x;
    }
    const cones::Sparse weights =
        is_point ? multipliers(coordinate, upper, witness) : cones::Sparse();
    out_.record(upper ? "greatest" : "least").index(coordinate + 1).sparse(weights);
  }

 private:
  // The row of the cone that gives a column one of its bounds, and its rate in that column.
  using BoundRow = Term;

  void add_bound(std::size_t row, const Term& rate, const Rational& value) {
    const bool upper = rate.value.sign() < 0;
    std::optional<Rational>& end = polyhedron_.nonbasic[rate.index].bounds.end(upper);
    if (end && (upper ? *end <= value : *end >= value)) return;
    end = value;
    bound_rows_[rate.index][upper ? 1 : 0] = {row, rate.value};
  }

  // The cone has an equation of the model twice, with opposite signs.
  void add_row(std::size_t row, SparseVector rates, const Rational& least, bool is_equation) {
    if (is_equation && !polyhedron_.basic.empty() && polyhedron_.basic.back().bounds.is_fixed()) {
      SparseVector opposite = rates;
      negate(opposite);
      if (opposite == polyhedron_.basic.back().rates) return;
    }
    polyhedron_.basic.push_back(
        {{row, is_equation ? Range{least, least} : Range{least, {}}}, std::move(rates)});
  }

  cones::Sparse in_cone(const SparseVector& x, bool is_point) const {
    cones::RationalForm form{{0, is_point ? 1 : 0}};
    form.reserve(1 + set_.base.size());
    auto term = x.begin();
    for (std::size_t i = 0, c = 0; i < set_.base.size(); ++i) {
      if (c < varying_.size() && varying_[c] == i) {
        if (term != x.end() && term->index == c) form.emplace_back(i + 1, (term++)->value.to_mpq());
        ++c;
      } else if (is_point && !set_.base[i].is_zero()) {
        form.emplace_back(i + 1, set_.base[i].to_mpq());
      }
    }
    return cones::to_integers(form);
  }

  // The witness has c = y A + d. The certificate sums the rows and the columns' bounds to -c.
  cones::Sparse multipliers(std::size_t coordinate, bool upper, const RangeWitness& witness) const {
    const std::size_t column = std::ranges::lower_bound(varying_, coordinate) - varying_.begin();
    SparseVector weights;
    LinearCombination rest;  // -d
    rest.add(upper ? -1 : 1, {{column, 1}});
    for (const auto& [r, y] : witness.multipliers) {
      weights.push_back({polyhedron_.basic[r].id, -y});
      rest.add(y, polyhedron_.basic[r].rates);
    }
    for (const auto& [c, rate] : rest.take()) {
      const BoundRow& row = bound_rows_[c][rate.sign() < 0 ? 1 : 0];
      weights.push_back({row.index, rate / row.value});
    }
    sort_terms(weights);
    cones::RationalForm form;
    form.reserve(weights.size());
    for (const auto& [row, weight] : weights) form.emplace_back(row, weight.to_mpq());
    return cones::to_integers(form);
  }

  const OptimalSet& set_;
  const std::vector<std::size_t>& varying_;
  RecordWriter& out_;
  Polyhedron polyhedron_;
  std::vector<std::array<BoundRow, 2>> bound_rows_;  // by column: lower and upper
  std::optional<bool> last_is_point_;                // of the vector that was written last
  SparseVector last_;
};

}  // namespace

void write_range_proofs(const OptimalSet& set, const cones::Cone& cone, RecordWriter& out,
                        const CertificateOptions& options, Control& control) {
  const Summary& summary = set.summary.value();
  std::vector<bool> wanted(set.base.size());
  for (std::size_t k = 0; k < summary.varying.size(); ++k) {
    wanted[summary.varying[k]] = set.ranges.value()[k].has_value();
  }
  for (const SparseVector& line : summary.lines) {
    for (const Term& term : line) wanted[term.index] = false;
  }
  RangeWriter writer(set, cone, out);
  const RangeRequest request{.report = [](std::size_t, const Range&) {},
                             .wanted = &wanted,
                             .witness = std::bind_front(&RangeWriter::write, &writer)};
  find_ranges(writer.polyhedron(), request, options.takes_hints ? SimplexOptions() : without_hint(),
              control);
}

}  // namespace optface
