#include "optface/enumerate/homogeneous.hpp"

#include <algorithm>
#include <optional>

#include "optface/exact/linear_map.hpp"
#include "optface/linear_algebra/scaled_vector.hpp"
#include "optface/runtime/parallel/ordered_loop.hpp"
#include "optface/runtime/row_batch.hpp"

namespace optface {
namespace {

// The work of one batch: enough text to go to a file without another copy, and little enough to
// stay in the cache.
constexpr std::uint64_t kBatchWork = 250'000;

struct alignas(64) Slot {
  std::vector<Integer> buffer;
  std::optional<LinearMap> to_input;
  RowBatch batch;
};

// Sends the rays of this kind in the order of the list, and returns their number.
std::size_t send_rows(RowKind kind, const Polyhedron& polyhedron, const RayList& rays,
                      RowSink& sink, Control& control) {
  const auto is_of_kind = [&](std::size_t i) {
    return is_cone(polyhedron) || rays.starts_with_zero(i) == (kind == RowKind::ray);
  };
  std::size_t first = 0;
  while (first < rays.size() && !is_of_kind(first)) ++first;
  if (first == rays.size()) return 0;

  const Matrix image = image_of(polyhedron);
  const bool counts_only = sink.counts_only();
  const bool needs_map =
      !counts_only && (image.rows() != image.columns() || fmpz_mat_is_one(image.raw()) == 0);
  const auto for_each_row = [&](std::size_t begin, std::size_t end, Slot& slot, auto visit) {
    slot.buffer.resize(rays.length());
    if (needs_map && !slot.to_input) slot.to_input.emplace(image);
    for (std::size_t i = begin; i < end; ++i) {
      if (!is_of_kind(i)) continue;
      control.check();
      const IntegerView y = counts_only ? IntegerView() : rays.read(i, slot.buffer).entries;
      visit(needs_map ? (*slot.to_input)(y) : y);
    }
  };

  RowSinkAdapter to_sink(sink, image.columns());
  const BatchForm form = to_sink.form(kind);
  const std::size_t count = rays.size() - first;
  const std::uint64_t work_each =
      20 + 4 * rays.bytes_each() * (image.columns() + 1) / (rays.length() + 1);
  const std::size_t workers = threads_for(count * (counts_only ? 2 : work_each), control);
  std::size_t sent = 0;
  if (form.numbers && (!needs_map || workers == 1)) {  // batches would only copy the rows
    Slot slot;
    for_each_row(first, rays.size(), slot, [&](IntegerView row) {
      sink.add(kind, row);
      ++sent;
    });
    return sent;
  }
  const std::size_t length = 1 + kBatchWork / work_each;
  const auto make = [&](std::size_t k, Slot& slot) {
    slot.batch.reset(form);
    for_each_row(first + k * length, first + std::min((k + 1) * length, count), slot,
                 [&](IntegerView row) { slot.batch.add(row); });
  };
  const auto use = [&](const Slot& slot) {
    to_sink.take(kind, slot.batch.view());
    sent += slot.batch.view().rows;
  };
  for_each_in_order<Slot>(thread_pool_of(control), workers, (count - 1) / length + 1, make, use);
  return sent;
}

}  // namespace

Matrix homogeneous_rows(const Polyhedron& polyhedron) {
  const std::size_t first = is_cone(polyhedron) ? 0 : 1;
  Matrix rows(first + polyhedron.bound_count(), first + polyhedron.nonbasic.size());
  if (first == 1) rows(0, 0) = 1;
  std::size_t next = first;
  const auto add_bounds = [&](const Variable& x, const SparseVector& rates) {
    for (const bool upper : {false, true}) {
      const std::optional<Rational>& bound = x.bounds.end(upper);
      if (!bound) continue;
      Integer denominator = bound->denominator();
      for (const Term& term : rates) include_factor(denominator, term.value.denominator());
      const IntegerSpan row = rows.row(next++);
      if (first == 1) row[0] = -scaled(*bound, denominator);
      for (const auto& [c, rate] : rates) row[first + c] = scaled(rate, denominator);
      if (upper) negate(row);
      make_primitive(row);
    }
  };
  for (const Col c : polyhedron.columns()) add_bounds(polyhedron[c], {{c.index, 1}});
  for (const BasicVariable& x : polyhedron.basic) add_bounds(x, x.rates);
  return rows;
}

Matrix image_of(const Polyhedron& polyhedron) {
  std::vector<const SparseVector*> rows;
  if (!is_cone(polyhedron)) rows.push_back(&polyhedron.origin);
  for (const NonbasicVariable& x : polyhedron.nonbasic) rows.push_back(&x.direction);
  Integer denominator = 1;
  for (const SparseVector* row : rows) {
    for (const Term& term : *row) include_factor(denominator, term.value.denominator());
  }
  Matrix image(rows.size(), polyhedron.coordinate_count);
  for (std::size_t i = 0; i < rows.size(); ++i) {
    for (const auto& [j, x] : *rows[i]) image(i, j) = scaled(x, denominator);
  }
  return image;
}

void use_own_coordinates(Polyhedron& polyhedron) {
  polyhedron.coordinate_count = polyhedron.nonbasic.size() + 1;
  polyhedron.origin = {{0, 1}};
  for (const Col c : polyhedron.columns()) polyhedron[c].direction = {{c.index + 1, 1}};
}

void send_generators(const Polyhedron& polyhedron, const RayList& rays, RowSink& sink,
                     Control& control) {
  if (!is_cone(polyhedron)) {
    const std::size_t vertices = send_rows(RowKind::vertex, polyhedron, rays, sink, control);
    if (vertices == 0 || vertices == rays.size()) return;
  }
  send_rows(RowKind::ray, polyhedron, rays, sink, control);
}

}  // namespace optface
