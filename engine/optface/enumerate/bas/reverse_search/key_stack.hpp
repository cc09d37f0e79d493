// A stack of sets of variables: the vertices whose subtrees remain to be searched.
#pragma once

#include <cstdint>
#include <vector>

#include "optface/enumerate/bas/hash_sets/variable_set.hpp"

namespace optface {

class KeyStack {
 public:
  explicit KeyStack(std::size_t variables)
      : variables_(variables), words_each_(words_for(variables)) {}

  bool empty() const { return words_.empty(); }
  std::size_t size() const { return words_.size() / words_each_; }
  Key operator[](std::size_t i) const { return Key(words_).subspan(i * words_each_, words_each_); }
  Key top() const { return Key(words_).last(words_each_); }

  void push(Key key) { words_.insert(words_.end(), key.begin(), key.end()); }
  void push_all(const KeyStack& other) { push(other.words_); }
  void pop() { words_.resize(words_.size() - words_each_); }
  void clear() { words_.clear(); }

  // Both move keys to the top of the other stack.
  void give_newest(std::size_t count, KeyStack& other) {
    const std::size_t words = std::min(count, size()) * words_each_;
    other.push(Key(words_).last(words));
    words_.resize(words_.size() - words);
  }
  void give_older_half(KeyStack& other) {
    const std::size_t words = size() / 2 * words_each_;
    other.push(Key(words_).first(words));
    words_.erase(words_.begin(), words_.begin() + static_cast<std::ptrdiff_t>(words));
  }

  void write(Encoder& out) const {
    out.put_count(size());
    VariableSet zeros(variables_);
    for (std::size_t i = 0; i < size(); ++i) {
      zeros.assign((*this)[i]);
      write_variables(out, zeros);
    }
  }
  // Pushes what was written.
  void read(Decoder& in) {
    VariableSet zeros(variables_);
    for (std::size_t left = in.length(); left > 0; --left) {
      read_variables(in, variables_, zeros);
      push(zeros.key());
    }
  }

 private:
  std::size_t variables_;
  std::size_t words_each_;
  std::vector<std::uint64_t> words_;
};

}  // namespace optface
