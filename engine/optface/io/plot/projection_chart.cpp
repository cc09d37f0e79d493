#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <functional>

#include "optface/io/plot/charts.hpp"
#include "optface/io/plot/scale.hpp"
#include "optface/io/write/text_layout.hpp"

namespace optface {
namespace {

constexpr Pixel kSmallFrame{330, 270};
constexpr Pixel kLargeFrame{680, 480};
constexpr double kFrameTop = 27;
constexpr double kFarAway = 1e4;
constexpr int kProjectionTicks = 7;
constexpr std::size_t kMostLabelledVertices = 12;

// The part of the plane that is shown.
struct Window {
  PlanePoint low;
  PlanePoint high;

  PlanePoint size() const { return difference(high, low); }
  void include(const PlanePoint& z) {
    for (std::size_t k = 0; k < 2; ++k) {
      low[k] = std::min(low[k], z[k]);
      high[k] = std::max(high[k], z[k]);
    }
  }
};

// The rays, and the lines in both directions.
std::vector<PlanePoint> open_directions(const Polygon& projection) {
  std::vector<PlanePoint> directions = projection.rays;
  for (const PlanePoint& line : projection.lines) {
    directions.push_back(line);
    directions.push_back(difference({}, line));
  }
  return directions;
}

// All the vertices, a piece of each ray about as long as the vertices are apart, and a margin.
Window window_on(const Polygon& projection) {
  Window core{projection.vertices[0], projection.vertices[0]};
  for (const PlanePoint& vertex : projection.vertices) core.include(vertex);
  PlanePoint reach = core.size();
  Rational fallback = std::max(reach[0], reach[1]);
  if (fallback.is_zero()) fallback = std::max(abs(core.low[0]), abs(core.low[1]));
  for (Rational& length : reach) {
    if (length.is_zero()) length = fallback.is_zero() ? 1 : fallback;
  }

  Window window = core;
  for (const PlanePoint& r : open_directions(projection)) {
    const Rational t = 1 / std::max(abs(r[0]) / reach[0], abs(r[1]) / reach[1]);
    for (const PlanePoint& z : {core.low, core.high}) {
      window.include({z[0] + t * r[0], z[1] + t * r[1]});
    }
  }
  const PlanePoint size = window.size();
  for (std::size_t k = 0; k < 2; ++k) {
    const Rational alone = core.low[k].is_zero() ? reach[k] : abs(core.low[k]);
    const Rational margin = size[k].is_zero() ? alone / 2 : size[k] / 6;
    window.low[k] -= margin;
    window.high[k] += margin;
  }
  return window;
}

Pixel with_length_one(Pixel p) { return 1 / std::hypot(p.x, p.y) * p; }

// Halfway from a counterclockwise to b, which is at most half a turn. All have length 1.
Pixel bisector(Pixel a, Pixel b) { return with_length_one(a + b + Pixel{a.y - b.y, b.x - a.x}); }

// The part of a convex polygon inside a box (Sutherland and Hodgman).
std::vector<Pixel> clipped(std::vector<Pixel> polygon, const Box& box) {
  for (int side = 0; side < 4; ++side) {
    const auto depth = [&](Pixel p) {
      const Pixel inward = side < 2 ? p - box.low : box.high - p;
      return side % 2 == 0 ? inward.x : inward.y;
    };
    std::vector<Pixel> kept;
    for (std::size_t i = 0; i < polygon.size(); ++i) {
      const Pixel a = polygon[i];
      const Pixel b = polygon[(i + 1) % polygon.size()];
      if (depth(a) >= 0) kept.push_back(a);
      if (depth(a) * depth(b) < 0) kept.push_back(a + depth(a) / (depth(a) - depth(b)) * (b - a));
    }
    polygon = std::move(kept);
  }
  return polygon;
}

std::string shape_in_words(const Polygon& projection) {
  if (projection.lines.size() == 2) return "the whole plane";
  if (projection.lines.size() == 1) {
    return projection.dimension() == 1 ? "a line"
           : projection.rays.empty()   ? "a strip"
                                       : "a half-plane";
  }
  if (projection.dimension() == 0) return "a point";
  if (projection.dimension() == 1) return projection.rays.empty() ? "a segment" : "a half-line";
  const std::string vertices = counted(projection.vertices.size(), "vertex", "vertices");
  if (projection.rays.empty()) return "a polygon with " + vertices;
  return vertices + " and " + counted(projection.rays.size(), "ray");
}

class ProjectionChart {
 public:
  ProjectionChart(const Polygon& projection, const Palette& palette, Pixel size)
      : projection_(projection),
        size_(size),
        palette_(palette),
        window_(window_on(projection)),
        x_(Scale::linear(window_.low[0], window_.high[0], kProjectionTicks)),
        y_(Scale::linear(window_.low[1], window_.high[1], kProjectionTicks)) {
    double left = 0;
    for (const Tick& tick : y_.ticks()) left = std::max(left, drawn_width(tick.label, 10));
    frame_.low = {std::ceil(left) + (y_.remark().empty() ? 28 : 41), kFrameTop};
    frame_.high = frame_.low + size_;
    for (const PlanePoint& z : projection.vertices) {
      vertices_.push_back(place(x_.position(z[0]), y_.position(z[1])));
    }
  }

