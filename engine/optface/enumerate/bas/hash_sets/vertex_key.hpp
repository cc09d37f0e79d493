// The hash key of a vertex: the set of variables that are zero at it, basic or not.
//
// Two vertices are the same to a search exactly when encode() gives them the same key, and the
// vertex visited for a key is the one that decode() returns. No other code makes or reads a key. So
// if encode() gave each vertex the key of its orbit's canonical member, b.a.s. would visit one
// vertex of each orbit. FollowedEdges, SkippedFacet and reverse search would then have to be off,
// since they take a key for one vertex.
#pragma once

#include <bit>
#include <vector>

#include "optface/enumerate/bas/hash_sets/variable_set.hpp"

namespace optface {

struct Vertex {
  VariableSet zeros;
  bool degenerate = false;  // it has more zeros than the dimension
};

struct VertexKey {
  // If a table has many rows, a nondegenerate vertex is shorter as a list of numbers than as bits.
  enum Form : std::size_t { kList, kBits };

  Form form = kBits;
  Key words;  // points into the vertex or into `list`
  std::uint64_t hash = 0;
  std::vector<std::uint64_t> list;  // as many numbers to a word as fit
};

class VertexKeys {
 public:
  explicit VertexKeys(const Tableau& table)
      : dimension_(table.column_count() - 1),
        index_bits_(std::bit_width(table.variable_count())),
        list_words_((dimension_ + 64 / index_bits_ - 1) / (64 / index_bits_)),
        uses_lists_(list_words_ < words_for(table.variable_count())) {}

  std::size_t list_words() const { return list_words_; }

  // Sets the key's form and words.
  void encode(const Vertex& vertex, VertexKey& key) const {
    if (vertex.degenerate || !uses_lists_) {
      key.form = VertexKey::kBits;
      key.words = vertex.zeros.key();
      return;
    }
    key.list.assign(list_words_, 0);
    std::uint64_t* word = key.list.data();
    std::size_t shift = 0;
    vertex.zeros.for_each([&](Var v) {
      if (shift + index_bits_ > 64) {
        ++word;
        shift = 0;
      }
      *word |= v.index << shift;
      shift += index_bits_;
    });
    key.form = VertexKey::kList;
    key.words = key.list;
  }

  void decode(VertexKey::Form form, Key words, VariableSet& zeros) const {
    if (form == VertexKey::kBits) return zeros.assign(words);
    zeros.clear();
    std::size_t left = dimension_;
    for (const std::uint64_t word : words) {
      for (std::size_t shift = 0; shift + index_bits_ <= 64 && left > 0; shift += index_bits_) {
        zeros.insert(Var(word >> shift & ((std::uint64_t{1} << index_bits_) - 1)));
        --left;
      }
    }
  }

 private:
  std::size_t dimension_;
  std::size_t index_bits_;
  std::size_t list_words_;
  bool uses_lists_;
};

}  // namespace optface
