// What the readers of solution files share: each column gets one value, by its name.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "optface/io/read/source.hpp"
#include "optface/model/linear_program.hpp"

namespace optface {

class PointBuilder {
 public:
  // Both must outlive this.
  PointBuilder(Source& source, const LinearProgram& program);

  Source& source() const { return source_; }
  const LinearProgram& program() const { return program_; }
  bool knows(std::string_view name) const { return columns_.contains(std::string(name)); }

  // `where` is a place in the file; `name` and `number` need not be.
  void set(std::string_view where, std::string_view name, std::string_view number);
  // For a format that leaves out zeros. Other files must give every column.
  void take_missing_as_zero() { has_implied_zeros_ = true; }
  std::vector<mpq_class> finish() &&;

 private:
  Source& source_;
  const LinearProgram& program_;
  std::unordered_map<std::string, std::size_t> columns_;
  std::vector<mpq_class> values_;
  std::vector<bool> given_;
  bool has_implied_zeros_ = false;
};

// Each is in the file of its name.
void read_value_table(PointBuilder& point);
void read_value_json(PointBuilder& point);

}  // namespace optface
