#include "optface/enumerate/product.hpp"

#include <algorithm>
#include <array>
#include <random>
#include <set>
#include <utility>

#include "optface/enumerate/homogeneous.hpp"
#include "optface/enumerate/row_counter.hpp"
#include "optface/lp/hint/policy.hpp"
#include "optface/model/balanced_product.hpp"
#include "optface/model/packed_rows.hpp"
#include "optface/polyhedron/lines.hpp"
#include "optface/polyhedron/product_form.hpp"
#include "optface/polyhedron/redundancy.hpp"
#include "optface/polyhedron/vertex.hpp"

namespace optface {
namespace {

constexpr std::size_t kRowsPerDimension = 4;

// After a stop, the counts are lower bounds: every factor has a vertex.
void count_product(Method method, const std::vector<Polyhedron>& factors, RowSink& sink,
                   Control& control) {
  std::vector<RowCounter> counters(factors.size());
  const auto send_counts = [&] {
    std::vector<Integer> vertices;
    Integer rays;
    for (const RowCounter& counter : counters) {
      vertices.push_back(std::max(counter.counts[RowKind::vertex], Integer(1)));
      rays += counter.counts[RowKind::ray];
    }
    sink.add_count(RowKind::vertex, balanced_product(std::move(vertices)));
    sink.add_count(RowKind::ray, rays);
  };
  try {
    for (std::size_t k = 0; k < factors.size(); ++k) {
      enumerate_by(method, factors[k], counters[k], control);
    }
  } catch (...) {
    send_counts();
    throw;
  }
  send_counts();
}

// Takes the generators of one factor after another, each vertex as its offset from the first vertex
// of the product. A new offset is sent at once, plus each choice of offsets from earlier factors.
// So rows flow from the start, and the last factor's are never held.
class ProductLister final : public RowSink {
 public:
  ProductLister(IntegerView first_vertex, std::size_t factors, RowSink& sink, Control& control)
      : first_vertex_(first_vertex.begin(), first_vertex.end()),
        factors_left_(factors),
        sink_(sink),
        control_(control) {
    sink.add(RowKind::vertex, first_vertex);
  }

  void add(RowKind kind, IntegerView row) override {
    if (kind == RowKind::ray) return factors_left_ == 1 ? sink_.add(kind, row) : rays_.add(row);
    if (max_bits(row.subspan(1)) == 0) return;
    if (factors_left_ > 1) present_.add(row);
    send_sums(first_vertex_, row, earlier_.size());
  }

  void end_factor() {
    control_.check();
    if (!present_.empty()) earlier_.push_back(std::exchange(present_, {}));
    sums_.resize(earlier_.size() + 1, first_vertex_);
    if (--factors_left_ > 0) return;
    for (std::size_t i = 0; i < rays_.size(); ++i) sink_.add(RowKind::ray, rays_[i]);
  }

 private:
  // Sends point + offset, plus any choice of offsets from the first `count` earlier factors.
  void send_sums(IntegerView point, IntegerView offset, std::size_t count) {
    // A sink may not throw Stopped, since its caller has logged the row. end_factor() will.
    if (control_.stop_reason() != StopReason::none) return;
    const IntegerSpan sum = sums_[count];
    const std::array multiples = {Multiple{&offset[0], {point.subspan(1), max_bits(point)}},
                                  Multiple{&point[0], {offset.subspan(1), max_bits(offset)}}};
    weighted_sum(sum.subspan(1), multiples, Reduce::no);
    sum[0] = point[0] * offset[0];
    if (!sum[0].is_one()) make_primitive(sum);
    sink_.add(RowKind::vertex, sum);
    for (std::size_t k = 0; k < count; ++k) {
      for (std::size_t i = 0; i < earlier_[k].size(); ++i) send_sums(sum, earlier_[k][i], k);
    }
  }

  std::vector<Integer> first_vertex_;
  std::size_t factors_left_;
  RowSink& sink_;
  Control& control_;
  std::vector<PackedRows> earlier_;  // the nonzero offsets of each factor that has any
  PackedRows present_;
  PackedRows rays_;                                        // which must follow all vertices
  std::vector<std::vector<Integer>> sums_{first_vertex_};  // for each depth of send_sums()
};

}  // namespace

bool is_surely_no_product(const Polyhedron& polyhedron, Control& control) {
  if (polyhedron.basic.empty()) return false;
  Polyhedron sample{.coordinate_count = polyhedron.coordinate_count,
                    .nonbasic = polyhedron.nonbasic};
  const std::size_t count = kRowsPerDimension * polyhedron.nonbasic.size();
  std::minstd_rand random;
  for (std::size_t i = 0; i < count; ++i) {
    sample.basic.push_back(polyhedron.basic[random() % polyhedron.basic.size()]);
    sample.basic.back().bounds = {0, {}};
  }
  return find_lines(sample, control).empty() && find_vertex(sample, without_hint(), control) &&
         split_product(std::move(sample)).size() <= 1;
}

bool has_few_rows(const Polyhedron& polyhedron) {
  return polyhedron.basic.size() <= kRowsPerDimension * polyhedron.nonbasic.size();
}

void enumerate_product(Method method, Polyhedron polyhedron, RowSink& sink, Control& control) {
  if (!has_few_rows(polyhedron) && is_surely_no_product(polyhedron, control)) {
    return enumerate_by(method, polyhedron, sink, control);
  }
  Polyhedron table = polyhedron;
  if (!find_vertex(table, without_hint(), control)) return;
  if (has_few_rows(polyhedron)) make_minimal(table, without_hint(), control);

  std::vector<Polyhedron> factors = split_product(table);
  if (factors.size() <= 1) {
    if (table.nonbasic.size() < polyhedron.nonbasic.size()) {
      return enumerate_by(method, table, sink, control);
    }
    // The input's own coordinates have the shorter numbers, so only the facets are taken over.
    std::set<std::size_t> kept;
    for (const Variable& x : table.nonbasic) kept.insert(x.id);
    for (const Variable& x : table.basic) kept.insert(x.id);
    std::erase_if(polyhedron.basic, [&](const Variable& x) { return !kept.contains(x.id); });
    polyhedron.is_minimal = table.is_minimal;
    return enumerate_by(method, polyhedron, sink, control);
  }

  std::ranges::stable_sort(factors, {}, log_cost_of_enumeration);
  for (Polyhedron& factor : factors) factor.origin = {{0, 1}};
  if (sink.counts_only()) return count_product(method, factors, sink, control);
  table.nonbasic.clear();
  ProductLister lister(image_of(table).row(0), factors.size(), sink, control);
  for (const Polyhedron& factor : factors) {
    enumerate_by(method, factor, lister, control);
    lister.end_factor();
  }
}

}  // namespace optface
