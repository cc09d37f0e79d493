#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "optface/io/plot/charts.hpp"
#include "optface/io/plot/scale.hpp"

namespace optface {
namespace {

constexpr double kWidestName = 220;
constexpr double kTrack = 220;    // the length of the scale
constexpr double kOverhang = 14;  // beyond each end of it, for the arrows of open ranges
constexpr double kColumnGap = 36;
constexpr double kHeadroom = 30;  // for the tick labels and the remark on them
constexpr std::size_t kFewRows = 40;
constexpr int kRangeTicks = 7;

// A bar, or without one the heading of its group.
struct ChartRow {
  const BarGroup* group;
  const Bar* bar = nullptr;
};

// With as many ticks as have room for their labels.
Scale linear_scale(const Rational& low, const Rational& high) {
  for (int count = kRangeTicks;; --count) {
    Scale scale = Scale::linear(low, high, count);
    const auto overlap = [](const Tick& a, const Tick& b) {
      return drawn_width(a.label + b.label, 10) / 2 + 4 > (b.position - a.position) * kTrack;
    };
    if (count == 3 || std::ranges::adjacent_find(scale.ticks(), overlap) == scale.ticks().end())
      return scale;
  }
}

// Logarithmic if more than a quarter of the bars would be too near zero to see.
Scale common_scale(const std::vector<ChartRow>& rows, bool from_zero) {
  std::vector<Rational> ends(from_zero ? 1 : 0);
  std::vector<Rational> sizes;
  Range open;  // the farthest points at which an arrow starts to the left, and to the right
  for (const ChartRow& row : rows) {
    if (row.bar == nullptr || !row.bar->range) continue;
    const auto& [lower, upper] = *row.bar->range;
    if (lower) ends.push_back(*lower);
    if (upper) ends.push_back(*upper);
    if (upper && !lower) open.lower = std::min(*upper, open.lower.value_or(*upper));
    if (lower && !upper) open.upper = std::max(*lower, open.upper.value_or(*lower));
    const Rational size = std::max(abs(lower.value_or(0)), abs(upper.value_or(0)));
    if (!size.is_zero()) sizes.push_back(size);
  }
  if (ends.empty()) ends.emplace_back();
  auto [low, high] = std::ranges::minmax(ends);
  if (low == high) {
    const Rational room = low.is_zero() ? 1 : abs(low);
    return linear_scale(low - room, high + room);
  }
  std::sort(sizes.begin(), sizes.end());
  const bool is_linear = 100 * sizes[sizes.size() / 4] >= high - low;
  const Rational arrow = (high - low) / 4;
  if (open.lower) low = std::min(low, *open.lower - arrow);
  if (open.upper) high = std::max(high, *open.upper + arrow);
  return is_linear ? linear_scale(low, high)
                   : Scale::logarithmic(low, high, sizes[sizes.size() / 10], kRangeTicks + 1);
}

class RangeChart {
 public:
  RangeChart(const std::vector<BarGroup>& groups, const Palette& palette)
      : rows_(rows_of(groups)),
        stems_(std::ranges::all_of(rows_, is_one_number)),
        pitch_(rows_.size() <= kFewRows / 2 ? 20
               : rows_.size() <= kFewRows   ? 16
                                            : 13),
        scale_(common_scale(rows_, stems_)),
        palette_(palette) {
    for (const ChartRow& row : rows_) {
      if (row.bar == nullptr) continue;
      name_width_ = std::max(name_width_, std::min(drawn_width(row.bar->name), kWidestName));
      for (const std::string& label : end_labels(*row.bar)) {
        number_width_ = std::max(number_width_, drawn_width(label, 10) + 10);
      }
    }
  }

  Drawing draw(const Drawing& inset) const {
    const double stride = width() + kColumnGap;
    const auto inset_rows = static_cast<std::size_t>(
        inset.extent().y == 0 ? 0 : std::ceil((inset.extent().y + kHeadroom) / pitch_));
    const std::size_t slots = rows_.size() + inset_rows;
    // A little taller than wide, as a page is.
    const auto fitting =
        static_cast<std::size_t>(std::ceil(std::sqrt(slots * pitch_ / stride / 1.5)));
    const std::size_t columns = std::max<std::size_t>(fitting, inset_rows > 0 ? 2 : 1);
    const std::size_t height = std::max((slots + columns - 1) / columns, kFewRows);

    Drawing chart;
    std::size_t first = 0;
    for (std::size_t c = 0; c < columns && first < rows_.size(); ++c) {
      const bool is_last = c + 1 == columns;
      std::size_t end = is_last ? rows_.size() : std::min(first + height, rows_.size());
      if (rows_[end - 1].bar == nullptr) --end;  // a heading stays with its bars
      chart.insert(draw_column(first, end), {c * stride, is_last ? inset_rows * pitch_ : 0});
      first = end;
    }
    if (inset_rows > 0) chart.insert(inset, {(columns - 1) * stride, 0});
    return chart;
  }

 private:
  static std::vector<ChartRow> rows_of(const std::vector<BarGroup>& groups) {
    std::vector<ChartRow> rows;
    for (const BarGroup& group : groups) {
      if (!group.heading.empty()) rows.push_back({&group, nullptr});
      for (const Bar& bar : group.bars) rows.push_back({&group, &bar});
    }
    return rows;
  }

  static bool is_one_number(const ChartRow& row) {
    if (row.bar == nullptr) return true;
    const std::optional<Range>& range = row.bar->range;
    return range && range->lower && range->lower == range->upper;
  }

