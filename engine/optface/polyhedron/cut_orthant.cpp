#include "optface/polyhedron/cut_orthant.hpp"

#include <algorithm>
#include <array>
#include <optional>
#include <utility>
#include <vector>

#include "optface/polyhedron/vertex.hpp"

namespace optface {
namespace {

// A bound as a.u <= b, where each u_c >= 0 is measured from the bound that column c meets.
class OrthantCut {
 public:
  OrthantCut(const Polyhedron& polyhedron, const Variable& owner, const SparseVector& rates,
             bool upper)
      : polyhedron_(&polyhedron), owner_(&owner), rates_(&rates), upper_(upper) {
    for (const Term& term : rates) ++(nears(term) ? nearing_ : leaving_);
  }

  bool is(const Variable& x, bool upper) const { return owner_ == &x && upper_ == upper; }
  bool is_tight() const { return owner_->is_at(upper_); }
  // Whether the orthant has points beyond it.
  bool cuts() const { return nearing_ > 0; }

  // The column, if there is just one, whose variable must move before any other in the bound can.
  std::optional<Col> only_leaving_column() const {
    if (leaving_ != 1) return std::nullopt;
    return Col(std::ranges::find_if(*rates_, [this](const Term& t) { return !nears(t); })->index);
  }

  // By Farkas's lemma, a.u <= b implies c.u <= d on the orthant if c <= f a and f b <= d for some
  // f >= 0. Requires that both cut, so that f > 0.
  bool implies(const OrthantCut& other) const {
    if (other.nearing_ > nearing_ || other.leaving_ < leaving_) return false;
    Rational least;
    std::optional<Rational> most;
    if (!is_tight()) most = abs(other.bound() / bound());
    std::size_t both_leaving = 0;
    for (const Term& c : *other.rates_) {
      const Rational* a = find_entry(*rates_, c.index);
      const bool is_nearing = a != nullptr && nears(c.index, *a);
      if (other.nears(c)) {
        if (!is_nearing) return false;
        least = std::max(least, abs(c.value / *a));
      } else if (a != nullptr && !is_nearing) {
        ++both_leaving;
        if (Rational ratio = abs(c.value / *a); !most || ratio < *most) most = std::move(ratio);
      }
      if (most && least > *most) return false;
    }
    return both_leaving == leaving_;
  }

 private:
  const Rational& bound() const { return *owner_->bounds.end(upper_); }
  bool nears(const Term& term) const { return nears(term.index, term.value); }
  bool nears(std::size_t c, const Rational& rate) const {
    return ((rate.sign() > 0) != polyhedron_->nonbasic[c].is_at(true)) == upper_;
  }

