#include "optface/io/plot/drawing.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "optface/io/write/text_layout.hpp"

namespace optface {
namespace {

// Requires UTF-8. XML 1.0 has no way to write most control characters, or U+FFFE and U+FFFF.
std::string xml_text(std::string_view text) {
  std::string result;
  for (const char c : text) {
    if (c == '<' || c == '>' || c == '&') {
      result += c == '<' ? "&lt;" : c == '>' ? "&gt;" : "&amp;";
    } else if (c == '\t' || c == '\n' || c == '\r') {
      result += fmt::format("&#{};", static_cast<int>(c));
    } else if (static_cast<unsigned char>(c) < 0x20) {
      result += "\uFFFD";
    } else {
      result += c;
      if (result.ends_with("\xEF\xBF\xBE") || result.ends_with("\xEF\xBF\xBF")) {
        result.back() = '\xBD';
      }
    }
  }
  return result;
}

// In units of the font's size, for the character that starts with this byte.
double character_width(char c) {
  const auto byte = static_cast<unsigned char>(c);
  if (byte >= 0x80) return !starts_a_character(c) ? 0 : byte >= 0xE3 ? 1.05 : 0.78;
  if (std::string_view(" !'(),-./:;I[]fijlrt|").find(c) != std::string_view::npos) return 0.36;
  if (std::string_view("%@MWmw").find(c) != std::string_view::npos) return 0.96;
  return c >= 'A' && c <= 'Z' ? 0.72 : 0.62;
}

// Short, and the same on machines whose logarithms differ in the last bit.
double tenths(double x) { return std::round(x * 10) / 10 + 0.0; }

}  // namespace

double drawn_width(std::string_view text, double size) {
  double width = 0;
  for (const char c : text) width += character_width(c);
  return width * size;
}

std::string shortened(const std::string& text, double width, double size) {
  if (drawn_width(text, size) <= width) return text;
  const double half = (width / size - 1) / 2;
  std::size_t head = 0;
  for (double used = 0; (used += character_width(text[head])) <= half;) ++head;
  std::size_t tail = text.size();
  for (double used = 0; (used += character_width(text[tail - 1])) <= half;) --tail;
  while (tail < text.size() && !starts_a_character(text[tail])) ++tail;
  return text.substr(0, head) + "…" + text.substr(tail);
}

void Drawing::cover(Pixel p) { extent_ = {std::max(extent_.x, p.x), std::max(extent_.y, p.y)}; }

std::string Drawing::coordinates(const std::vector<Pixel>& points) {
  for (const Pixel p : points) cover(p);
  return joined(
      points, [](Pixel p) { return fmt::format("{},{}", tenths(p.x), tenths(p.y)); }, " ");
}

void Drawing::text(Pixel at, std::string_view content, const TextStyle& style) {
  constexpr std::array kAnchors = {"", R"( text-anchor="middle")", R"( text-anchor="end")"};
  const auto anchor = static_cast<std::size_t>(style.anchor);
  const double width = drawn_width(content, style.size) * (style.bold ? 1.12 : 1);
  cover(at + Pixel{style.upward ? 0 : width * (1 - 0.5 * anchor), style.size / 4});

  body_ += fmt::format(R"(<text x="{}" y="{}"{})", tenths(at.x), tenths(at.y), kAnchors[anchor]);
  if (style.size != TextStyle().size) body_ += fmt::format(R"( font-size="{}")", style.size);
  if (style.colour != kInk) body_ += fmt::format(R"( fill="{}")", style.colour);
  if (style.bold) body_ += R"( font-weight="bold")";
  if (style.upward) {
    body_ += fmt::format(" transform=\"rotate(-90 {} {})\"", tenths(at.x), tenths(at.y));
  }
  body_ += fmt::format(">{}</text>\n", xml_text(content));
}

void Drawing::path(const std::vector<Pixel>& points, std::string_view colour, double width) {
  body_ +=
      fmt::format("<polyline points=\"{}\" fill=\"none\" stroke=\"{}\" stroke-width=\"{}\"/>\n",
                  coordinates(points), colour, width);
}

void Drawing::area(const std::vector<Pixel>& corners, std::string_view colour) {
  body_ += fmt::format("<polygon points=\"{}\" fill=\"{}\"/>\n", coordinates(corners), colour);
}

void Drawing::rectangle(const Box& box, std::string_view colour) {
  cover(box.high);
  const Pixel size = box.high - box.low;
  body_ +=
      fmt::format("<rect x=\"{}\" y=\"{}\" width=\"{}\" height=\"{}\" fill=\"{}\"/>\n",
                  tenths(box.low.x), tenths(box.low.y), tenths(size.x), tenths(size.y), colour);
}

void Drawing::dot(Pixel centre, double radius, std::string_view colour) {
  cover(centre + Pixel{radius, radius});
  body_ += fmt::format("<circle cx=\"{}\" cy=\"{}\" r=\"{}\" fill=\"{}\"/>\n", tenths(centre.x),
                       tenths(centre.y), radius, colour);
}

void Drawing::arrowhead(Pixel tip, Pixel direction, double size, std::string_view colour) {
  const Pixel back = tip - size * direction;
  const Pixel wing = 0.48 * size * Pixel{-direction.y, direction.x};
  area({tip, back + wing, back - wing}, colour);
}

void Drawing::begin_group(std::string_view kind, std::string_view tooltip) {
  body_ += fmt::format("<g class=\"{}\"><title>{}</title>\n", kind, xml_text(tooltip));
}

void Drawing::insert(const Drawing& part, Pixel offset) {
  cover(offset + part.extent_);
  body_ += fmt::format("<g transform=\"translate({} {})\">\n{}</g>\n", tenths(offset.x),
                       tenths(offset.y), part.body_);
}

std::string Drawing::document(std::string_view title, double margin) const {
  return fmt::format(
      R"(<svg xmlns="http://www.w3.org/2000/svg" width="{0}" height="{1}" viewBox="{2} {2} {0} {1}"
 font-family="Helvetica, Arial, 'Liberation Sans', sans-serif" font-size="{3}" fill="{4}"
 stroke-linejoin="round" xml:space="preserve">
<title>{5}</title>
<rect x="{2}" y="{2}" width="{0}" height="{1}" fill="#ffffff"/>
{6}</svg>
)",
      std::ceil(extent_.x + 2 * margin), std::ceil(extent_.y + 2 * margin), -margin,
      TextStyle().size, kInk, xml_text(title), body_);
}

}  // namespace optface
