#include "optface/io/write/listing.hpp"

#include "optface/model/whole_vertices.hpp"

namespace optface {

bool Listing::has_time() {
  constexpr std::chrono::milliseconds kGrace(200);
  if (control_.stop_reason() == StopReason::none) return true;
  const auto now = std::chrono::steady_clock::now();
  if (!deadline_) deadline_ = now + kGrace;
  if (now < *deadline_) return true;
  ++cuts_;
  return false;
}

void Listing::for_each_vertex(
    const OptimalSet& set, const std::vector<std::size_t>& coordinates,
    const std::function<std::string(std::size_t coordinate, const Rational& value)>& render,
    const std::function<void(std::string_view entries)>& visit) {
  if (!allows(0)) return;
  std::vector<Rational> values(coordinates.size());
  std::vector<std::string> rendered(coordinates.size());
  std::string entries;
  WholeVertices walk(set);
  std::uint64_t count = 0;
  do {
    entries.clear();
    for (std::size_t i = 0; i < coordinates.size(); ++i) {
      const Rational& value = walk.vertex()[coordinates[i]];
      if (value.is_zero()) continue;
      if (value != values[i]) {
        values[i] = value;
        rendered[i] = render(coordinates[i], value);
      }
      entries.append(entries.empty() ? "" : ", ").append(rendered[i]);
    }
    visit(entries);
    ++count;
  } while (count < limit_ && walk.advance() && allows(count));
}

}  // namespace optface
