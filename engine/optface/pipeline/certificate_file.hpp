// The file of a certificate, gzipped if its name ends in ".gz".
#pragma once

#include <memory>

#include "optface/certify/options.hpp"
#include "optface/io/write/output_file.hpp"
#include "optface/runtime/control.hpp"

struct z_stream_s;

namespace optface {

class CertificateFile {
 public:
  using Warn = std::function<void(const std::string&)>;

  // Fails at once if the path cannot be written.
  CertificateFile(std::string path, Warn warn);

  CertificateOptions options();
  // Keeps the file unless nothing is certified, as a partial result if the run was stopped or it
  // proves only a part.
  void finish(Certified certified, StopReason reason);

 private:
  enum class End { not_yet, partial, whole };

  void write(std::string_view text, End end);

  std::string path_;
  Warn warn_;
  OutputFile out_;
  std::shared_ptr<z_stream_s> packer_;
};

}  // namespace optface
