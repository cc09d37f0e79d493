// Names that every reader of a format takes as they are.
#pragma once

#include <string>
#include <string_view>
#include <unordered_set>
#include <vector>

#include "optface/io/write/model_writer.hpp"

namespace optface {

// The name with '_' for each character that the format lacks, and before a start or a whole word
// that it would misread. In an LP file, brackets become parentheses.
std::string portable_name(std::string_view name, ModelFormat format);

// Distinct portable names. One that is portable already never changes.
class PortableNames {
 public:
  // `names` are distinct.
  PortableNames(const std::vector<std::string_view>& names, ModelFormat format);

  const std::string& operator[](std::size_t i) const { return names_[i]; }
  // A further name, which is this one or close to it.
  std::string fresh(std::string_view name);

 private:
  ModelFormat format_;
  std::vector<std::string> names_;
  std::unordered_set<std::string> taken_;
  std::size_t clashes_ = 0;
};

}  // namespace optface
