#include "optface/enumerate/hull/hull_method.hpp"

#include "optface/enumerate/homogeneous.hpp"
#include "optface/enumerate/hull/incremental_hull.hpp"
#include "optface/runtime/checkpoint/checkpoint.hpp"

namespace optface {
namespace {

constexpr std::uint64_t kHullSubject = 4;  // after the other methods' and the basis's
constexpr std::size_t kMostHullDimension = 8;
constexpr std::size_t kLeastCostlyDimension = 6;

// Its rows are all in its state, so it logs none.
class WholeHull final : public Enumeration {
 public:
  WholeHull(Matrix rows, bool may_give_up, const Polyhedron& polyhedron, RowSink& sink,
            CheckpointLog& checkpoint_log, Control& control)
      : rows_(rows.rows()),
        length_(rows.columns()),
        may_give_up_(may_give_up),
        polyhedron_(polyhedron),
        sink_(sink),
        checkpoint_log_(checkpoint_log),
        control_(control),
        hull_(std::in_place, std::move(rows), control) {}

  void run() override {
    constexpr std::uint64_t kWorkBetweenLooks = 200'000;
    while (hull_ && !hull_->advance(kWorkBetweenLooks)) {
      if (may_give_up_ && (is_losing() || is_memory_short())) hull_.reset();
      checkpoint_log_.save_if_due();
    }
    if (hull_) send_generators(polyhedron_, hull_->rays(), sink_, control_);
  }
  bool has_given_up() const { return !hull_; }
  bool is_finished() const override { return !hull_ || hull_->finished(); }
  void save(Encoder& out) const override {
    out.put_count(hull_ ? 1 : 0);
    if (hull_) hull_->save(out);
  }
  void restore(Decoder& in) override {
    if (in.count_below(2) == 1) return hull_->restore(in);
    require_form(may_give_up_, "the hull is missing");
    hull_.reset();
  }
  void replay(RowKind /*kind*/, const BatchView& /*batch*/) override {
    throw Malformed("the hull has logged rows");
  }

 private:
  bool is_losing() const {
    const Boundary* const boundary = hull_->boundary();
    if (boundary == nullptr || length_ - 1 < kLeastCostlyDimension) return false;
    const std::uint64_t coplanar = boundary->made_coplanar();
    const bool has_large_facets =
        8 * coplanar > boundary->made() && coplanar > rows_ / 2 + rows_ * rows_ / 50'000;
    const bool lacks_precision =
        4 * boundary->made_exact() > boundary->made() + 100 && rows_ < std::size_t{4} << length_;
    return has_large_facets || lacks_precision;
  }

  // The arrays double as they grow, and the rays will take as much again.
  bool is_memory_short() {
    const Boundary* const boundary = hull_->boundary();
    const std::size_t simplices = boundary == nullptr ? 0 : boundary->simplices().end();
    if (simplices < next_memory_check_) return false;
    next_memory_check_ = simplices + simplices / 4;
    return !control_.has_room(64 * length_ * simplices);
  }

  std::size_t rows_;
  std::size_t length_;
  bool may_give_up_;
  std::size_t next_memory_check_ = 1 << 10;
  const Polyhedron& polyhedron_;
  RowSink& sink_;
  CheckpointLog& checkpoint_log_;
  Control& control_;
  std::optional<IncrementalHull> hull_;
};

}  // namespace

bool starts_with_hull(Method method, std::size_t rows, std::size_t dimension,
                      const Control& control) {
  if (method != Method::automatic) return method == Method::hull;
  // A checkpoint of format 1 holds the race, whatever the input.
  if (control.checkpoint != nullptr && control.checkpoint->format() == 1) return false;
  return dimension <= kMostHullDimension && rows >= std::max<std::size_t>(32, 5 * dimension);
}

bool enumerate_by_hull(Method method, Matrix rows, const Polyhedron& polyhedron, RowSink& sink,
                       Control& control) {
  Encoder subject;
  if (control.checkpoint != nullptr) {
    subject.put_count(kHullSubject);
    subject.put_count(sink.counts_only() ? 1 : 0);
    subject.put_count(is_cone(polyhedron) ? 1 : 0);
    subject.put_matrix(rows);
    subject.put_matrix(image_of(polyhedron));
  }
  CheckpointLog checkpoint_log;
  WholeHull hull(std::move(rows), method == Method::automatic, polyhedron, sink, checkpoint_log,
                 control);
  if (control.checkpoint == nullptr) {
    hull.run();
  } else {
    checkpoint_log.run(*control.checkpoint, subject.bytes(), hull, control);
  }
  return !hull.has_given_up();
}

}  // namespace optface
