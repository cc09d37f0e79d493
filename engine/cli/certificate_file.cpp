#include "cli/certificate_file.hpp"

#define ZLIB_CONST
#include <zlib.h>

#include <filesystem>
#include <new>

#include "optface/model/errors.hpp"

namespace optface::cli {
namespace {

const std::string& checked_certificate_path(const Arguments& arguments) {
  const auto place = [](const std::string& path) {
    std::error_code ignored;
    const auto resolved =
        std::filesystem::weakly_canonical(std::filesystem::absolute(path), ignored);
    return path == "-" || path == "/dev/stdout" ? "-" : resolved.empty() ? path : resolved.string();
  };
  check_output_is_not_input(arguments.certificate, arguments.input);
  if (arguments.output != "/dev/null" && place(arguments.certificate) == place(arguments.output)) {
    throw FileError(arguments.certificate, "the certificate and the answer need a file each");
  }
  return arguments.certificate;
}

}  // namespace

CertificateFile::CertificateFile(const Arguments& arguments, Supervisor& supervisor)
    : path_(checked_certificate_path(arguments)), supervisor_(supervisor), out_(path_) {
  if (!path_.ends_with(".gz")) return;
  packer_.reset(new z_stream{}, [](z_stream* stream) {
    deflateEnd(stream);
    delete stream;
  });
  constexpr int kGzipWindow = 15 + 16;
  if (deflateInit2(packer_.get(), Z_BEST_SPEED, Z_DEFLATED, kGzipWindow, 8, Z_DEFAULT_STRATEGY) !=
      Z_OK) {
    throw std::bad_alloc();
  }
}

CertificateOptions CertificateFile::options() {
  return {.text = [this](std::string_view text) { write(text, false); },
          .warn = [this](const std::string& text) { supervisor_.note("warning: " + text); }};
}

void CertificateFile::write(std::string_view text, bool last) try {
  constexpr unsigned kPiece = 1 << 15;
  if (packer_) {
    packer_->next_in = reinterpret_cast<const Bytef*>(text.data());
    packer_->avail_in = static_cast<uInt>(text.size());
    do {
      packer_->next_out = reinterpret_cast<Bytef*>(out_.room(kPiece));
      packer_->avail_out = kPiece;
      deflate(packer_.get(), last ? Z_FINISH : Z_NO_FLUSH);
      out_.advance(reinterpret_cast<char*>(packer_->next_out));
    } while (packer_->avail_out == 0);
  } else {
    out_.write(text);
  }
  if (last) out_.commit();
} catch (const ClosedPipe& closed) {
  throw FileError(path_, closed.what());
}

ExitStatus CertificateFile::finish(Certified certified, ExitStatus status) {
  if (certified == Certified::nothing) {
    supervisor_.note("warning: nothing could be certified before the stop, so " + path_ +
                     " is not written");
  } else {
    write({}, true);
  }
  return certified == Certified::all ? status : kIncomplete;
}

}  // namespace optface::cli
