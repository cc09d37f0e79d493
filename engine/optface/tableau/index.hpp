// Typed indices: passing a row where a column is meant does not compile.
#pragma once

#include <compare>
#include <cstddef>
#include <vector>

namespace optface {

template <class Tag>
struct Index {
  std::size_t index = 0;

  Index() = default;
  constexpr explicit Index(std::size_t i) : index(i) {}
  auto operator<=>(const Index&) const = default;  // NOLINT(modernize-use-nullptr)
};

using Row = Index<struct RowTag>;
using Col = Index<struct ColTag>;
using Var = Index<struct VarTag>;

// The indices from `first` up to but not including `last`, for a range-based for.
template <class I>
class IndexRange {
 public:
  struct Iterator {
    std::size_t position;
    I operator*() const { return I(position); }
    void operator++() { ++position; }
    bool operator==(const Iterator&) const = default;
  };

  IndexRange(std::size_t first, std::size_t last) : first_(first), last_(last) {}
  Iterator begin() const { return {first_}; }
  Iterator end() const { return {last_}; }

  std::vector<I> to_vector() const {
    std::vector<I> indices;
    indices.reserve(last_ - first_);
    for (const I i : *this) indices.push_back(i);
    return indices;
  }

 private:
  std::size_t first_;
  std::size_t last_;
};

}  // namespace optface
