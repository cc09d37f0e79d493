#include "optface/enumerate/bas/edges/lexicographic_bases.hpp"

#include <utility>

#include "optface/enumerate/bas/hash_sets/followed_edges.hpp"
#include "optface/enumerate/bas/hash_sets/frontier.hpp"
#include "optface/enumerate/bas/hash_sets/variable_set.hpp"
#include "optface/tableau/ratio_test.hpp"

namespace optface {
namespace {

// Adds to a counter seldom, since other threads share it.
class Subtotal {
 public:
  explicit Subtotal(Counter& total) : total_(total) {}
  Subtotal(const Subtotal&) = delete;
  Subtotal& operator=(const Subtotal&) = delete;
  ~Subtotal() { total_.add(sum_); }

  void add(std::uint64_t n) {
    sum_ += n;
    if (sum_ >= 1 << 12) total_.add(std::exchange(sum_, 0));
  }

 private:
  Counter& total_;
  std::uint64_t sum_ = 0;
};

// An extreme ray is known by the variables that are positive on it.
void assign_support(VariableSet& support, const Tableau& cone, Col c) {
  support.clear();
  support.insert(cone.variable(c));
  const IntegerView column = cone.column(c).entries;
  for (const Row r : cone.rows()) support.insert_if(cone.variable(r), !column[r.index].is_zero());
}

// Whether column c was a column of the previous basis too: none of the variables that have entered
// since then has a part in it.
bool is_unchanged(const Tableau& cone, Col c, const VariableSet& previous,
                  const std::vector<Row>& entered) {
  const auto is_zero = [&](Row r) { return cone.at(r, c).is_zero(); };
  return previous.contains(cone.variable(c)) && std::ranges::all_of(entered, is_zero);
}

}  // namespace

bool LexicographicBases::find_edges(const Tableau& table, std::span<const Row> tight,
                                    const VisitEdge& visit, const WorkMeter& meter) {
  Tableau cone = tangent_cone(table, tight);
  LexicographicRatioTest ratio_test(cone, cone.row_count());
  VariableSet basis(cone.variable_count());
  VariableSet previous(cone.variable_count());
  VariableSet scratch(cone.variable_count());
  KeySet bases(basis.key().size(), mask_, control_);
  KeySet edges(basis.key().size(), mask_, control_);
  Frontier agenda;
  FollowedEdges followed;
  std::vector<Row> entered;
  Subtotal pivots(control_.statistics.pivots);
  Subtotal visited(control_.statistics.bases);
  const std::uint64_t basis_work =
      exchange_work(cone) + cone.column_count() * (35 + cone.row_count());

  assign_nonbasic(basis, cone);
  agenda.meet(bases.insert(basis.key()));
  while (const std::optional<std::size_t> next = agenda.take(bases)) {
    control_.check();
    if (!meter(basis_work)) return false;
    if (*next > 0) previous.assign(basis.key());
    basis.assign(bases[*next]);
    pivots.add(move_to(cone, basis));
    ratio_test.update();
    entered.clear();
    previous.for_each([&](Var v) {
      if (cone.is_basic(v)) entered.push_back(cone.row_of(v));
    });

    for (const Col c : followed.open_columns(bases.marks(*next), cone, basis)) {
      if (const std::optional<Row> leaving = ratio_test.leaving_row(c)) {
        scratch.assign(basis.key());
        scratch.erase(cone.variable(c));
        scratch.insert(cone.variable(*leaving));
        const Insertion neighbour = bases.insert(scratch.key());
        agenda.meet(neighbour);
        FollowedEdges::note(neighbour.marks, scratch, cone.variable(*leaving));
      } else if (!is_unchanged(cone, c, previous, entered)) {
        assign_support(scratch, cone, c);
        if (!edges.insert(scratch.key()).is_new) continue;
        read_weights(cone, c, weights_);
        visit(weights_);
      }
    }
    if (*next > 0) visited.add(1);  // the caller has counted the first
  }
  return true;
}

}  // namespace optface
