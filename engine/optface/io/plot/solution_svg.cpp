#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "optface/io/plot/charts.hpp"
#include "optface/io/plot/scale.hpp"
#include "optface/io/plot/solution_svg.hpp"
#include "optface/io/write/listing.hpp"
#include "optface/io/write/snap_notice.hpp"
#include "optface/io/write/text_layout.hpp"
#include "optface/model/solved_stages.hpp"

namespace optface {
namespace {

// Blue and vermilion, which stay apart for colour-blind readers.
constexpr Palette kPrimalPalette{"#0b62a4", "#d3e4f2"};
constexpr Palette kDualPalette{"#c4530a", "#f8e0cf"};
// A chart of more bars than the first keeps only the widest, about a page of them.
constexpr std::size_t kMostBars = 1000;
constexpr std::size_t kWidestBars = 200;

std::string generators_in_words(const Integer& vertices, std::size_t rays, bool complete) {
  const std::string brief = vertices.bits() < 50 ? counted(vertices, "vertex", "vertices")
                                                 : "about " + number_label(vertices) + " vertices";
  return (complete ? "" : "at least ") + brief + (rays == 0 ? "" : ", " + counted(rays, "ray"));
}

class SetFigure {
 public:
  SetFigure(const LinearProgram& program, const OptimalSet& set)
      : program_(program),
        set_(set),
        is_primal_(set.side == Side::primal),
        noun_(is_primal_ ? "variable" : "price") {}

  Drawing draw() const {
    const Palette& palette = is_primal_ ? kPrimalPalette : kDualPalette;
    Drawing figure;
    figure.text({0, 13}, is_primal_ ? "Optimal solutions" : "Shadow prices",
                {.size = 13, .colour = palette.strong, .bold = true});
    figure.text({0, 30}, set_in_words());
    if (!set_.summary) return figure;

    const bool is_large = set_.projection && set_.polygon;
    Drawing inset;
    if (set_.polygon) {
      const Axes& axes = set_.polygon->axes;
      inset = draw_projection(*set_.polygon, {name(axes[0]), name(axes[1])}, palette, is_large);
    }
    std::vector<BarGroup> groups = set_.summary->dimension == 0 ? values() : ranges_by_block();
    const std::size_t dropped = keep_widest_bars(groups);
    double top = 40;
    if (dropped > 0) {
      figure.text({0, 46},
                  fmt::format("The {} {} are drawn. Left out: {}.", kWidestBars,
                              set_.summary->dimension == 0 ? "largest values" : "widest ranges",
                              counted(dropped, noun_)),
                  {.bold = true});
      top += 16;
    }
    if (is_large) {
      figure.insert(std::exchange(inset, {}), {0, top});
      top = std::ceil(figure.extent().y) + 8;
    }
    figure.insert(draw_ranges(groups, inset, palette), {0, top});
    if (has_long_numbers(groups)) {
      figure.text({0, figure.extent().y + 16}, "Decimals may be rounded.",
                  {.size = 10, .colour = kGrey});
    }
    return figure;
  }

 private:
  const std::string& name(std::size_t i) const { return coordinate_name(program_, set_.side, i); }

  std::string set_in_words() const {
    if (!set_.summary) return "Whether they are unique is not known.";
    const Summary& summary = *set_.summary;
    const std::string all = counted(set_.base.size(), noun_);
    if (summary.dimension == 0) {
      const auto zeros = std::count(set_.base.begin(), set_.base.end(), 0);
      if (zeros == 0 || set_.only) return "Unique.";
      return fmt::format("Unique. Not drawn: {} of {}, at 0.", with_commas(zeros), all);
    }
    std::string text =
        fmt::format("{} of {} var{}. Dimension {}", with_commas(summary.varying.size()), all,
                    summary.varying.size() == 1 ? "ies" : "y", with_commas(summary.dimension));
    if (set_.blocks) {
      const bool complete = std::ranges::all_of(*set_.blocks, &Block::complete);
      text += "; " + generators_in_words(set_.vertex_count(), set_.ray_count(), complete);
    }
    if (!summary.lines.empty()) text += ", " + counted(summary.lines.size(), "line");
    if (block_count() > 1) text += ", in " + counted(block_count(), "independent block");
    return text + '.';
  }

  std::vector<BarGroup> values() const {
    BarGroup group;
    for (const std::size_t i : set_.shown()) {
      const Rational& value = set_.base[i];
      if (!value.is_zero() || set_.only) group.bars.push_back({name(i), Range{value, value}});
    }
    return {std::move(group)};
  }

  std::size_t block_count() const {
    if (set_.shapes) return set_.shapes->size();
    return set_.blocks ? set_.blocks->size() : 0;
  }

  std::string block_heading(std::size_t b) const {
    if (set_.shapes) {
      const BlockShape& shape = (*set_.shapes)[b];
      return fmt::format("Block {}: dimension {}; {}", b + 1, shape.dimension,
                         shape.facets > 0 ? counted(shape.facets, "facet") : "unfinished");
    }
    const Block& block = (*set_.blocks)[b];
    return fmt::format(
        "Block {}: dimension {}; {}", b + 1, block.dimension(),
        generators_in_words(block.vertex_count(), block.rays.size(), block.complete));
  }

