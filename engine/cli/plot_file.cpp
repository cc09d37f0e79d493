#include "cli/plot_file.hpp"

#include <algorithm>
#include <array>
#include <cctype>
#include <filesystem>

#include "optface/model/errors.hpp"

namespace optface::cli {
namespace {

const std::string& checked_plot_path(const Arguments& arguments) {
  const std::string& path = arguments.plot;
  constexpr std::array kOtherFormats = {".png", ".pdf", ".eps", ".jpg", ".jpeg", ".svgz"};
  std::string suffix = std::filesystem::path(path).extension();
  for (char& c : suffix) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  if (std::find(kOtherFormats.begin(), kOtherFormats.end(), suffix) != kOtherFormats.end()) {
    throw FileError(path, "a plot is SVG; name it .svg, and convert it with rsvg-convert");
  }
  return path;
}

}  // namespace

PlotFile::PlotFile(const Arguments& arguments) : path_(checked_plot_path(arguments)), out_(path_) {}

void PlotFile::write_with_answer(const std::string& svg, const std::function<void()>& write_answer,
                                 const std::function<void(OutputFile&)>& commit) {
  try {
    out_.write(svg);
    out_.flush();
  } catch (const ClosedPipe& closed) {
    throw FileError(path_, closed.what());
  }
  try {
    write_answer();
  } catch (const ClosedPipe&) {
    commit(out_);
    throw;
  }
  commit(out_);
}

}  // namespace optface::cli
