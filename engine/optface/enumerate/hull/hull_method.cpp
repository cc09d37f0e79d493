#include "optface/enumerate/hull/hull_method.hpp"

#include "optface/enumerate/choice/candidate_methods.hpp"
#include "optface/enumerate/homogeneous.hpp"
#include "optface/enumerate/hull/incremental_hull.hpp"
#include "optface/runtime/checkpoint/checkpoint.hpp"

namespace optface {
namespace {

constexpr std::uint64_t kHullSubject = 4;  // after the other methods' and the basis's
constexpr std::size_t kMostHullDimension = 8;
constexpr std::size_t kLeastCostlyDimension = 6;
constexpr std::uint64_t kHullSlice = 200'000;
constexpr std::uint64_t kHeadStartPerRow = 25'000;

Matrix nonzero_primitive_rows(const Matrix& rows) {
  std::vector<std::size_t> nonzero;
  for (std::size_t i = 0; i < rows.rows(); ++i) {
    if (max_bits(rows.row(i)) > 0) nonzero.push_back(i);
  }
  Matrix result = rows.select_rows(nonzero);
  for (std::size_t i = 0; i < result.rows(); ++i) make_primitive(result.row(i));
  return result;
}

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
    while (!is_finished() && !hull_->advance(kHullSlice)) {
      if (may_give_up_) apply_rule();
      checkpoint_log_.save_if_due();
    }
    if (candidates_rays_ != nullptr) {
      send_generators(polyhedron_, *candidates_rays_, sink_, control_);
    } else if (hull_) {
      candidates_.reset();
      send_generators(polyhedron_, hull_->rays(), sink_, control_);
    }
  }
  bool has_given_up() const { return !hull_; }
  bool is_finished() const override {
    return !hull_ || hull_->finished() || candidates_rays_ != nullptr;
  }
  void save(Encoder& out) const override {
    out.put_count(!hull_ ? 0 : candidates_ ? 2 : 1);
    if (hull_) hull_->save(out);
    if (candidates_) candidates_->save(out);
  }
  void restore(Decoder& in) override {
    const std::size_t state = in.count_below(3);
    require_form(may_give_up_ || state == 1, "the hull is not alone");
    if (state == 0) return hull_.reset();
    hull_->restore(in);
    if (state == 1) return;
    candidates_.emplace(in, nonzero_primitive_rows(hull_->rows()), control_);
    candidates_rays_ = candidates_->advance(0);
  }
  void replay(RowKind /*kind*/, const BatchView& /*batch*/) override {
    throw Malformed("the hull has logged rows");
  }

 private:
  void apply_rule() {
    const Boundary* const boundary = hull_->boundary();
    if (boundary == nullptr) return;
    const bool is_costly = length_ - 1 >= kLeastCostlyDimension;
    const bool has_few_rows = rows_ < std::size_t{4} << length_;
    const std::uint64_t coplanar = boundary->made_coplanar();
    const bool is_degenerate = 4 * (coplanar + boundary->made_exact()) > boundary->made() + 100;
    if (is_memory_short(boundary->simplices().end()) ||
        (is_costly && is_degenerate && has_few_rows)) {
      candidates_.reset();
      return hull_.reset();
    }
    if (!candidates_ && is_costly && 4 * coplanar > rows_) {
      candidates_.emplace(nonzero_primitive_rows(hull_->rows()), control_);
    }
    if (!candidates_) return;
    const bool is_early = candidates_->work_given() < kHeadStartPerRow * rows_;
    candidates_rays_ = candidates_->advance(is_early ? 16 * kHullSlice : kHullSlice / 4);
  }

  // The arrays double as they grow, and the rays will take as much again.
  bool is_memory_short(std::size_t simplices) {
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
  std::optional<CandidateMethods> candidates_;
  const RayList* candidates_rays_ = nullptr;  // once one has finished
};

// Then an exact plane costs the hull more than all that double description does for one ray.
bool has_few_long_rows(const Matrix& rows) {
  constexpr std::size_t kRowsPerDimension = 12;
  constexpr int kLongBits = 32;
  const std::size_t dimension = rows.columns() - 1;
  if (dimension < kLeastCostlyDimension || rows.rows() >= kRowsPerDimension * dimension)
    return false;
  std::size_t long_rows = 0;
  for (std::size_t i = 0; i < rows.rows(); ++i)
    long_rows += max_bits(rows.row(i)) > kLongBits ? 1 : 0;
  return 2 * long_rows > rows.rows();
}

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
  if (method == Method::automatic && has_few_long_rows(rows)) return false;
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