  // Each coordinate once: with the one block that moves it, or else in one of two last groups.
  std::vector<BarGroup> ranges_by_block() const {
    const std::size_t count = block_count();
    const std::size_t several = count;
    const std::size_t none = count + 1;
    std::vector<BarGroup> groups(count + 2);
    std::vector<std::size_t> group_of(set_.base.size(), none);
    for (std::size_t b = 0; b < count; ++b) {
      const auto& moved =
          set_.shapes ? (*set_.shapes)[b].coordinates : (*set_.blocks)[b].coordinates;
      for (const std::size_t i : moved) group_of[i] = group_of[i] == none ? b : several;
      groups[b].heading = block_heading(b);
    }
    groups[several].heading = "Moved by several blocks";
    if (set_.blocks || set_.shapes) groups[none].heading = "Moved by lines alone";

    const std::vector<std::size_t>& varying = set_.summary->varying;
    for (const std::size_t k : set_.shown_places()) {
      groups[group_of[varying[k]]].bars.push_back(
          {name(varying[k]), set_.ranges ? (*set_.ranges)[k] : std::nullopt});
    }
    if (!set_.only) return groups;
    BarGroup& constant = groups.emplace_back(BarGroup{"The same in every optimum", {}});
    for (const std::size_t i : *set_.only) {
      const Rational& value = set_.base[i];
      if (!set_.summary->place_of(i)) constant.bars.push_back({name(i), Range{value, value}});
    }
    return groups;
  }

  bool has_long_numbers(const std::vector<BarGroup>& groups) const {
    const auto is_long = [](const PlanePoint& z) { return !is_short(z[0]) || !is_short(z[1]); };
    for (const BarGroup& group : groups) {
      for (const auto& [name, range] : group.bars) {
        if (range && is_long({range->lower.value_or(0), range->upper.value_or(0)})) return true;
      }
    }
    return set_.polygon && std::ranges::any_of(set_.polygon->vertices, is_long);
  }

  // Open ranges come first, and unknown ones last. Single values go by their size.
  static std::pair<int, Rational> prominence(const Bar& bar) {
    if (!bar.range) return {0, 0};
    const auto& [lower, upper] = *bar.range;
    if (!lower || !upper) return {3, 0};
    return lower == upper ? std::pair(1, abs(*lower)) : std::pair(2, *upper - *lower);
  }

  // Keeps their order, and leaves no empty group. Returns how many bars were dropped.
  static std::size_t keep_widest_bars(std::vector<BarGroup>& groups) {
    std::vector<std::pair<int, Rational>> keys;
    for (const BarGroup& group : groups) {
      for (const Bar& bar : group.bars) keys.push_back(prominence(bar));
    }
    std::vector<std::size_t> order(keys.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order,
                             [&](std::size_t a, std::size_t b) { return keys[a] > keys[b]; });
    if (order.size() > kMostBars) order.resize(kWidestBars);
    std::ranges::sort(order);

    std::size_t place = 0;
    for (BarGroup& group : groups) {
      for (Bar& bar : std::exchange(group.bars, {})) {
        if (std::ranges::binary_search(order, place++)) group.bars.push_back(std::move(bar));
      }
    }
    std::erase_if(groups, [](const BarGroup& group) { return group.bars.empty(); });
    return keys.size() - order.size();
  }

  const LinearProgram& program_;
  const OptimalSet& set_;
  bool is_primal_;
  std::string_view noun_;
};

// " · within 1% · then max x".
std::string stages_in_words(const Stages& stages) {
  std::string words = stages.within ? " · within " + stages.within->text : "";
  for (const Objective& objective : stages.then) words += " · then " + objective.text;
  return shortened(words, 400);
}

std::string outcome_in_words(const LinearProgram& program, const Solution& solution) {
  const char* extreme = program.sense == Sense::minimize ? "minimum" : "maximum";
  switch (solution.outcome) {
    case Outcome::infeasible: return "Infeasible: no point satisfies all constraints and bounds";
    case Outcome::unbounded:
      if (solution.stages) return "Unbounded: a later objective has no optimum";
      return fmt::format("Unbounded: the objective has no {}", extreme);
    case Outcome::unknown: return "No optimal value is known yet";
    case Outcome::optimal: break;
  }
  return fmt::format(
      "Optimal value ({}): {}", extreme,
      (is_short(solution.objective) ? "" : "about ") + number_label(solution.objective, 12));
}

}  // namespace

std::string solution_svg(const LinearProgram& program, const Solution& solution) {
  constexpr double kMargin = 16;
  const std::string title = (program.name.empty() ? "" : shortened(program.name, 300) + " · ") +
                            outcome_in_words(program, solution) +
                            (solution.stages ? stages_in_words(solution.stages->asked) : "");
  Drawing page;
  page.text({0, 12}, title, {.size = 14, .bold = true});
  if (solution.stop != StopReason::none) {
    page.text({0, 32},
              fmt::format("INCOMPLETE: {}. What is drawn is true, but it is not all.",
                          Stopped(solution.stop).what()),
              {.size = 12, .colour = kAlarm, .bold = true});
  }
  for (std::string notice :
       {std::string(program.is_relaxed ? kRelaxationNotice : ""), snap_notice(program.snapped)}) {
    if (notice.empty()) continue;
    notice.pop_back();  // its line end
    page.text({0, std::ceil(page.extent().y) + 14}, notice);
  }
  for (const std::optional<OptimalSet>* set : {&solution.primal, &solution.dual}) {
    if (*set) page.insert(SetFigure(program, **set).draw(), {0, std::ceil(page.extent().y) + 12});
  }
  return page.document(title, kMargin);
}

}  // namespace optface
