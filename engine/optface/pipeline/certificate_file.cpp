#include "optface/pipeline/certificate_file.hpp"

#define ZLIB_CONST
#include <zlib.h>

#include <new>

#include "optface/model/errors.hpp"

namespace optface {

CertificateFile::CertificateFile(std::string path, Warn warn, const Control& control)
    : path_(std::move(path)), warn_(std::move(warn)), control_(control), out_(path_, &control) {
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
  return {.text =
              [this](std::string_view text) {
                check_time();
                write(text, End::not_yet);
              },
          .warn = warn_};
}

void CertificateFile::check_time() {
  constexpr std::chrono::milliseconds kGrace(200);
  if (!heeds_stop_ || control_.stop_reason() == StopReason::none) return;
  const auto now = std::chrono::steady_clock::now();
  if (!deadline_) deadline_ = now + kGrace;
  if (now > *deadline_) control_.check();
}

Certified CertificateFile::finish(Certified certified, StopReason reason) {
  if (certified == Certified::nothing) {
    warn_("nothing could be certified before the stop, so " + path_ + " is not written");
    return certified;
  }
  write({}, certified == Certified::all && reason == StopReason::none ? End::whole : End::partial);
  if (!out_.is_cut()) return certified;
  warn_(path_ + " was not being read, so the certificate is cut short");
  return Certified::nothing;
}

void CertificateFile::write(std::string_view text, End end) try {
  constexpr unsigned kPiece = 1 << 15;
  if (packer_) {
    packer_->next_in = reinterpret_cast<const Bytef*>(text.data());
    packer_->avail_in = static_cast<uInt>(text.size());
    do {
      packer_->next_out = reinterpret_cast<Bytef*>(out_.room(kPiece));
      packer_->avail_out = kPiece;
      deflate(packer_.get(), end == End::not_yet ? Z_NO_FLUSH : Z_FINISH);
      out_.advance(reinterpret_cast<char*>(packer_->next_out));
    } while (packer_->avail_out == 0);
  } else {
    out_.write(text);
  }
  if (end == End::whole) out_.commit();
  if (end != End::partial) return;
  if (const std::optional<std::string> notice = out_.commit_partial()) warn_(*notice);
} catch (const ClosedPipe& closed) {
  throw FileError(path_, closed.what());
}

}  // namespace optface