  Drawing draw(const std::array<std::string, 2>& names) && {
    drawing_.text({frame_.low.x, kFrameTop - 8},
                  "Projection on these axes: " + shape_in_words(projection_), {.colour = kGrey});
    draw_axes(names);
    if (projection_.dimension() == 2) drawing_.area(clipped(region(), frame_), palette_.pale);
    const auto [low, high] = frame_;
    drawing_.path({low, {high.x, low.y}, high, {low.x, high.y}, low}, kGrey);
    draw_boundary();
    if (projection_.lines.empty()) draw_vertices();
    return std::move(drawing_);
  }

 private:
  Pixel place(double x, double y) const {
    return frame_.low + Pixel{x * size_.x, (1 - y) * size_.y};
  }

  Pixel heading(const PlanePoint& r) const {
    const PlanePoint size = window_.size();
    const PlanePoint d = {r[0] / size[0], r[1] / size[1]};
    const Rational length = std::max(abs(d[0]), abs(d[1]));
    return with_length_one(place(to_double(d[0] / length), to_double(d[1] / length)) - place(0, 0));
  }

  // The projection, cut off far outside the frame.
  std::vector<Pixel> region() const {
    if (projection_.lines.size() == 2) return {place(0, 0), place(1, 0), place(1, 1), place(0, 1)};
    if (projection_.lines.size() == 1) {
      const Pixel along = kFarAway * heading(projection_.lines[0]);
      const Pixel a = vertices_.front();
      Pixel b = vertices_.back();
      if (!projection_.rays.empty()) {
        const Pixel across{-along.y, along.x};
        b = a - cross(projection_.lines[0], projection_.rays[0]).sign() * across;
      }
      return {a - along, a + along, b + along, b - along};
    }
    std::vector<Pixel> corners = vertices_;
    if (projection_.rays.empty()) return corners;
    const Pixel in = heading(projection_.rays.front());
    const Pixel out = heading(projection_.rays.back());
    const Pixel between = bisector(out, in);
    corners.push_back(vertices_.back() + kFarAway * out);
    corners.push_back(0.5 * (vertices_.front() + vertices_.back()) + kFarAway * between);
    corners.push_back(vertices_.front() + kFarAway * in);
    return corners;
  }

  void draw_axes(const std::array<std::string, 2>& names) {
    for (const Tick& tick : x_.ticks()) {
      const Pixel foot = place(tick.position, 0);
      drawing_.path({foot, place(tick.position, 1)}, kGridGrey);
      drawing_.path({foot, foot + Pixel{0, 4}}, kGrey);
      drawing_.text(foot + Pixel{0, 15}, tick.label, {10, Anchor::middle, kGrey});
    }
    for (const Tick& tick : y_.ticks()) {
      const Pixel foot = place(0, tick.position);
      drawing_.path({foot, place(1, tick.position)}, kGridGrey);
      drawing_.path({foot, foot - Pixel{4, 0}}, kGrey);
      drawing_.text(foot + Pixel{-7, 3.5}, tick.label, {10, Anchor::end, kGrey});
    }
    draw_axis_name(names[0], x_, place(0.5, 0) + Pixel{0, 33}, false);
    draw_axis_name(names[1], y_, {10, place(0, 0.5).y}, true);
  }

  void draw_axis_name(const std::string& name, const Scale& scale, Pixel at, bool upward) {
    drawing_.begin_group("axis", name);
    drawing_.text(at, shortened(name, size_.y, 12), {12, Anchor::middle, kInk, false, upward});
    if (!scale.remark().empty()) {
      drawing_.text(at + (upward ? Pixel{13, 0} : Pixel{0, 13}), scale.remark(),
                    {10, Anchor::middle, kGrey, false, upward});
    }
    drawing_.end_group();
  }

  void draw_boundary() {
    if (projection_.lines.size() == 2) return;
    if (projection_.lines.size() == 1) {
      for (const Pixel vertex : vertices_) {
        draw_arrow(vertex, projection_.lines[0]);
        draw_arrow(vertex, difference({}, projection_.lines[0]));
      }
      return;
    }
    std::vector<Pixel> chain = vertices_;
    if (projection_.rays.empty() && chain.size() > 2) chain.push_back(vertices_.front());
    if (chain.size() > 1) draw_edges(chain);
    if (projection_.rays.empty()) return;
    draw_arrow(vertices_.front(), projection_.rays.front());
    if (projection_.dimension() == 2) draw_arrow(vertices_.back(), projection_.rays.back());
  }

