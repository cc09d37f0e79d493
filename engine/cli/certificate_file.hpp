// The file of --certificate, gzipped if its name ends in ".gz".
#pragma once

#include <memory>

#include "cli/supervisor.hpp"
#include "optface/certify/options.hpp"
#include "optface/io/write/output_file.hpp"

struct z_stream_s;

namespace optface::cli {

class CertificateFile {
 public:
  // Fails at once if the path cannot be written, or is the input or the answer.
  CertificateFile(const Arguments& arguments, Supervisor& supervisor);

  CertificateOptions options();
  // Keeps the file unless nothing is certified. Returns `status`, or kIncomplete if the
  // certificate proves less than the answer says.
  ExitStatus finish(Certified certified, ExitStatus status);

 private:
  void write(std::string_view text, bool last);

  std::string path_;
  Supervisor& supervisor_;
  OutputFile out_;
  std::shared_ptr<z_stream_s> packer_;
};

}  // namespace optface::cli
