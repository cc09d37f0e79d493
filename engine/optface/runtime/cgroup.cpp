#include "optface/runtime/cgroup.hpp"

#include <algorithm>
#include <fstream>
#include <sstream>

namespace optface {
namespace {

bool is_in_comma_list(const std::string& word, const std::string& list) {
  return (',' + list + ',').find(',' + word + ',') != std::string::npos;
}

// mountinfo writes a blank as \040, and so on.
std::string without_octal_escapes(std::string path) {
  for (std::size_t i = 0; (i = path.find('\\', i)) != std::string::npos; ++i) {
    if (path.size() < i + 4) break;
    const int code = 64 * (path[i + 1] - '0') + 8 * (path[i + 2] - '0') + (path[i + 3] - '0');
    path.replace(i, 4, 1, static_cast<char>(code));
  }
  return path;
}

// The process's group in the hierarchy of version 1 that has this controller, or for "" in that of
// version 2. A line reads "number:controllers:group".
std::string group_for(const std::string& controller, const std::string& root) {
  std::ifstream file(root + "/proc/self/cgroup");
  for (std::string number, controllers, group; std::getline(file, number, ':') &&
                                               std::getline(file, controllers, ':') &&
                                               std::getline(file, group);) {
    if (is_in_comma_list(controller, controllers)) return group;
  }
  return "";
}

// The path from the group `top`, which is mounted, down to `group`. Empty if there is none, as when
// a container shows its own group as the top and /proc names it as the host does.
std::string path_below(std::string top, const std::string& group) {
  if (top == "/") top.clear();
  if (!group.starts_with(top + '/') || group.starts_with("/..") || group == "/") return "";
  return group.substr(top.size());
}

// The first two numbers of a file. "max", -1 and what is missing count as 0.
std::pair<std::size_t, std::size_t> figures_in(const std::string& path) {
  long long first = 0;
  long long second = 0;
  std::ifstream(path) >> first >> second;
  return {std::max(first, 0LL), std::max(second, 0LL)};
}

}  // namespace

// A line of mountinfo reads "id parent device top place ... - type source options".
Cgroups::Cgroups(const std::string& root) {
  std::ifstream mounts(root + "/proc/self/mountinfo");
  for (std::string line; std::getline(mounts, line);) {
    const std::size_t dash = line.find(" - cgroup");
    if (dash == std::string::npos) continue;
    std::string skipped;
    std::string top;
    std::string place;
    std::string type;
    std::string options;
    std::istringstream(line) >> skipped >> skipped >> skipped >> top >> place;
    std::istringstream(line.substr(dash)) >> skipped >> type >> skipped >> options;
    std::string controller;
    if (type != "cgroup2") {
      controller = is_in_comma_list("memory", options) ? "memory" : "cpu";
      if (!is_in_comma_list(controller, options)) continue;
    }
    place = without_octal_escapes(place).insert(0, root);
    std::string path = path_below(without_octal_escapes(top), group_for(controller, root));
    for (; !path.empty(); path.resize(path.rfind('/'))) folders_.push_back(place + path);
    folders_.push_back(place);
  }
}

std::size_t Cgroups::memory() const {
  std::size_t least = kUnlimited;
  for (const std::string& folder : folders_) {
    for (const char* name : {"/memory.max", "/memory.high", "/memory.limit_in_bytes"}) {
      if (const std::size_t bytes = figures_in(folder + name).first) least = std::min(least, bytes);
    }
  }
  return least;
}

std::size_t Cgroups::cores() const {
  std::size_t least = kUnlimited;
  for (const std::string& folder : folders_) {
    auto [quota, period] = figures_in(folder + "/cpu.max");
    if (quota == 0) quota = figures_in(folder + "/cpu.cfs_quota_us").first;
    if (quota == 0) continue;
    if (period == 0) period = figures_in(folder + "/cpu.cfs_period_us").first;
    if (period != 0) least = std::min(least, (quota + period - 1) / period);
  }
  return least;
}

const Cgroups& own_cgroups() {
  static const auto* const groups = new Cgroups;  // never destroyed: threads may outlive main()
  return *groups;
}

}  // namespace optface
