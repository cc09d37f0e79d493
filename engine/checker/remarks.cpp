#include "checker/remarks.hpp"

#include <map>
#include <set>
#include <sstream>

namespace optface::checker {
namespace {

// By the word that opens its comment.
std::map<std::string, mpz_class> proved_counts(const Proof& proof) {
  const Counts counts = proof.primal ? proof.primal->counts : Counts();
  if (proof.primal && proof.primal->cone.of_inequalities) {
    return {{"facets:", counts.vertices}, {"equations:", counts.lines}};
  }
  return {{"vertices:", counts.vertices}, {"rays:", counts.rays}, {"lines:", counts.lines}};
}

}  // namespace

std::string confirm_remarks(const std::string& text, const Proof& proof) {
  const std::map<std::string, mpz_class> counts = proved_counts(proof);
  const std::set<std::string> relations{
      "incidence:", "adjacency:", "input_incidence:", "input_adjacency:"};
  std::size_t unchecked = 0;
  std::string named;
  bool has_ended = false;
  std::istringstream lines(text);
  for (std::string line; std::getline(lines, line);) {
    const std::size_t start = line.find_first_not_of(" \t\r");
    if (start == std::string::npos) continue;
    if (!has_ended && line.find_first_of("*%!#") == std::string::npos) {
      has_ended = line.compare(start, 3, "end") == 0 || line.compare(start, 3, "END") == 0;
      continue;
    }
    std::string mark;
    std::string key;
    std::string value;
    std::string more;
    std::istringstream(line) >> mark >> key >> value >> more;
    const auto count = counts.find(key);
    if (mark != "*" || count == counts.end() || !more.empty()) {
      ++unchecked;
      if (relations.contains(key)) named += ", " + key.substr(0, key.size() - 1);
    } else if (value != count->second.get_str()) {
      reject("the comment \"{} {}\" differs from what is proved, {}", key, value,
             count->second.get_str());
    }
  }
  if (unchecked == 0) return "";
  return fmt::format("  not checked: {} line{} of comments or options{}\n", unchecked,
                     unchecked == 1 ? "" : "s", named.empty() ? "" : ", with" + named.substr(1));
}

}  // namespace optface::checker
