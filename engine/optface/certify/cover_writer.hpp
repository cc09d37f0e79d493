// Builds the witness that a list of generators is complete: a triangulation of the boundary of
// their cone, or of the dual cone, whichever is smaller.
#pragma once

#include <optional>
#include <string>

#include "optface/certify/record_writer.hpp"
#include "optface/incidence/incidence.hpp"

namespace optface {

// Writes the proof of the cone's implied equations, if it has any, and the cover. `incidence` must
// hold every extreme ray of the cone, each once. Returns the dimension of the cone modulo its
// lines.
//
// If both triangulations are too large, or a stop comes, it warns about `subject`, writes nothing
// and returns none. Called after a stop, it still tries for a moment.
std::optional<std::size_t> write_cover(const Incidence& incidence, const std::string& subject,
                                       RecordWriter& out, const CertificateOptions& options,
                                       Control& control);

}  // namespace optface
