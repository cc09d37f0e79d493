// The text of a certificate, a record at a time. docs/reference/certificates.md gives the format.
#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

#include "optface/certify/options.hpp"
#include "optface/exact/integer.hpp"
#include "optface/model/cone.hpp"

namespace optface {

class RecordWriter {
 public:
  explicit RecordWriter(TextSink sink);

  // Ends the record before, and starts one.
  RecordWriter& record(std::string_view keyword);
  RecordWriter& word(std::string_view text);
  RecordWriter& index(std::size_t value);
  RecordWriter& dense(IntegerView x);
  RecordWriter& sparse(const cones::Sparse& x);

  // Writes the last record and sends what is left.
  void finish();

 private:
  // Where the next `bytes` may go.
  char* room(std::size_t bytes);
  void append(std::string_view text);

  TextSink sink_;
  std::vector<char> buffer_;
  std::size_t used_ = 0;
};

}  // namespace optface
