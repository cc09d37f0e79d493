// The few shapes that a plot needs, as SVG that any viewer shows alike: no style sheet, script,
// identifier or outside file, so that several pictures can also share one web page.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace optface {

// In pixels, with y downward.
struct Pixel {
  double x = 0;
  double y = 0;

  friend Pixel operator+(Pixel a, Pixel b) { return {a.x + b.x, a.y + b.y}; }
  friend Pixel operator-(Pixel a, Pixel b) { return {a.x - b.x, a.y - b.y}; }
  friend Pixel operator*(double t, Pixel a) { return {t * a.x, t * a.y}; }
};

struct Box {
  Pixel low;
  Pixel high;

  bool meets(const Box& b) const {
    return low.x < b.high.x && b.low.x < high.x && low.y < b.high.y && b.low.y < high.y;
  }
};

inline constexpr std::string_view kInk = "#1a1a1a";
inline constexpr std::string_view kGrey = "#666666";
inline constexpr std::string_view kGridGrey = "#e4e4e4";
inline constexpr std::string_view kAlarm = "#b3261e";

// A strong colour for marks, and a pale one for areas.
struct Palette {
  std::string_view strong;
  std::string_view pale;
};

enum class Anchor { start, middle, end };

struct TextStyle {
  double size = 11;
  Anchor anchor = Anchor::start;
  std::string_view colour = kInk;
  bool bold = false;
  bool upward = false;
};

// A generous estimate, since the viewer chooses the font.
double drawn_width(std::string_view text, double size = TextStyle().size);

// The text, with an ellipsis for its middle if it is wider than this.
std::string shortened(const std::string& text, double width, double size = TextStyle().size);

class Drawing {
 public:
  // `at` is on the baseline.
  void text(Pixel at, std::string_view content, const TextStyle& style = {});
  void path(const std::vector<Pixel>& points, std::string_view colour, double width = 1);
  void area(const std::vector<Pixel>& corners, std::string_view colour);
  void rectangle(const Box& box, std::string_view colour);
  void dot(Pixel centre, double radius, std::string_view colour);
  // `direction` has length 1.
  void arrowhead(Pixel tip, Pixel direction, double size, std::string_view colour);

  // What is drawn until end_group() shows `tooltip` under the pointer.
  void begin_group(std::string_view kind, std::string_view tooltip);
  void end_group() { body_ += "</g>\n"; }
  void insert(const Drawing& part, Pixel offset);

  // The lower right corner of all that has been drawn.
  Pixel extent() const { return extent_; }
  std::string document(std::string_view title, double margin) const;

 private:
  std::string coordinates(const std::vector<Pixel>& points);
  void cover(Pixel p);

  std::string body_;
  Pixel extent_;
};

}  // namespace optface
