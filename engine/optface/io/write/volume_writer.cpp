#include "optface/io/write/volume_writer.hpp"

#include <fmt/format.h>

#include <array>

#include "optface/io/write/snap_notice.hpp"
#include "optface/io/write/stop_marks.hpp"
#include "optface/io/write/text_layout.hpp"

namespace optface {
namespace {

// A volume may be far outside the range of a double.
std::string ten_digits_of(const Rational& x) {
  std::array<char, 64> text{};
  gmp_snprintf(text.data(), text.size(), "%.10Fg", mpf_class(x.to_mpq(), 128).get_mpf_t());
  return text.data();
}

}  // namespace

std::string volume_text(const std::optional<Volume>& volume, StopReason reason,
                        const Description& input) {
  if (!volume) {
    return fmt::format("INCOMPLETE ({}): the volume is not known\n", Stopped(reason).what());
  }
  const std::optional<Rational>& size = volume->volume;
  std::string text =
      fmt::format("volume: {}\n", size ? size->to_string() : "infinite (the set is unbounded)");
  text.insert(0, snap_notice(input.snapped));
  if (input.is_relaxed) text.insert(0, kRelaxationNotice);
  if (size && !size->is_integer()) text += fmt::format("about: {}\n", ten_digits_of(*size));
  return text + fmt::format("dimension: {}{}\n", volume->dimension,
                            volume->dimension < 0 ? " (the set is empty)" : "");
}

std::string volume_json(const std::optional<Volume>& volume, StopReason reason,
                        const Description& input) {
  const std::string opening =
      R"({"format": "optface-volume", "version": 1)" + snapped_json(input.snapped) + ",\n ";
  if (!volume) {
    return opening + fmt::format(R"("stopped": "{}", "complete": false}})", stop_word(reason)) +
           "\n";
  }
  const std::optional<Rational>& size = volume->volume;
  return opening + (input.is_relaxed ? R"("relaxed": true, )" : "") +
         fmt::format(R"("volume": {}, "dimension": {}, "bounded": {}, "complete": true}})",
                     size ? '"' + size->to_string() + '"' : "null", volume->dimension,
                     size.has_value()) +
         "\n";
}

}  // namespace optface
