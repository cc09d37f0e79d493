// Checking a certificate.
// Include <optface/optface.hpp>, of which this is a part.
#pragma once

#include <filesystem>
#include <string>

#include "model.hpp"
#include "polyhedron.hpp"

#pragma GCC visibility push(default)

namespace optface::v1 {

struct VerifyOptions {
  std::filesystem::path answer{};  // also confirm that this saved answer is the one proved
  // Here `megabytes` bounds what is kept of the certificate, 4096 by default. One thread is used.
  Limits limits{};
  ReadOptions reading{};  // for an input that is given as a file
  bool snap = false;      // as it was for the call that made the certificate
};

struct Verdict {
  bool accepted = false;
  bool complete = false;  // accepted, and proves that no list lacks a row
  std::string text{};     // exactly what is proved, or the first claim that fails
};

// Checks a certificate with code that shares no algorithm with solve() and enumerate().
[[nodiscard]] Verdict verify(const Model& model, const std::filesystem::path& certificate,
                             const VerifyOptions& options = {});
[[nodiscard]] Verdict verify(const Polyhedron& polyhedron, const std::filesystem::path& certificate,
                             const VerifyOptions& options = {});
// The input is read as a model or a polyhedron, whichever the certificate is about.
[[nodiscard]] Verdict verify(const std::filesystem::path& input,
                             const std::filesystem::path& certificate,
                             const VerifyOptions& options = {});

}  // namespace optface::v1

#pragma GCC visibility pop
