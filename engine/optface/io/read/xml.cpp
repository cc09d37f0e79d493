#include "optface/io/read/xml.hpp"

#include <algorithm>

#include "optface/io/read/limits.hpp"
#include "optface/io/read/load.hpp"
#include "optface/io/read/words.hpp"

namespace optface {
namespace {

std::string_view without_prefix(std::string_view name) { return name.substr(name.find(':') + 1); }

struct DepthGauge : pugi::xml_tree_walker {
  bool for_each(XmlNode& node) override {
    last = node;
    return depth() < int{limits::kNesting};
  }
  XmlNode last;
};

}  // namespace

XmlDocument::XmlDocument(const Source& source) : source_(source) {
  const std::string_view text = source.text();
  const auto marks =
      std::count_if(text.begin(), text.end(), [](char c) { return c == '<' || c == '='; });
  source.check_limit(text, marks, limits::kElements, "XML tags and attributes");

  const pugi::xml_parse_result result =
      document_.load_buffer(text.data(), text.size(), pugi::parse_escapes, pugi::encoding_utf8);
  if (result.status == pugi::status_out_of_memory) throw std::bad_alloc();
  if (!result) {
    const bool ends_well = trimmed(text).ends_with("sbml>");
    source.fail(place(result.offset), "malformed XML ({}){}", result.description(),
                ends_well ? "" : "; is the file truncated?");
  }
  if (const XmlNode second = root().next_sibling()) {
    source.fail(place(second), "a second root element; a file holds one model");
  }
  DepthGauge gauge;
  if (!document_.traverse(gauge)) {
    source.fail(place(gauge.last), "the file is past the limit of {} levels of nesting",
                limits::kNesting);
  }
}

std::string_view XmlDocument::place(std::ptrdiff_t offset) const {
  return source_.text().substr(std::min<std::size_t>(offset, source_.text().size()), 0);
}

std::string_view XmlDocument::required(XmlNode node, std::string_view name) const {
  const std::string_view value = attribute_of(node, name).value_or("");
  if (value.empty()) source_.fail(place(node), "{} has no '{}'", shown(node.name()), name);
  if (!is_printable(value)) {
    source_.fail(place(node), "the '{}' of {} is not printable text", name, shown(node.name()));
  }
  return value;
}

bool XmlDocument::flag(XmlNode node, std::string_view name) const {
  const std::optional<std::string_view> value = attribute_of(node, name);
  if (!value) return false;
  if (!is_any_of(*value, {"true", "1", "false", "0"})) {
    source_.fail(place(node), "'{}' is true or false, not {}", name, shown(required(node, name)));
  }
  return is_any_of(*value, {"true", "1"});
}

std::string_view local_name(XmlNode node) { return without_prefix(node.name()); }

XmlNode child_named(XmlNode parent, std::string_view name) {
  return parent.find_child([name](XmlNode child) { return local_name(child) == name; });
}

std::vector<XmlNode> items_of(XmlNode parent, std::string_view list) {
  std::vector<XmlNode> items;
  for (const XmlNode child : parent.children()) {
    if (local_name(child) != list) continue;
    for (const XmlNode item : child.children()) {
      if (item.type() == pugi::node_element &&
          !is_any_of(local_name(item), {"notes", "annotation"})) {
        items.push_back(item);
      }
    }
  }
  return items;
}

std::optional<std::string_view> attribute_of(XmlNode node, std::string_view name) {
  for (const pugi::xml_attribute attribute : node.attributes()) {
    if (without_prefix(attribute.name()) == name) return trimmed(attribute.value());
  }
  return std::nullopt;
}

}  // namespace optface
