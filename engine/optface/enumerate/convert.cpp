#include "optface/enumerate/convert.hpp"

#include <algorithm>
#include <vector>

#include "optface/enumerate/methods.hpp"
#include "optface/exact/rational.hpp"

namespace optface {
namespace {

// Sends the lines ahead of the first generator, since an empty polyhedron has none.
class WithLines final : public RowSink {
 public:
  WithLines(const Matrix& lines, RowSink& sink, Control& control)
      : lines_(lines), sink_(sink), control_(control) {}

  void send_lines() {
    while (sent_ < lines_.rows()) sink_.add(RowKind::line, lines_.row(sent_++));
  }
  void add(RowKind kind, IntegerView row) override {
    send_lines();
    sink_.add(kind, row);
    control_.statistics.generators.add();
  }
  bool counts_only() const override { return sink_.counts_only(); }
  const RowFormat* format(RowKind kind) const override { return sink_.format(kind); }
  void add_text(RowKind kind, std::uint64_t rows, std::string_view text) override {
    send_lines();
    sink_.add_text(kind, rows, text);
    control_.statistics.generators.add(rows);
  }

 private:
  const Matrix& lines_;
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

void enumerate_pointed(const PointedSystem& system, Method method, RowSink& sink,
                       Control& control) {
  control.set_phase("enumerating");
  WithLines with_lines(system.lines, sink, control);
  if (system.shape == Shape::cone) with_lines.send_lines();
  enumerate_by(method, system, with_lines, control);
}

// The rows as integers, with room for `extra` more inequalities at the end.
System integer_system(const Description& polyhedron, std::size_t extra) {
  const std::size_t n = polyhedron.dimension + 1;
  const std::size_t linear = std::ranges::count(polyhedron.rows, true, &Description::Entry::linear);
  System system{Matrix(polyhedron.rows.size() - linear + extra, n), Matrix(linear, n)};
  std::size_t inequality = 0;
  std::size_t equation = 0;
  std::vector<Rational> numbers(n);
  for (const Description::Entry& row : polyhedron.rows) {
    for (std::size_t j = 0; j < n; ++j) numbers[j] = Rational(row.numbers[j]);
    clear_denominators(numbers, row.linear ? system.equations.row(equation++)
                                           : system.inequalities.row(inequality++));
  }
  return system;
}

void find_constraints(const Description& hull, Method method, RowSink& sink, Control& control) {
  if (hull.rows.empty()) {
    std::vector<Integer> contradiction(hull.dimension + 1);
    contradiction[0] = 1;
    sink.add(RowKind::equation, contradiction);
    return;
  }
  const std::size_t points = std::ranges::count_if(
      hull.rows, [](const Description::Entry& row) { return sgn(row.numbers[0]) != 0; });
  System system = integer_system(hull, points == 0 ? 1 : 0);
  if (points == 0) system.inequalities(system.inequalities.rows() - 1, 0) = 1;  // the origin

  const PointedSystem polar = *make_pointed(system, Shape::cone, control);
  // 1 >= 0 is extreme only if the rays and lines span as many dimensions as the whole set.
  AsConstraints constraints(sink, points < hull.rows.size() || polar.rows.columns() == 1);
  enumerate_pointed(polar, method, constraints, control);
}

}  // namespace

void find_generators(const System& system, Method method, RowSink& sink, Control& control) {
  const std::optional<PointedSystem> pointed = make_pointed(system, Shape::polyhedron, control);
  if (pointed) enumerate_pointed(*pointed, method, sink, control);
}

void convert(const Description& polyhedron, Method method, RowSink& sink, Control& control) {
  if (polyhedron.representation == Representation::generators) {
    find_constraints(polyhedron, method, sink, control);
  } else {
    find_generators(integer_system(polyhedron, 0), method, sink, control);
  }
}

}  // namespace optface
