// The rows that are still outside the cone, each in the list of one simplex that it is strictly
// beyond. A list starts with its farthest row.
//
// When simplices are replaced, their rows wait until each is found beyond a new simplex, or beyond
// none and therefore inside the cone for good.
//
// Distance is projective: given a form w that is positive on the rows, the row p with the least
// (w . p) / -(h . p) is farthest beyond the plane h. A poor w costs time and changes no answer.
#pragma once

#include <deque>

#include "optface/enumerate/hull/planes.hpp"

namespace optface {

class ConflictLists {
 public:
  // No row is in a list yet. The arguments outlive this.
  ConflictLists(const Matrix& rows, const Simplices& simplices, Planes& planes, Control& control);
  // Throws Malformed.
  void restore(Decoder& in);
  void save(Encoder& out) const;

  // A simplex whose list is not empty, or kNoNumber. Requires that no row waits.
  SimplexNumber next_simplex();
  RowNumber farthest(SimplexNumber s) const { return first_[s]; }

  void make_room_for(std::size_t simplices);
  // Lets every row wait for a place among all simplices.
  void release_all();
  // Lets the rows of the removed simplices, except the apex, wait for a place among the added ones.
  void release(std::span<const SimplexNumber> removed, RowNumber apex,
               std::span<const SimplexNumber> added);
  bool has_waiting_rows() const { return placed_ < waiting_.size(); }
  // Places some of them, and returns the work done. Requires the planes of all simplices.
  std::uint64_t place_rows();

  // Takes a new form w from the planes of all simplices.
  void update_centre();

 private:
  // Two lanes fit the vector registers of every processor.
  using Pair = double __attribute__((vector_size(16)));
  static constexpr std::size_t kBlock = 4;  // planes that are tested at once

  void load_target(std::size_t i);
  template <std::size_t kLength>
  std::uint64_t place_until(std::size_t end);
  bool is_beyond(std::size_t i, RowNumber r);
  double nearness(RowNumber r, double value) const;
  void push(std::size_t i, RowNumber r, double value);

  const Simplices& simplices_;
  Planes& planes_;
  Control& control_;
  std::size_t length_;
  std::vector<double> signs_;   // of each column that has only one, and otherwise 0
  std::vector<double> centre_;  // w

  std::vector<RowNumber> first_;     // by simplex
  Buffer<RowNumber> next_;           // by row
  std::deque<SimplexNumber> queue_;  // all with a list, and perhaps others

  Buffer<RowNumber> waiting_;
  std::size_t placed_ = 0;
  std::vector<SimplexNumber> targets_;  // the simplices that waiting rows may be beyond
  std::vector<double> nearness_;        // by target, of its farthest row
  std::vector<Pair> blocks_;            // the targets' planes, entry by entry; empty until needed
};

}  // namespace optface
