#include "optface/enumerate/projection.hpp"

#include <algorithm>
#include <numeric>
#include <set>
#include <span>
#include <utility>

#include "optface/enumerate/convert.hpp"

namespace optface {
namespace {

using HullRow = std::vector<Rational>;

// Converts descriptions into a Projection's lists. They are no part of a checkpoint.
class ProjectionFiller final : public RowSink {
 public:
  ProjectionFiller(Projection& projection, Control& control)
      : projection_(projection),
        control_(control),
        checkpoint_(std::exchange(control.checkpoint, nullptr)) {}
  ProjectionFiller(const ProjectionFiller&) = delete;
  ProjectionFiller& operator=(const ProjectionFiller&) = delete;
  ~ProjectionFiller() override { control_.checkpoint = checkpoint_; }

  void fill_from(const Description& description) {
    convert(description, Method::dd, *this, control_);
    for (Projection::Rows* list : lists_) std::ranges::sort(*list);
  }

  void add(RowKind kind, IntegerView row) override {
    const bool is_generator = kind != RowKind::facet && kind != RowKind::equation;
    HullRow& added = lists_[static_cast<std::size_t>(kind)]->emplace_back();
    for (const Integer& x : row.subspan(is_generator ? 1 : 0)) {
      added.push_back(kind == RowKind::vertex ? Rational(x, row[0]) : Rational(x));
    }
  }

 private:
  Projection& projection_;
  Control& control_;
  Checkpoint* checkpoint_;
  // By RowKind.
  std::array<Projection::Rows*, 5> lists_{&projection_.vertices, &projection_.rays,
                                          &projection_.lines, &projection_.facets,
                                          &projection_.equations};
};

Description::Entry description_row(const HullRow& row, bool linear = false) {
  Description::Entry entry{{}, linear};
  for (const Rational& x : row) entry.numbers.push_back(x.to_mpq());
  return entry;
}

HullRow opposite_row(HullRow row) {
  for (Rational& x : row) x.negate();
  return row;
}

// The generators found so far, and the inequalities (b, a) that are proved for the projection.
class InnerHull {
 public:
  using Oracle = std::function<Support(const HullRow&)>;

  InnerHull(std::size_t dimension, const Oracle& support, Control& control)
      : generators_{Representation::generators, dimension, {}},
        support_(support),
        control_(control) {
    add(generator_for(HullRow(dimension + 1)));
  }

  const Description& generators() const { return generators_; }

  // Given the hull's own equations and facets, returns whether it has grown beyond them. Facets
  // wait until the dimension is settled.
  bool grow(const Projection& hull) {
    fresh_.clear();
    for (const HullRow& equation : hull.equations) {
      probe(equation);
      probe(opposite_row(equation));
    }
    if (!fresh_.empty()) return true;
    for (const HullRow& facet : hull.facets) probe(facet);
    return !fresh_.empty();
  }

 private:
  // (1, point) or (0, ray), at which the inequality's slack is least.
  HullRow generator_for(const HullRow& inequality) {
    control_.check();
    control_.set_phase("tracing the projection");
    Support found = support_(opposite_row({inequality.begin() + 1, inequality.end()}));
    found.vector.insert(found.vector.begin(), found.is_ray ? 0 : 1);
    return std::move(found.vector);
  }

  void probe(const HullRow& inequality) {
    const auto violates = [&](const HullRow& generator) {
      return std::inner_product(generator.begin(), generator.end(), inequality.begin(),
                                Rational()) < 0;
    };
    control_.check();
    // Trying more of them would cost more than the program that it may save.
    constexpr std::size_t kMostTried = 64;
    const auto latest = std::span(fresh_).last(std::min(fresh_.size(), kMostTried));
    if (proved_.contains(inequality) || std::ranges::any_of(latest, violates)) return;
    if (HullRow generator = generator_for(inequality); violates(generator)) {
      add(std::move(generator));
    } else {
      proved_.insert(inequality);
    }
  }

  void add(HullRow generator) {
    if (!known_.insert(generator).second) return;
    generators_.rows.push_back(description_row(generator));
    fresh_.push_back(std::move(generator));
  }

  Description generators_;
  const Oracle& support_;
  Control& control_;
  std::vector<HullRow> fresh_;  // added since the hull was last converted
  std::set<HullRow> known_;     // all generators
  std::set<HullRow> proved_;
};

}  // namespace

Projection trace_projection(const std::vector<std::size_t>& axes, const InnerHull::Oracle& support,
                            Control& control) {
  InnerHull hull(axes.size(), support, control);
  Projection projection;
  do {
    projection = {axes};
    ProjectionFiller(projection, control).fill_from(hull.generators());
  } while (hull.grow(projection));

  // Converting back leaves out the generators that are not extreme, and finds the lines.
  Description constraints{Representation::inequalities, axes.size(), {}};
  for (const HullRow& row : projection.equations)
    constraints.rows.push_back(description_row(row, true));
  for (const HullRow& row : projection.facets) constraints.rows.push_back(description_row(row));
  ProjectionFiller(projection, control).fill_from(constraints);
  return projection;
}

Projection project(SupportFinder& finder, const std::vector<std::size_t>& axes, Control& control) {
  return trace_projection(
      axes, [&](const HullRow& c) { return finder.find(axes, c); }, control);
}

}  // namespace optface
