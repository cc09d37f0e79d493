#include "optface/enumerate/methods.hpp"

#include <algorithm>
#include <memory>
#include <numeric>
#include <optional>

#include "optface/enumerate/choice/automatic.hpp"
#include "optface/enumerate/homogeneous.hpp"
#include "optface/enumerate/hull/hull_method.hpp"

namespace optface {
namespace {

// Its rows are all in its state, so it logs none.
class WholeDoubleDescription final : public Enumeration {
 public:
  WholeDoubleDescription(const Polyhedron& polyhedron, RowSink& sink, CheckpointLog& checkpoint_log,
                         Control& control)
      : polyhedron_(polyhedron), sink_(sink), checkpoint_log_(checkpoint_log), control_(control) {}

  void run() override {
    constexpr std::uint64_t kWorkBetweenLooks = 20'000'000;
    if (!cone_) cone_.emplace(homogeneous_rows(polyhedron_), control_);
    while (!cone_->advance(checkpoint_log_.is_kept() ? kWorkBetweenLooks : kUnlimitedWork)) {
      checkpoint_log_.save_if_due();
    }
    send_generators(polyhedron_, cone_->rays(), sink_, control_);
  }
  bool is_finished() const override { return cone_ && cone_->finished(); }
  void save(Encoder& out) const override {
    out.put_count(cone_ ? 1 : 0);
    if (cone_) cone_->save(out);
  }
  void restore(Decoder& in) override {
    if (in.count_below(2) == 1) cone_.emplace(in, homogeneous_rows(polyhedron_), control_);
  }
  void replay(RowKind /*kind*/, const BatchView& /*batch*/) override {
    throw Malformed("double description has logged rows");
  }

 private:
  const Polyhedron& polyhedron_;
  RowSink& sink_;
  CheckpointLog& checkpoint_log_;
  Control& control_;
  std::optional<DoubleDescription> cone_;
};

Encoder subject_of(Method method, const Polyhedron& polyhedron, const RowSink& sink) {
  Encoder out;
  out.put_count(static_cast<std::uint64_t>(method));
  out.put_count(sink.counts_only() ? 1 : 0);
  out.put_count(is_cone(polyhedron) ? 1 : 0);
  const Matrix rows = homogeneous_rows(polyhedron);
  std::vector<std::size_t> stated(polyhedron.bound_count());  // without y_0 >= 0
  std::iota(stated.begin(), stated.end(), rows.rows() - stated.size());
  out.put_matrix(rows.select_rows(stated));
  out.put_matrix(image_of(polyhedron));
  return out;
}

// The inverse of subject_of().
Polyhedron polyhedron_in(Decoder& subject) {
  subject.count_below(3);
  subject.count_below(2);
  const std::size_t first = 1 - subject.count_below(2);
  const Matrix rows = subject.matrix();
  const Matrix image = subject.matrix();
  require_form(image.rows() == rows.columns() && image.rows() >= first && image.columns() > 0 &&
                   (first == 0 || image(0, 0).sign() > 0),
               "a polyhedron's rows and map differ in size");
  const auto sparse = [](IntegerView row, const Integer& denominator) {
    SparseVector x;
    for (std::size_t j = 0; j < row.size(); ++j) {
      if (!row[j].is_zero()) x.push_back({j, Rational(row[j], denominator)});
    }
    return x;
  };
  const Integer unit = first == 1 ? image(0, 0) : 1;
  Polyhedron polyhedron{.coordinate_count = image.columns()};
  if (first == 1) polyhedron.origin = sparse(image.row(0), unit);
  for (std::size_t c = first; c < image.rows(); ++c) {
    polyhedron.nonbasic.push_back({{}, sparse(image.row(c), unit)});
  }
  for (std::size_t r = 0; r < rows.rows(); ++r) {
    const Range bounds{first == 1 ? -rows(r, 0) : 0, {}};
    polyhedron.basic.push_back({{r, bounds}, sparse(rows.row(r).subspan(first), 1)});
  }
  return polyhedron;
}

}  // namespace

void enumerate_by(Method method, const Polyhedron& polyhedron, RowSink& sink, Control& control,
                  const SearchOptions& options) {
  const std::size_t dimension =
      std::max<std::size_t>(polyhedron.nonbasic.size(), 1) - (is_cone(polyhedron) ? 1 : 0);
  if (starts_with_hull(method, polyhedron.bound_count(), dimension, control) &&
      enumerate_by_hull(method, homogeneous_rows(polyhedron), polyhedron, sink, control)) {
    return;
  }
  enumerate_without_hull(method, polyhedron, sink, control, options);
}

void enumerate_without_hull(Method method, const Polyhedron& polyhedron, RowSink& sink,
                            Control& control, const SearchOptions& options) {
  CheckpointLog checkpoint_log;
  RowSinkAdapter to_sink(sink, polyhedron.coordinate_count);
  std::unique_ptr<Enumeration> enumeration;
  if (method == Method::bas) {
    enumeration =
        std::make_unique<BasEnumeration>(polyhedron, to_sink, checkpoint_log, options, control);
  } else if (method == Method::dd) {
    enumeration =
        std::make_unique<WholeDoubleDescription>(polyhedron, sink, checkpoint_log, control);
  } else {
    enumeration =
        std::make_unique<AutomaticChoice>(polyhedron, sink, checkpoint_log, options, control);
  }
  if (control.checkpoint == nullptr) return enumeration->run();
  checkpoint_log.run(*control.checkpoint, subject_of(method, polyhedron, sink).bytes(),
                     *enumeration, control);
}

std::optional<Polyhedron> polyhedron_of_format_1(const Control& control) {
  if (control.checkpoint == nullptr || control.checkpoint->format() != 1) return std::nullopt;
  std::optional<Polyhedron> saved;
  control.checkpoint->read_first_subject([&](Decoder& subject) { saved = polyhedron_in(subject); });
  return saved;
}

}  // namespace optface