  static std::array<std::string, 2> end_labels(const Bar& bar) {
    if (!bar.range) return {"?", "?"};
    const auto& [lower, upper] = *bar.range;
    const int digits = lower && upper ? digits_to_distinguish(*lower, *upper) : 4;
    return {lower ? number_label(*lower, digits) : "−∞",
            upper ? number_label(*upper, digits) : "∞"};
  }

  static std::string tooltip(const Bar& bar) {
    if (!bar.range) return bar.name + ": not known";
    const auto& [lower, upper] = *bar.range;
    if (lower && lower == upper) return bar.name + ": " + number_in_full(*lower);
    return fmt::format("{}: {} to {}", bar.name, lower ? number_in_full(*lower) : "-infinity",
                       upper ? number_in_full(*upper) : "infinity");
  }

  double x_at(double position) const { return name_width_ + 8 + kOverhang + position * kTrack; }
  double x_of(const Rational& value) const { return x_at(scale_.position(value)); }
  double width() const { return x_at(1) + kOverhang + (stems_ ? 1 : 2) * number_width_; }

  Drawing draw_column(std::size_t first, std::size_t end) const {
    const std::string& heading = rows_[first].group->heading;
    const bool continues = rows_[first].bar != nullptr && !heading.empty();
    Drawing column;
    draw_scale(column, kHeadroom + (end - first + (continues ? 1 : 0)) * pitch_);
    double y = kHeadroom - pitch_ / 2;
    if (continues) draw_heading(column, heading + " (continued)", y += pitch_);
    for (std::size_t r = first; r < end; ++r) {
      if (rows_[r].bar != nullptr) {
        draw_row(column, *rows_[r].bar, y += pitch_);
      } else {
        draw_heading(column, rows_[r].group->heading, y += pitch_);
      }
    }
    return column;
  }

  void draw_heading(Drawing& column, const std::string& heading, double y) const {
    const double half = std::min(pitch_ / 2, 8.0);
    column.rectangle({{0, y - half}, {width(), y + half}}, "#f0f0f0");
    column.text({4, y + 3.5}, heading, {.size = 10});
  }

  void draw_scale(Drawing& column, double bottom) const {
    const double baseline = kHeadroom - 6;
    std::vector<Box> labels;
    for (const Tick& tick : scale_.ticks()) {
      const double x = x_at(tick.position);
      column.path({{x, kHeadroom - 3}, {x, bottom}}, tick.is_zero ? "#aaaaaa" : kGridGrey);
      const double half = drawn_width(tick.label, 10) / 2;
      const Box label{{x - half, 0}, {x + half, 1}};
      if (std::ranges::any_of(labels, [&](Box b) { return b.meets(label); })) continue;
      labels.push_back(label);
      column.text({x, baseline}, tick.label, {10, Anchor::middle, kGrey});
    }
    if (!scale_.remark().empty()) {
      column.text({x_at(0.5), baseline - 14}, scale_.remark(), {10, Anchor::middle, kGrey});
    }
    const TextStyle heading{10, Anchor::end, kGrey};
    if (!stems_) column.text({width() - number_width_, baseline}, "min", heading);
    column.text({width(), baseline}, stems_ ? "value" : "max", heading);
    column.path({{0, bottom}, {width(), bottom}}, "#aaaaaa");
  }

  void draw_row(Drawing& column, const Bar& bar, double y) const {
    column.begin_group("range", tooltip(bar));
    column.text({name_width_, y + 3.8}, shortened(bar.name, kWidestName), {.anchor = Anchor::end});
    if (!bar.range) {
      column.text({x_at(0.5), y + 3.5}, "not known", {10, Anchor::middle, kAlarm});
    } else if (stems_) {
      column.path({{x_of(0), y}, {x_of(*bar.range->lower), y}}, palette_.strong);
      column.dot({x_of(*bar.range->lower), y}, 3.5, palette_.strong);
    } else {
      draw_bar(column, *bar.range, y);
    }
    const std::array<std::string, 2> labels = end_labels(bar);
    if (!stems_) column.text({width() - number_width_, y + 3.5}, labels[0], {10, Anchor::end});
    column.text({width(), y + 3.5}, labels[1], {10, Anchor::end});
    column.end_group();
  }

  void draw_bar(Drawing& column, const Range& range, double y) const {
    constexpr double kThinnest = 2;
    const double half = pitch_ / 5;
    const double arrow = 4 + half;
    const double left = range.lower ? x_of(*range.lower) : x_at(0) - kOverhang + arrow - 1;
    const double right = range.upper ? x_of(*range.upper) : x_at(1) + kOverhang - arrow + 1;
    const double extra = std::max(kThinnest - (right - left), 0.0) / 2;
    const double girth = range.lower && range.upper ? half : half / 2;
    column.rectangle({{left - extra, y - girth}, {right + extra, y + girth}}, palette_.strong);
    if (!range.lower) column.arrowhead({x_at(0) - kOverhang, y}, {-1, 0}, arrow, palette_.strong);
    if (!range.upper) column.arrowhead({x_at(1) + kOverhang, y}, {1, 0}, arrow, palette_.strong);
    if (!range.lower != !range.upper) {
      const double end = range.lower ? left : right;
      column.path({{end, y - half}, {end, y + half}}, palette_.strong, kThinnest);
    }
  }

  std::vector<ChartRow> rows_;
  bool stems_;
  double pitch_;
  Scale scale_;
  Palette palette_;
  double name_width_ = 0;
  double number_width_ = 40;
};

}  // namespace

Drawing draw_ranges(const std::vector<BarGroup>& groups, const Drawing& inset,
                    const Palette& palette) {
  return groups.empty() ? inset : RangeChart(groups, palette).draw(inset);
}

}  // namespace optface
