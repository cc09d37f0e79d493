#include "optface/certify/conversion.hpp"

#include <algorithm>

#include "optface/certify/cover_writer.hpp"
#include "optface/certify/multipliers.hpp"

namespace optface {

ConversionCertifier::ConversionCertifier(const Description& polyhedron, RowSink& next,
                                         CertificateOptions options)
    : next_(next),
      options_(std::move(options)),
      cone_(cones::cone_of(polyhedron)),
      lists_nothing_(cone_.of_inequalities && polyhedron.rows.empty()),
      out_(options_.text),
      incidence_(cone_) {}

void ConversionCertifier::add(RowKind kind, IntegerView row) {
  next_.add(kind, row);
  if (lists_nothing_) return;
  if (lines_ + incidence_.generator_count() == 0) out_.record("conversion");
  if (kind != RowKind::line && kind != RowKind::equation) {
    add_generator(row);
    if (kind != RowKind::ray) ++vertices_;
    return;
  }
  cones::Sparse line;
  for (std::size_t j = 0; j < row.size(); ++j) {
    if (!row[j].is_zero()) line.push_back({j, row[j].to_mpz()});
  }
  out_.record("line").sparse(line);
  ++lines_;
}

void ConversionCertifier::add_generator(IntegerView row) {
  incidence_.add(row);
  out_.record("g").dense(row);
}

void ConversionCertifier::add_trivial_inequality_if_extreme() {
  if (!incidence_.lacks_trivial_inequality()) return;
  if (lines_ + incidence_.generator_count() == 0) out_.record("conversion");
  std::vector<Integer> trivial(cone_.width);
  trivial[0] = 1;
  add_generator(trivial);
}

Certified ConversionCertifier::finish_empty(Control& control) {
  out_.record("empty");
  try {
    if (!lists_nothing_) out_.record("implied").sparse(emptiness_multipliers(cone_, control));
  } catch (const Stopped&) {
    return Certified::nothing;
  }
  out_.finish();
  return Certified::all;
}

bool ConversionCertifier::write_cover(CoverWriter& cover, Control& control) {
  if (!cover.triangulate("the polyhedron", options_, control)) return false;
  const std::vector<std::size_t> zero_rows = cover.zero_rows();
  const auto needs_proof = [&](std::size_t i) {
    return !cone_.rows[i].is_equation && !cone_.rows[i].form.empty();
  };
  if (std::any_of(zero_rows.begin(), zero_rows.end(), needs_proof)) {
    try {
      const cones::Sparse multipliers = implied_multipliers(cone_, zero_rows, control);
      out_.record("implied").sparse(multipliers);
    } catch (const Stopped&) {
      options_.warn("the implied equations were not proved, so neither is completeness");
      return false;
    }
  }
  cover.write(out_);
  return true;
}

Certified ConversionCertifier::finish(bool complete, Control& control) {
  control.set_phase("writing the certificate");
  if (lists_nothing_ || (complete && !cone_.of_inequalities && vertices_ == 0)) {
    return finish_empty(control);
  }
  if (!complete && vertices_ == 0) return Certified::nothing;

  std::optional<std::size_t> dimension;
  if (complete) {
    if (cone_.of_inequalities) add_trivial_inequality_if_extreme();
    CoverWriter cover(incidence_);
    if (write_cover(cover, control)) {
      dimension = cone_.of_inequalities ? cone_.width - 1 - lines_ : cover.dimension() - 1 + lines_;
    }
  } else {
    options_.warn("the certificate proves the rows found so far, but not that they are all");
  }
  out_.record("counts").index(vertices_).index(incidence_.generator_count() - vertices_);
  out_.index(lines_).word(dimension ? "complete" : "partial");
  if (dimension) out_.record("dimension").index(*dimension);
  out_.finish();
  return dimension ? Certified::all : Certified::part;
}

}  // namespace optface