  const Polyhedron* polyhedron_;
  const Variable* owner_;
  const SparseVector* rates_;
  bool upper_;
  std::size_t nearing_ = 0;  // positive entries of a
  std::size_t leaving_ = 0;  // negative ones
};

// The bounds that cut the orthant. `units` holds the rates of the nonbasic variables among them.
std::vector<OrthantCut> cuts_of(const Polyhedron& polyhedron, std::vector<SparseVector>& units) {
  std::vector<OrthantCut> cuts;
  units.resize(polyhedron.nonbasic.size());
  for (const Col c : polyhedron.columns()) {
    const bool far_end = !polyhedron[c].is_at(true);
    if (!polyhedron[c].bounds.end(far_end)) continue;
    units[c.index] = {{c.index, 1}};
    cuts.emplace_back(polyhedron, polyhedron[c], units[c.index], far_end);
  }
  for (const BasicVariable& x : polyhedron.basic) {
    for (const bool upper : {false, true}) {
      if (!x.bounds.end(upper)) continue;
      if (const OrthantCut cut(polyhedron, x, x.rates, upper); cut.cuts()) cuts.push_back(cut);
    }
  }
  return cuts;
}

// Implication is transitive, so one pass ends at a cut that implies all others, if there is one.
bool keep_deepest_cut(Polyhedron& polyhedron, const std::vector<OrthantCut>& cuts,
                      const Control& control) {
  const OrthantCut* deepest = nullptr;
  for (const OrthantCut& cut : cuts) {
    control.check();
    if (cut.is_tight()) return false;
    if (deepest == nullptr || !deepest->implies(cut)) deepest = &cut;
  }
  const auto is_implied = [&](const OrthantCut& cut) {
    control.check();
    return &cut == deepest || deepest->implies(cut);
  };
  if (!std::ranges::all_of(cuts, is_implied)) return false;

  const auto drop = [&](Variable& x, bool upper) {
    if (deepest == nullptr || !deepest->is(x, upper)) x.bounds.end(upper).reset();
  };
  for (Variable& x : polyhedron.nonbasic) drop(x, !x.is_at(true));
  for (Variable& x : polyhedron.basic) {
    for (const bool upper : {false, true}) drop(x, upper);
  }
  polyhedron.drop_idle_rows();
  polyhedron.is_minimal = true;
  return true;
}

}  // namespace

bool reduce_to_cut_orthant(Polyhedron& polyhedron, const Control& control) {
  std::vector<SparseVector> units;
  const std::vector<OrthantCut> cuts = cuts_of(polyhedron, units);
  if (std::ranges::count_if(cuts, &OrthantCut::is_tight) != 1) {
    return keep_deepest_cut(polyhedron, cuts, control);
  }
  // A cut through the apex may take the place of a column's bound, as in x + y + z = 1 at x = 1.
  const auto c = std::ranges::find_if(cuts, &OrthantCut::is_tight)->only_leaving_column();
  if (!c) return false;
  Polyhedron exchanged = polyhedron;
  exchanged[*c].bounds.end(exchanged[*c].is_at(true)).reset();
  move_to_vertex(exchanged, control);
  if (!keep_deepest_cut(exchanged, cuts_of(exchanged, units), control)) return false;
  polyhedron = std::move(exchanged);
  return true;
}

bool is_cut_orthant(const Polyhedron& polyhedron) {
  return polyhedron.basic.size() <= 1 && !polyhedron.is_degenerate();
}

// An edge from the apex ends on the cut or is a ray. The other rays lie in the cut, and pair an
// edge that nears it with one that leaves it.
void enumerate_cut_orthant(const Polyhedron& polyhedron, RowSink& sink, const Control& control) {
  const auto send = [&](RowKind kind, std::array<Integer, 5> row) {
    control.check();
    const Integer divisor = gcd(row[0], gcd(row[1], row[3]));
    for (const std::size_t k : {0, 1, 3}) row[k] = exact_quotient(row[k], divisor);
    sink.add(kind, row);
  };
  std::vector<Integer> sizes(polyhedron.nonbasic.size() + 1);  // |b|, then each |a_j|
  std::vector<bool> ends(sizes.size());
  std::vector<std::size_t> nearing;
  std::vector<std::size_t> leaving;
  for (const BasicVariable& cut : polyhedron.basic) {
    sizes[0] = abs(*cut.bounds.lower).numerator();
    for (const auto& [c, rate] : cut.rates) {
      sizes[c + 1] = abs(rate).numerator();
      ends[c + 1] = rate.sign() < 0;
      (rate.sign() < 0 ? nearing : leaving).push_back(c + 1);
    }
  }
  send(RowKind::vertex, {1, 0, 0, 0, 0});
  for (const std::size_t j : nearing) send(RowKind::vertex, {sizes[j], 0, 0, sizes[0], j});
  for (std::size_t j = 1; j < sizes.size(); ++j) {
    if (!ends[j]) send(RowKind::ray, {0, 0, 0, 1, j});
  }
  for (const std::size_t near : nearing) {
    for (const std::size_t away : leaving) {
      const auto [i, j] = std::minmax(near, away);
      send(RowKind::ray, {0, sizes[j], i, sizes[i], j});
    }
  }
}

}  // namespace optface
