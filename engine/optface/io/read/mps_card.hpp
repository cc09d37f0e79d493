// One data line of an MPS file, cut into fields.
#pragma once

#include <array>
#include <optional>
#include <string_view>

namespace optface {

// The fields that are not blank, in order. No valid line has more than five, and none after the
// sixth is kept.
class MpsCard {
 public:
  // Fields are separated by blanks.
  static MpsCard split_free(std::string_view line);
  // Fields lie in columns 2-3, 5-12, 15-22, 25-36, 40-47 and 50-61, and may hold blanks. Empty if
  // there is text between them. A `typed` line opens with a code such as UP.
  static std::optional<MpsCard> split_fixed(std::string_view line, bool typed);

  std::size_t size() const { return size_; }
  std::string_view operator[](std::size_t i) const { return fields_[i]; }
  bool is_full() const { return size_ == fields_.size(); }
  void append(std::string_view field) {
    if (!field.empty()) fields_[size_++] = field;
  }
  void truncate(std::size_t size) { size_ = size; }

 private:
  std::array<std::string_view, 6> fields_;
  std::size_t size_ = 0;
};

}  // namespace optface
