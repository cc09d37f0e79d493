// A sink that only counts.
#pragma once

#include "optface/model/generators.hpp"

namespace optface {

class RowCounter final : public RowSink {
 public:
  bool counts_only() const override { return true; }
  const RowFormat* format(RowKind /*kind*/) const override { return &no_text_; }
  void add(RowKind kind, IntegerView /*row*/) override { ++counts[kind]; }
  void add_count(RowKind kind, const Integer& rows) override { counts[kind] += rows; }
  void add_text(RowKind kind, std::uint64_t rows, std::string_view /*text*/) override {
    counts[kind] += rows;
  }

  RowCounts counts;

 private:
  RowFormat no_text_;
};

}  // namespace optface
