#include "optface/enumerate/estimate/face_probes.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <optional>
#include <utility>

#include "optface/tableau/ratio_test.hpp"

namespace optface {

FaceProbes::FaceProbes(const Tableau& table)
    : whole_(table, IndexRange<Var>(0, table.variable_count()).to_vector()),
      always_zero_(table.variable_count()) {
  whole_.add_vanished(always_zero_);
}

Probe FaceProbes::descend(std::span<const Var> order, bool weighs, std::mt19937_64& random,
                          const Control& control) {
  Probe probe{always_zero_, 0};
  std::vector<std::size_t> zeros_before;  // by step
  std::optional<Face> smaller;
  for (Face* face = &whole_; face->dimension() > 0; face = &*smaller) {
    zeros_before.push_back(probe.zeros.size());
    std::optional<Face::Pick> pick;
    if (weighs) {
      pick = face->pick(random, control);
      probe.log_weight += std::log(pick->choices);
    }
    std::optional<Var> v;
    for (; !v && !order.empty(); order = order.subspan(1)) {
      v = face->find(order.front(), random, control);
    }
    if (!v) v = (pick ? *pick : face->pick(random, control)).variable;
    smaller = face->fix(*v, probe.zeros, random, control);
  }
  const std::size_t zeros = probe.zeros.size();
  for (const std::size_t before : zeros_before) {
    probe.log_weight -= std::log(static_cast<double>(zeros - before));
  }
  return probe;
}

Probe FaceProbes::towards(const VariableSet& zeros, std::mt19937_64& random,
                          const Control& control) {
  std::vector<Var> order;
  zeros.for_each([&](Var v) {
    order.push_back(v);
    std::swap(order.back(), order[random() % order.size()]);
  });
  return descend(order, true, random, control);
}

FaceProbes::Face::Face(Tableau table, std::vector<Var> originals)
    : table_(std::move(table)), originals_(std::move(originals)), status_(originals_.size()) {
  status_[table_.variable(kConstant).index] = Status::positive;
  for (const Col c : table_.directions()) status_[table_.variable(c).index] = Status::reaches_zero;
  for (const Row r : table_.rows()) {
    std::size_t c = 0;
    while (c < table_.column_count() && table_.at(r, Col(c)).is_zero()) ++c;
    if (c == table_.column_count()) status_[table_.variable(r).index] = Status::vanished;
  }
  read_signs();
}

void FaceProbes::Face::add_vanished(VariableSet& zeros) const {
  for (std::size_t v = 0; v < status_.size(); ++v) {
    zeros.insert_if(originals_[v], status_[v] == Status::vanished);
  }
}

// Settles the variables that are zero at this vertex, or are least here.
void FaceProbes::Face::read_signs() {
  for (const Row r : table_.rows()) {
    Status& status = status_[table_.variable(r).index];
    if (status != Status::unknown) continue;
    if (table_.at(r, kConstant).is_zero()) {
      status = Status::reaches_zero;
      continue;
    }
    std::size_t c = 1;
    while (c < table_.column_count() && table_.at(r, Col(c)).sign() >= 0) ++c;
    if (c == table_.column_count()) status = Status::positive;
  }
}

// The simplex method, until v is zero or least. The lengths of the numbers stand in for the
// steepest edge, and chance breaks the ties.
void FaceProbes::Face::lower(Var v, std::mt19937_64& random, const Control& control) {
  LexicographicRatioTest ratio_test(table_, table_.row_count());
  std::vector<Col> lowering;
  while (table_.is_basic(v) && !table_.at(table_.row_of(v), kConstant).is_zero()) {
    control.check();
    lowering.clear();
    int steepest = std::numeric_limits<int>::min();
    for (const Col c : table_.directions()) {
      const Integer& rate = table_.at(table_.row_of(v), c);
      if (rate.sign() >= 0) continue;
      const int slope = rate.bits() - table_.column(c).bits;
      if (slope > steepest) lowering.clear();
      steepest = std::max(steepest, slope);
      if (slope == steepest) lowering.push_back(c);
    }
    if (lowering.empty()) return;
    const Col c = lowering[random() % lowering.size()];
    const Row r = ratio_test.leaving_row(c).value();  // the row of v blocks it
    status_[table_.variable(r).index] = Status::reaches_zero;
    table_.exchange(r, c);
    ratio_test.update();
    read_signs();
  }
}

// The unknown variables are tried in random order. If the k-th success comes at trial n, then
// (k - 1) / (n - 1) is an unbiased estimate of the share that would succeed (Haldane 1945).
FaceProbes::Face::Pick FaceProbes::Face::pick(std::mt19937_64& random, const Control& control) {
  constexpr std::size_t kSuccesses = 6;
  std::vector<Var> known;
  std::vector<Var> unknown;
  for (std::size_t v = 0; v < status_.size(); ++v) {
    if (status_[v] == Status::reaches_zero) known.emplace_back(v);
    if (status_[v] == Status::unknown) unknown.emplace_back(v);
  }
  std::vector<Var> found;
  std::size_t trials = 0;
  for (; trials < unknown.size() && found.size() < kSuccesses; ++trials) {
    std::swap(unknown[trials], unknown[trials + random() % (unknown.size() - trials)]);
    const Var v = unknown[trials];
    if (status_[v.index] == Status::unknown) lower(v, random, control);
    if (status_[v.index] == Status::reaches_zero) found.push_back(v);
  }
  const double further = found.size() < kSuccesses
                             ? static_cast<double>(found.size())
                             : static_cast<double>(unknown.size() * (kSuccesses - 1)) /
                                   static_cast<double>(trials - 1);
  const double choices = static_cast<double>(known.size()) + further;
  const double uniform = std::ldexp(static_cast<double>(random() >> 11), -53);
  const std::vector<Var>& among = uniform * choices < further ? found : known;
  return {among[random() % among.size()], choices};
}

std::optional<Var> FaceProbes::Face::find(Var original, std::mt19937_64& random,
                                          const Control& control) {
  const Var v(std::ranges::find(originals_, original) - originals_.begin());
  if (v.index == originals_.size()) return std::nullopt;
  if (status_[v.index] == Status::unknown) lower(v, random, control);
  return status_[v.index] == Status::reaches_zero ? std::optional(v) : std::nullopt;
}

FaceProbes::Face FaceProbes::Face::fix(Var v, VariableSet& zeros, std::mt19937_64& random,
                                       const Control& control) {
  control.check();
  lower(v, random, control);
  for (const Col c : table_.directions()) {
    if (table_.is_basic(v) && !table_.at(table_.row_of(v), c).is_zero()) {
      table_.exchange(table_.row_of(v), c);
    }
  }
  std::vector<Col> columns;
  std::vector<Row> rows;
  std::vector<Var> originals;
  for (const Col c : table_.columns()) {
    if (table_.variable(c) == v) continue;
    columns.push_back(c);
    originals.push_back(originals_[table_.variable(c).index]);
  }
  for (const Row r : table_.rows()) {
    const std::size_t x = table_.variable(r).index;
    if (status_[x] == Status::positive || status_[x] == Status::vanished) continue;
    rows.push_back(r);
    originals.push_back(originals_[x]);
  }
  Face face(table_.select(rows, columns), std::move(originals));
  zeros.insert(originals_[v.index]);
  face.add_vanished(zeros);
  return face;
}

}  // namespace optface
