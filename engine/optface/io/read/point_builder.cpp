#include "optface/io/read/point_builder.hpp"

#include <algorithm>
#include <array>

#include "optface/io/read/words.hpp"

namespace optface {

PointBuilder::PointBuilder(Source& source, const LinearProgram& program)
    : source_(source), program_(program), values_(program.columns.size()), given_(values_.size()) {
  for (std::size_t j = 0; j < values_.size(); ++j) columns_.emplace(program.columns[j].name, j);
  // Clp and GLPK drop a name's blanks, and HiGHS writes underscores. Two columns that come to the
  // same name make it a repeated one.
  for (std::size_t j = 0; j < values_.size(); ++j) {
    if (program.columns[j].name.find(' ') == std::string::npos) continue;
    std::array aliases = {program.columns[j].name, program.columns[j].name};
    std::erase(aliases[0], ' ');
    std::ranges::replace(aliases[1], ' ', '_');
    for (std::string& alias : aliases) columns_.emplace(std::move(alias), j);
  }
}

void PointBuilder::set(std::string_view where, std::string_view name, std::string_view number) {
  source_.poll();
  const auto found = columns_.find(std::string(name));
  if (found == columns_.end()) source_.fail(where, "the model has no variable {}", shown(name));
  const std::size_t j = found->second;
  if (given_[j]) source_.fail(where, "{} is given twice", shown(name));
  if (number.empty()) source_.fail(where, "{} has no value", shown(name));
  source_.read_number(number, values_[j], where);
  given_[j] = true;
}

std::vector<mpq_class> PointBuilder::finish() && {
  const auto missing = std::count(given_.begin(), given_.end(), false);
  if (missing == 0) return std::move(values_);
  const std::size_t first = std::find(given_.begin(), given_.end(), false) - given_.begin();
  const std::string names =
      shown(program_.columns[first].name) +
      (missing > 1 ? fmt::format(" and {} more of the {} variables", missing - 1, given_.size())
                   : "");
  if (!has_implied_zeros_) {
    source_.fail(source_.end(), "there is no value for {}; list every variable, zeros too", names);
  }
  source_.note(source_.end(), "there is no value for {}; such files leave out zeros, so 0 is taken",
               names);
  return std::move(values_);
}

}  // namespace optface
