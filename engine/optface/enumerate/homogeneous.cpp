#include "optface/enumerate/homogeneous.hpp"

#include <algorithm>
#include <optional>

#include "optface/exact/linear_map.hpp"
#include "optface/linear_algebra/scaled_vector.hpp"
#include "optface/runtime/batches/row_batch.hpp"
#include "optface/runtime/parallel/ordered_loop.hpp"

namespace optface {
namespace {

// Threads map and format batches of rays, and the sink gets them in the order of the list.
class Sender {
 public:
  Sender(const Polyhedron& polyhedron, const RayList& rays, RowSink& sink, Control& control)
      : is_cone_(is_cone(polyhedron)),
        image_(image_of(polyhedron)),
        rays_(rays),
        sink_(sink),
        control_(control),
        only_counted_(sink.counts_only()),
        as_they_are_(only_counted_ ||
                     (image_.rows() == image_.columns() && fmpz_mat_is_one(image_.raw()) != 0)) {}

  std::size_t sent() const { return sent_; }

  void send(RowKind kind) {
    std::size_t first = 0;
    while (first < rays_.size() && !is_of_kind(first, kind)) ++first;
    if (first == rays_.size()) return;
    const BatchForm form = BatchForm::for_sink(sink_, kind);
    const std::uint64_t work = (rays_.size() - first) * (only_counted_ ? 2 : work_each());
    const std::size_t workers = threads_for(work, control_);
    if (form.numbers && (as_they_are_ || workers == 1)) {
      Place place;
      for_each_row(first, rays_.size(), kind, place, [&](IntegerView row) {
        sink_.add(kind, row);
        ++sent_;
      });
    } else {
      send_batches(first, kind, form, workers);
    }
  }

 private:
  // Enough text to go to a file without another copy, and little enough to stay in the cache.
  static constexpr std::uint64_t kBatchWork = 250'000;

  struct alignas(64) Place {
    std::vector<Integer> buffer;
    std::optional<LinearMap> to_input;
    RowBatch batch;
  };

  bool is_of_kind(std::size_t i, RowKind kind) const {
    return is_cone_ || rays_.starts_with_zero(i) == (kind == RowKind::ray);
  }

  std::uint64_t work_each() const {
    return 20 + 4 * rays_.bytes_each() * (image_.columns() + 1) / (rays_.length() + 1);
  }

  template <class Visit>
  void for_each_row(std::size_t first, std::size_t last, RowKind kind, Place& place,
                    Visit visit) const {
    place.buffer.resize(rays_.length());
    if (!as_they_are_ && !place.to_input) place.to_input.emplace(image_);
    for (std::size_t i = first; i < last; ++i) {
      if (!is_of_kind(i, kind)) continue;
      control_.check();
      const IntegerView y = only_counted_ ? IntegerView() : rays_.read(i, place.buffer).entries;
      visit(as_they_are_ ? y : (*place.to_input)(y));
    }
  }

  void send_batches(std::size_t first, RowKind kind, BatchForm form, std::size_t workers) {
    const std::size_t length = 1 + kBatchWork / work_each();
    const OrderedLoop loop(thread_pool_of(control_), workers);
    std::vector<Place> places(loop.slots());
    const auto make = [&](std::size_t i, std::size_t place) {
      RowBatch& batch = places[place].batch;
      batch.reset(form);
      const std::size_t start = first + i * length;
      for_each_row(start, std::min(start + length, rays_.size()), kind, places[place],
                   [&](IntegerView row) { batch.add(row); });
    };
    loop.run((rays_.size() - first + length - 1) / length, make, [&](std::size_t place) {
      const BatchView batch = places[place].batch.view();
      send_batch(batch, kind, image_.columns(), sink_);
      sent_ += batch.rows;
    });
  }

  bool is_cone_;
  Matrix image_;
  const RayList& rays_;
  RowSink& sink_;
  Control& control_;
  bool only_counted_;
  bool as_they_are_;
  std::size_t sent_ = 0;
};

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
  Sender sender(polyhedron, rays, sink, control);
  if (!is_cone(polyhedron)) {
    sender.send(RowKind::vertex);
    if (sender.sent() == 0 || sender.sent() == rays.size()) return;
  }
  sender.send(RowKind::ray);
}

}  // namespace optface
