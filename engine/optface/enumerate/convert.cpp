#include "optface/enumerate/convert.hpp"

#include <algorithm>
#include <vector>

#include "optface/enumerate/hull/dense_input.hpp"
#include "optface/enumerate/hull/hull_method.hpp"
#include "optface/enumerate/integer_rows.hpp"
#include "optface/enumerate/product.hpp"
#include "optface/linear_algebra/scaled_vector.hpp"
#include "optface/polyhedron/affine_hull.hpp"
#include "optface/polyhedron/lines.hpp"

namespace optface {
namespace {

// Sends the lines ahead of the first generator, since an empty polyhedron has none.
class WithLines final : public RowSink {
 public:
  WithLines(const ReducedBasis& lines, std::size_t width, RowSink& sink, Control& control)
      : lines_(lines), width_(width), sink_(sink), control_(control) {}

  void send_lines() {
    while (sent_ < lines_.size()) {
      std::vector<Integer> row(width_);
      for (auto& [j, x] : over_one_denominator(lines_[sent_++].entries).terms)
        row[j] = std::move(x);
      sink_.add(RowKind::line, row);
    }
  }
  void add(RowKind kind, IntegerView row) override {
    send_lines();
    sink_.add(kind, row);
    control_.statistics.generators.add();
  }
  bool counts_only() const override { return sink_.counts_only(); }
  void add_count(RowKind kind, const Integer& rows) override {
    send_lines();
    sink_.add_count(kind, rows);
  }
  const RowFormat* format(RowKind kind) const override { return sink_.format(kind); }
  void add_text(RowKind kind, std::uint64_t rows, std::string_view text) override {
    send_lines();
    sink_.add_text(kind, rows, text);
    control_.statistics.generators.add(rows);
  }

 private:
  const ReducedBasis& lines_;
  std::size_t width_;
  RowSink& sink_;
  Control& control_;
  std::size_t sent_ = 0;
};

// The inequalities that hold for all generators form a cone. Its lines are the equations, and its
// extreme rays are the facets and perhaps 1 >= 0.
class AsConstraints final : public RowSink {
 public:
  AsConstraints(RowSink& sink, bool may_be_trivial)
      : sink_(sink), may_be_trivial_(may_be_trivial) {}

  void add(RowKind kind, IntegerView row) override {
    if (kind == RowKind::line) {
      sink_.add(RowKind::equation, row);
    } else if (!may_be_trivial_ || max_bits(row.subspan(1)) > 0) {
      sink_.add(RowKind::facet, row);
    }
  }
  bool counts_only() const override { return sink_.counts_only() && !may_be_trivial_; }
  const RowFormat* format(RowKind kind) const override {
    return kind == RowKind::line || may_be_trivial_ ? nullptr : sink_.format(RowKind::facet);
  }
  void add_text(RowKind /*kind*/, std::uint64_t rows, std::string_view text) override {
    sink_.add_text(RowKind::facet, rows, text);
  }

 private:
  RowSink& sink_;
  bool may_be_trivial_;
};

std::size_t count_points(const DescriptionRows& generators) {
  std::size_t count = 0;
  for (std::size_t i = 0; i < generators.size(); ++i) count += generators.sign(i, 0);
  return count;
}

}  // namespace

Polyhedron polyhedron_of(const Description& description) {
  const bool is_hull = description.representation == Representation::generators;
  const std::size_t first = is_hull ? 0 : 1;  // the first coordinate that is a variable
  Polyhedron polyhedron{.coordinate_count = description.dimension + 1};
  if (!is_hull) polyhedron.origin = {{0, 1}};
  for (std::size_t j = first; j <= description.dimension; ++j) {
    polyhedron.nonbasic.push_back({{j, {}}, {{j, 1}}});
  }
  polyhedron.basic.reserve(description.rows.size());
  const auto add_row = [&](const DescriptionRows& rows, std::size_t i, std::size_t length) {
    BasicVariable x{{polyhedron.coordinate_count + polyhedron.basic.size(), {0, {}}}, {}};
    if (!is_hull) x.bounds.lower = -rational_at(rows, i, 0);
    if (rows.is_linear(i)) x.bounds.upper = x.bounds.lower;
    std::size_t nonzeros = 0;
    for (std::size_t j = first; j < length; ++j) nonzeros += rows.sign(i, j) != 0 ? 1 : 0;
    x.rates.reserve(nonzeros);
    for (std::size_t j = first; j < length; ++j) {
      if (rows.sign(i, j) != 0) x.rates.push_back({j - first, rational_at(rows, i, j)});
    }
    polyhedron.basic.push_back(std::move(x));
  };
  for (std::size_t i = 0; i < description.rows.size(); ++i) {
    add_row(description.rows, i, description.dimension + 1);
  }
  if (is_hull && count_points(description.rows) == 0) {
    DescriptionRows origin;
    origin.push_back({{1}});
    add_row(origin, 0, 1);
  }
  polyhedron.scale_to_integers();
  return polyhedron;
}

std::optional<PointedPart> pointed_part(const Description& description, const Control& control) {
  Polyhedron polyhedron = polyhedron_of(description);
  if (!eliminate_equations(polyhedron, control)) return std::nullopt;
  // In a cone of inequalities, sparing the constant term keeps 1 >= 0 in that form.
  const bool is_cone = description.representation == Representation::generators;
  ReducedBasis lines = split_off_lines(polyhedron, control, is_cone ? 1 : 0);
  polyhedron.scale_to_integers();
  return PointedPart{std::move(polyhedron), std::move(lines)};
}

void convert(const Description& description, Method method, RowSink& sink, Control& control) {
  const bool is_hull = description.representation == Representation::generators;
  if (is_hull && description.rows.empty()) {
    std::vector<Integer> contradiction(description.dimension + 1);
    contradiction[0] = 1;
    return sink.add(RowKind::equation, contradiction);
  }
  // For the hull, a sample of many rows stands in for them, with the same map and lines.
  std::optional<DenseInput> dense;
  if (DenseInput::has_many_rows(description) &&
      starts_with_hull(method, description.rows.size(), description.dimension, control)) {
    dense.emplace(description, control);
  }
  std::optional<PointedPart> part =
      dense ? pointed_part(dense->sample(), control) : pointed_part(description, control);
  if (!part) return;
  auto& [polyhedron, lines] = *part;
  const std::optional<Polyhedron> saved = polyhedron_of_format_1(control);

  // 1 >= 0 is extreme only if the rays and lines span as many dimensions as the whole set.
  AsConstraints constraints(sink, polyhedron.nonbasic.size() == 1 ||
                                      count_points(description.rows) < description.rows.size());
  WithLines with_lines(lines, polyhedron.coordinate_count, is_hull ? constraints : sink, control);
  control.set_phase("enumerating");
  if (is_hull) with_lines.send_lines();
  if (dense) {
    const bool is_whole = is_hull || is_surely_no_product(polyhedron, control);
    if (is_whole && enumerate_by_hull(method, dense->take_rows_in(polyhedron), polyhedron,
                                      with_lines, control)) {
      return;
    }
    dense.reset();
    std::optional<PointedPart> of_all_rows = pointed_part(description, control);
    if (!of_all_rows) return;
    polyhedron = std::move(of_all_rows->polyhedron);
    if (is_whole) return enumerate_without_hull(method, polyhedron, with_lines, control);
  }
  if (is_hull || saved)
    return enumerate_by(method, saved ? *saved : polyhedron, with_lines, control);
  enumerate_product(method, std::move(polyhedron), with_lines, control);
}

}  // namespace optface
