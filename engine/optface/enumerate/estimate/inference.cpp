#include "optface/enumerate/estimate/inference.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <limits>
#include <numbers>
#include <numeric>
#include <set>

namespace optface {
namespace {

double log_of_sum(double a, double b) {
  return std::max(a, b) + std::log1p(std::exp(-std::abs(a - b)));
}

struct ProbeMean {
  LogEstimate mean;
  double effective;  // the number of equal weights that would be as informative
};

// The mean weight, where that of a vertex with fewer zeros counts as nothing. Large weights are
// rare, so a sample's mean is more often too low than too high.
std::optional<ProbeMean> mean_weight(std::span<const Probe> probes, std::size_t least_zeros) {
  std::vector<double> logs;
  for (const Probe& probe : probes) {
    if (probe.zeros.size() >= least_zeros) logs.push_back(probe.log_weight);
  }
  if (logs.empty()) return std::nullopt;
  const double most = std::ranges::max(logs);
  double sum = 0;
  double squares = 0;
  for (const double x : logs) {
    sum += std::exp(x - most);
    squares += std::exp(2 * (x - most));
  }
  const auto n = static_cast<double>(probes.size());
  const double effective = sum * sum / squares;
  const double error = std::sqrt(std::max(0.0, 1 / effective - 1 / n)) + 1 / n;
  return ProbeMean{{most + std::log(sum / n), 2.5 * error, 3.5 * error}, effective};
}

// The first quarter of a walk still depends on its start.
std::span<const WalkRecord::Visit> settled(const std::vector<WalkRecord::Visit>& visits) {
  return std::span(visits).subspan(visits.size() / 4);
}

// Each walk gives an estimate of the inverse of the count, and their spread gives the error.
std::optional<LogEstimate> light_vertices(const WalkRecord& record) {
  constexpr std::size_t kLeastRecaptures = 3;  // of each walk
  constexpr std::size_t kWalksExcused = 2;
  constexpr double kUnseenError = 0.15;  // for slow mixing, which all walks may share
  std::array<double, 1U << WalkRecord::kWalks> by_walks{};
  for (const auto& [vertex, sighting] : record.seen) {
    if (record.is_light(sighting.zeros)) ++by_walks[sighting.walks];
  }
  double sum = 0;
  double squares = 0;
  std::size_t lonely = 0;
  for (std::size_t walk = 0; walk < WalkRecord::kWalks; ++walk) {
    std::size_t others = 0;
    for (std::size_t k = 0; k < WalkRecord::kWalks; ++k) {
      if (record.starts[k] != record.starts[walk]) others |= std::size_t{1} << k;
    }
    double marked = 0;
    for (std::size_t walks = 0; walks < by_walks.size(); ++walks) {
      if ((walks & others) != 0) marked += by_walks[walks];
    }
    double weight = 0;
    double recaptured = 0;
    std::size_t recaptures = 0;
    for (const WalkRecord::Visit& visit : settled(record.visits[walk])) {
      const WalkRecord::Sighting sighting = record.seen.at(visit.vertex);
      if (!record.is_light(sighting.zeros)) continue;
      weight += visit.weight;
      if ((sighting.walks & others) == 0) continue;
      recaptured += visit.weight;
      ++recaptures;
    }
    if (recaptures < kLeastRecaptures) ++lonely;
    const double inverse = recaptures == 0 ? 0 : recaptured / weight / marked;
    sum += inverse;
    squares += inverse * inverse;
  }
  if (lonely > kWalksExcused) return std::nullopt;
  constexpr double kCount = WalkRecord::kWalks;
  // A meeting counts for both its walks, which doubles the variance.
  const double variance = 2 * std::max(0.0, kCount * squares / (sum * sum) - 1) / (kCount - 1);
  const double error = 2.5 * std::sqrt(variance) + kUnseenError;
  return LogEstimate{std::log(kCount / sum), error, error};
}

// Those that few walks have seen tell how many none has (Chao 1987).
std::optional<LogEstimate> heavy_vertices(const WalkRecord& record) {
  std::array<double, WalkRecord::kWalks + 1> seen_by{};
  for (const auto& [vertex, sighting] : record.seen) {
    if (!record.is_light(sighting.zeros)) ++seen_by[std::popcount(sighting.walks)];
  }
  const double seen = std::accumulate(seen_by.begin(), seen_by.end(), 0.0);
  if (seen == 0) return std::nullopt;
  const double all = seen + seen_by[1] * (seen_by[1] - 1) / (2 * seen_by[2] + 2);
  const double below = std::log(all / seen);
  return LogEstimate{std::log(all), std::min(below, 1.0), 0.5 + below / 2};
}

// The weights must not rest on a few probes. Probes towards typical vertices must not weigh more
// than any free one, or these are the vertices that free probes miss. And the probes' own vertices
// must not be very degenerate, since those attract nearly all.
bool probes_reach_all(const VertexSample& sample, const ProbeMean& all) {
  constexpr double kLeastEffective = 4;
  constexpr double kMostExcess = 0.7;
  if (all.effective < kLeastEffective || sample.checks.empty()) return false;
  const double most = std::ranges::max(sample.probes, {}, &Probe::log_weight).log_weight;
  const auto is_beyond = [&](const Probe& check) { return check.log_weight > most + kMostExcess; };
  const auto is_far_from_simple = [&](const Probe& probe) {
    return 2 * probe.zeros.size() > 3 * sample.dimension;
  };
  const auto holds_for_many = [](const std::vector<Probe>& probes, const auto& test) {
    return 3 * static_cast<std::size_t>(std::ranges::count_if(probes, test)) > probes.size();
  };
  return !holds_for_many(sample.checks, is_beyond) &&
         !holds_for_many(sample.probes, is_far_from_simple);
}

// Bennett's acceptance ratio (1976), for checks at uniformly random vertices. Their weights are
// distributed as those of free probes, tilted by the weight over the count. So the count is where
// the two samples overlap alike, and it is known as well as they overlap.
std::optional<LogEstimate> bridged_mean(const VertexSample& sample) {
  constexpr double kLeastOverlap = 1;
  constexpr double kUnseenError = 0.3;  // for slow mixing, and the noise in the checks' weights
  if (sample.probes.empty() || sample.checks.empty()) return std::nullopt;
  const auto probes = static_cast<double>(sample.probes.size());
  const auto checks = static_cast<double>(sample.checks.size());
  const auto overlap = [&](const std::vector<Probe>& side, double sign, double value) {
    double sum = 0;
    for (const Probe& x : side) {
      sum += 1 / (1 + std::exp(sign * (value - x.log_weight + std::log(probes / checks))));
    }
    return sum;
  };
  double low = 0;
  double high = 50 + std::ranges::max(sample.checks, {}, &Probe::log_weight).log_weight;
  while (high - low > 1e-3) {
    const double middle = (low + high) / 2;
    (overlap(sample.probes, 1, middle) > overlap(sample.checks, -1, middle) ? low : high) = middle;
  }
  const double shared = overlap(sample.probes, 1, low);
  if (shared < kLeastOverlap) return std::nullopt;
  const double error = 2 / std::sqrt(shared) + kUnseenError;
  return LogEstimate{low, error, error + kUnseenError};
}

// The smallest interval that holds both, around the value of the narrower.
LogEstimate covering(const LogEstimate& a, const LogEstimate& b) {
  const double value = a.below + a.above < b.below + b.above ? a.value : b.value;
  return {value, value - std::min(a.value - a.below, b.value - b.below),
          std::max(a.value + a.above, b.value + b.above) - value};
}

}  // namespace

LogEstimate product_of(const LogEstimate& a, const LogEstimate& b) {
  return {a.value + b.value, std::hypot(a.below, b.below), std::hypot(a.above, b.above)};
}

LogEstimate sum_of(const LogEstimate& a, const LogEstimate& b) {
  const double value = log_of_sum(a.value, b.value);
  const double low = log_of_sum(a.value - a.below, b.value - b.below);
  if (!a.has_upper_bound() || !b.has_upper_bound()) return LogEstimate::at_least(low);
  return {value, value - low, log_of_sum(a.value + a.above, b.value + b.above) - value};
}

VertexInference infer_vertices(const VertexSample& sample) {
  const auto& [dimension, probes, walks, checks] = sample;
  std::set<std::vector<std::uint64_t>> probed;
  for (const Probe& probe : probes) {
    probed.emplace(probe.zeros.key().begin(), probe.zeros.key().end());
  }
  VertexInference result{.seen = std::max({std::size_t{1}, probed.size(), walks.seen.size()})};
  const double log_seen = std::log(static_cast<double>(result.seen));
  const bool has_heavy = walks.heavy_from < std::numeric_limits<std::size_t>::max();
  double weight = 0;
  double seconds = 0;
  double degenerate = 0;
  for (const auto& visits : walks.visits) {
    for (const WalkRecord::Visit& visit : visits) {
      weight += visit.weight;
      seconds += visit.weight * visit.seconds;
      if (walks.seen.at(visit.vertex).zeros > dimension) degenerate += visit.weight;
    }
  }
  if (weight > 0 && !has_heavy) result.seconds_each = seconds / weight;
  result.is_degenerate = 10 * degenerate > weight;

  result.count = LogEstimate::at_least(log_seen);
  const std::optional<ProbeMean> all = mean_weight(probes, 0);
  if (all && probes_reach_all(sample, *all) && all->mean.value + all->mean.above >= log_seen) {
    result.count = all->mean;
  } else if (const auto bridged = bridged_mean(sample);
             bridged && result.seconds_each && !result.is_degenerate) {
    result.count = *bridged;
  } else if (all) {
    result.count.value = std::max(log_seen, all->mean.value - std::numbers::ln10);
  }

  std::optional<LogEstimate> heavy = heavy_vertices(walks);
  const std::optional<ProbeMean> heavy_probed = mean_weight(probes, walks.heavy_from);
  if (heavy_probed && (!heavy || heavy_probed->mean.value > heavy->value))
    heavy = heavy_probed->mean;
  const std::optional<LogEstimate> light = light_vertices(walks);
  if (light) {
    constexpr double kRoomForHidden = 0.25;  // light vertices that only heavy ones lead to
    LogEstimate both = heavy ? sum_of(*light, *heavy) : *light;
    if (has_heavy) both.above += kRoomForHidden;
    const bool probes_say_more = result.count.value > both.value + both.above;
    result.count = probes_say_more ? covering(both, result.count) : both;
  }
  return result;
}

}  // namespace optface