  void draw_edges(const std::vector<Pixel>& chain) {
    constexpr int kSamples = 64;
    drawing_.path(chain, palette_.strong, kStroke);
    for (std::size_t i = 1; i < chain.size(); ++i) {
      for (int k = 0; k < kSamples; ++k) {
        const Pixel p = chain[i - 1] + (k + 0.5) / kSamples * (chain[i] - chain[i - 1]);
        taken_.push_back({p, p});
      }
    }
  }

  // To the edge of the frame.
  void draw_arrow(Pixel from, const PlanePoint& ray) {
    const Pixel d = heading(ray);
    double length = kFarAway;
    const auto [low, high] = frame_;
    if (d.x != 0) length = std::min(length, ((d.x > 0 ? high : low).x - from.x) / d.x);
    if (d.y != 0) length = std::min(length, ((d.y > 0 ? high : low).y - from.y) / d.y);
    drawing_.begin_group("ray", pair_in_full("direction", ray));
    draw_edges({from, from + (length - 8) * d});
    drawing_.arrowhead(from + length * d, d, 10, palette_.strong);
    drawing_.end_group();
  }

  void draw_vertices() {
    const bool few = vertices_.size() <= kMostLabelledVertices;
    for (const Pixel p : vertices_) taken_.push_back({p - Pixel{3, 3}, p + Pixel{3, 3}});
    for (std::size_t i = 0; i < vertices_.size(); ++i) {
      drawing_.begin_group("vertex", pair_in_full("vertex", projection_.vertices[i]));
      drawing_.dot(vertices_[i], few ? 3.5 : 2, palette_.strong);
      if (few) draw_label(i);
      drawing_.end_group();
    }
  }

  // Away from both edges at vertex i.
  Pixel outward(std::size_t i) const {
    const std::size_t n = vertices_.size();
    const auto edge = [&](std::size_t j) {
      return heading(difference(projection_.vertices[j], projection_.vertices[i]));
    };
    const bool open = !projection_.rays.empty();
    if (n == 1 && !open) return {0, -1};
    const Pixel before = open && i == 0 ? heading(projection_.rays.front()) : edge((i + n - 1) % n);
    const Pixel after = open && i + 1 == n ? heading(projection_.rays.back()) : edge((i + 1) % n);
    return -1 * bisector(after, before);
  }

  // Beside the vertex, and outside the projection if the frame allows. Left out if it has no room.
  void draw_label(std::size_t i) {
    const PlanePoint& z = projection_.vertices[i];
    const auto entry = [&](std::size_t k) {
      return number_label(z[k], digits_to_distinguish(window_.low[k], window_.high[k]));
    };
    const std::string label = fmt::format("({}, {})", entry(0), entry(1));
    const Pixel half{drawn_width(label, 10) / 2, 6};
    const Pixel away = outward(i);
    std::array<Pixel, 8> ways = {
        {{0, -1}, {0, 1}, {1, 0}, {-1, 0}, {1, -1}, {-1, -1}, {1, 1}, {-1, 1}}};
    const auto outwardness = [&](Pixel way) {
      return std::round(100 * (way.x * away.x + way.y * away.y) / std::hypot(way.x, way.y));
    };
    std::ranges::stable_sort(ways, std::greater(), outwardness);
    for (const Pixel way : ways) {
      Pixel centre = vertices_[i] + Pixel{way.x * (half.x + (way.y == 0 ? 6 : 1)), way.y * 11};
      centre.x =
          std::min(std::max(centre.x, frame_.low.x + half.x + 2), frame_.high.x - half.x - 2);
      const Box box{centre - half, centre + half};
      if (std::ranges::any_of(taken_, [&](Box b) { return b.meets(box); })) continue;
      taken_.push_back(box);
      return drawing_.text(centre + Pixel{0, 3.5}, label, {10, Anchor::middle});
    }
  }

  static std::string pair_in_full(std::string_view noun, const PlanePoint& z) {
    return fmt::format("{} ({}, {})", noun, number_in_full(z[0]), number_in_full(z[1]));
  }

  static constexpr double kStroke = 1.8;

  const Polygon& projection_;
  Pixel size_;  // of the frame
  Palette palette_;
  Window window_;
  Scale x_;
  Scale y_;
  Box frame_;
  std::vector<Pixel> vertices_;
  std::vector<Box> taken_;  // by edges, dots and labels
  Drawing drawing_;
};

}  // namespace

Drawing draw_projection(const Polygon& projection, const std::array<std::string, 2>& names,
                        const Palette& palette, bool is_large) {
  return ProjectionChart(projection, palette, is_large ? kLargeFrame : kSmallFrame).draw(names);
}

}  // namespace optface
