// The certificate of a conversion, in the format of docs/reference/certificates.md.
//
// It is built from the input and the rows of the answer alone, so it does not matter which method
// found them. Rows are numbered by the checker's own code.
#pragma once

#include "optface/certify/record_writer.hpp"
#include "optface/incidence/incidence.hpp"
#include "optface/model/description.hpp"
#include "optface/model/generators.hpp"
#include "optface/runtime/control.hpp"

namespace optface {

// Passes the rows of an answer on to `next`, and writes them to the certificate as they come.
class ConversionCertifier final : public RowSink {
 public:
  ConversionCertifier(const Description& polyhedron, RowSink& next, CertificateOptions options);

  void add(RowKind kind, IntegerView row) override;
  // `complete` says whether every row has come. A stop from here on only shortens the proof.
  Certified finish(bool complete, Control& control);

 private:
  // Starts the record of a line or a generator, and before the first of them writes the claim.
  RecordWriter& record_row(const char* keyword);
  Certified finish_empty(Control& control);

  RowSink& next_;
  CertificateOptions options_;
  cones::Cone cone_;
  bool lists_nothing_;  // the input is a list of generators with no rows
  RecordWriter out_;
  Incidence incidence_;
  bool has_rows_ = false;
  std::size_t vertices_ = 0;  // or facets
  std::size_t lines_ = 0;     // or equations
};

}  // namespace optface
