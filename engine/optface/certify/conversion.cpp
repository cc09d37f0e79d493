#include "optface/certify/conversion.hpp"

#include <utility>

#include "optface/certify/cover_writer.hpp"
#include "optface/certify/multipliers.hpp"

namespace optface {

ConversionCertifier::ConversionCertifier(const Description& polyhedron, RowSink& next,
                                         CertificateOptions options)
    : next_(next),
      options_(std::move(options)),
      cone_(cones::cone_of(polyhedron)),
      lists_nothing_(cone_.of_inequalities && polyhedron.rows.empty()),
      out_(options_.text, polyhedron.snapped),
      incidence_(cone_) {}

void ConversionCertifier::add(RowKind kind, IntegerView row) {
  next_.add(kind, row);
  if (lists_nothing_) return;
  if (kind != RowKind::line && kind != RowKind::equation) {
    incidence_.add(row, cone_.width - 1 - lines_);
    record_row("g").dense(row);
    if (kind != RowKind::ray) ++vertices_;
    return;
  }
  cones::Sparse line;
  for (std::size_t j = 0; j < row.size(); ++j) {
    if (!row[j].is_zero()) line.push_back({j, row[j].to_mpz()});
  }
  record_row("line").sparse(line);
  ++lines_;
}

RecordWriter& ConversionCertifier::record_row(const char* keyword) {
  if (!std::exchange(has_rows_, true)) out_.record("conversion");
  return out_.record(keyword);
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

Certified ConversionCertifier::finish(bool complete, Control& control) {
  control.set_phase("writing the certificate");
  if (lists_nothing_ || (complete && !cone_.of_inequalities && vertices_ == 0)) {
    return finish_empty(control);
  }
  if (!complete && vertices_ == 0) return Certified::nothing;

  std::optional<std::size_t> dimension;
  if (complete) {
    if (incidence_.add_trivial_inequality_if_extreme()) {
      record_row("g").index(1);
      for (std::size_t j = 1; j < cone_.width; ++j) out_.index(0);
    }
    if (const auto pointed = write_cover(incidence_, "the polyhedron", out_, options_, control)) {
      dimension = cone_.of_inequalities ? cone_.width - 1 - lines_ : *pointed - 1 + lines_;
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
