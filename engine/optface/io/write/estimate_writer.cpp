#include "optface/io/write/estimate_writer.hpp"

#include <fmt/format.h>

#include <array>

#include "optface/io/write/polyhedron_writer.hpp"
#include "optface/io/write/snap_notice.hpp"
#include "optface/io/write/stop_marks.hpp"
#include "optface/io/write/text_layout.hpp"
#include "optface/model/solution.hpp"

namespace optface {
namespace {

const char* status_of(Outcome outcome) {
  constexpr std::array kWords = {"optimal", "infeasible", "unbounded", "unknown"};
  return kWords[static_cast<std::size_t>(outcome)];
}

// "1,230,000", or cut to three digits as "1.23e45".
std::string rough_count(const Integer& count) {
  const std::string digits = count.to_string();
  if (digits.size() <= 15) return with_commas(count);
  return fmt::format("{}.{}e{}", digits[0], digits.substr(1, 2), digits.size() - 1);
}

std::string rough_time(double seconds) {
  struct Unit {
    double seconds;
    const char* name;
  };
  constexpr std::array<Unit, 4> kUnits = {
      {{60, "minutes"}, {3600, "hours"}, {86'400, "days"}, {31'557'600, "years"}}};
  Unit unit{1, "s"};
  for (const Unit& larger : kUnits) {
    if (seconds >= 2 * larger.seconds) unit = larger;
  }
  const double x = seconds / unit.seconds;
  if (x >= 10 && x < 1e4) return fmt::format("{:.0f} {}", x, unit.name);
  return fmt::format("{:.2g} {}", std::max(x, 0.001), unit.name);
}

template <class Number, class Show>
std::string forecast_text(const Forecast<Number>& x, const Show& show) {
  if (!x.high) return fmt::format("probably {} or more, with no upper bound known", show(x.low));
  const std::string range = fmt::format("probably between {} and {}", show(x.low), show(*x.high));
  return x.likely ? fmt::format("about {}, {}", show(*x.likely), range) : range;
}

std::string count_text(const CountEstimate& count) {
  if (count.is_exact) return "exactly " + with_commas(count.at_least);
  const std::string certain = "at least " + rough_count(count.at_least);
  if (!count.forecast.high && count.forecast.low == count.at_least) {
    return certain + ", with no upper bound known";
  }
  return forecast_text(count.forecast, rough_count) + "; certainly " + certain;
}

template <class Number, class Show>
std::string forecast_members(const Forecast<Number>& x, const Show& show) {
  const auto or_null = [&](const std::optional<Number>& y) { return y ? show(*y) : "null"; };
  return fmt::format(R"("likely": {}, "low": {}, "high": {})", or_null(x.likely), show(x.low),
                     or_null(x.high));
}

std::string counts_json(const CountEstimates& counts, const std::string& indent) {
  const auto quoted = [](const Integer& x) { return '"' + x.to_string() + '"'; };
  const auto member = [&](const CountEstimate& x) {
    return fmt::format(R"({}"{}": {{"exact": {}, {}, "at_least": {}}})", indent, plural_of(x.kind),
                       x.is_exact, forecast_members(x.forecast, quoted), quoted(x.at_least));
  };
  return joined(counts, member, ",\n");
}

}  // namespace

std::string estimate_text(const Estimate& estimate) {
  std::string text = estimate.is_exact()
                         ? "The counts are exact: counting finished within the budget.\n"
                         : "This is an ESTIMATE: counting did not finish within the budget.\n";
  if (estimate.is_relaxed) text += kRelaxationNotice;
  text += snap_notice(estimate.snapped);
  if (estimate.outcome) text += fmt::format("status: {}\n", status_of(*estimate.outcome));
  const auto add = [&](const char* side, const CountEstimates& counts) {
    for (const CountEstimate& count : counts) {
      text += fmt::format("{}{}: {}\n", side, plural_of(count.kind), count_text(count));
    }
  };
  add("", estimate.rows);
  add("primal ", estimate.primal);
  add("dual ", estimate.dual);
  const Forecast<double>& seconds = estimate.seconds;
  text += fmt::format("time to {}, on one thread: {}\n",
                      estimate.includes_writing ? "write the answer" : "count",
                      seconds.high == seconds.low ? rough_time(seconds.low) + ", as measured"
                                                  : forecast_text(seconds, rough_time));
  if (estimate.stop != StopReason::none) {
    text +=
        fmt::format("INCOMPLETE ({}): the estimate was cut short\n", Stopped(estimate.stop).what());
  }
  return text;
}

std::string estimate_json(const Estimate& estimate) {
  std::string text = "{\n  \"format\": \"optface-estimate\",\n  \"version\": 1" +
                     snapped_json(estimate.snapped) + ",\n";
  if (estimate.is_relaxed) text += "  \"relaxed\": true,\n";
  if (estimate.outcome)
    text += fmt::format("  \"status\": \"{}\",\n", status_of(*estimate.outcome));
  text += fmt::format("  \"estimate\": {{\n    \"exact\": {},\n", estimate.is_exact());
  if (!estimate.rows.empty()) text += counts_json(estimate.rows, "    ") + ",\n";
  const auto add_side = [&](const char* side, const CountEstimates& counts) {
    if (counts.empty()) return;
    text += fmt::format("    \"{}\": {{\n{}\n    }},\n", side, counts_json(counts, "      "));
  };
  add_side("primal", estimate.primal);
  add_side("dual", estimate.dual);
  const auto number = [](double x) { return fmt::format("{:.3g}", x); };
  text += fmt::format("    \"seconds\": {{{}, \"includes_writing\": {}}}\n  }},\n",
                      forecast_members(estimate.seconds, number), estimate.includes_writing);
  if (estimate.stop != StopReason::none) {
    text += fmt::format("  \"stopped\": \"{}\",\n", stop_word(estimate.stop));
  }
  return text + fmt::format("  \"complete\": {}\n}}\n", estimate.stop == StopReason::none);
}

}  // namespace optface
