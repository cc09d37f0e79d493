// Finds the elements and attributes of an SBML document.
#pragma once

#include <optional>
#include <pugixml.hpp>
#include <string_view>
#include <vector>

#include "optface/io/read/words.hpp"

namespace optface {

using XmlNode = pugi::xml_node;

// Names are matched without their prefix, since each writer picks its own for a namespace.
inline std::string_view without_prefix(std::string_view name) {
  return name.substr(name.find(':') + 1);
}
inline std::string_view local_name(XmlNode node) { return without_prefix(node.name()); }

// The first child of that name, or a null node, which has no children and no attributes.
inline XmlNode child_named(XmlNode parent, std::string_view name) {
  return parent.find_child([name](XmlNode child) { return local_name(child) == name; });
}

// The items of a child such as <listOfSpecies>, without its notes and annotation.
inline std::vector<XmlNode> items_of(XmlNode parent, std::string_view list) {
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

// Trimmed, and valid as long as the document.
inline std::optional<std::string_view> attribute_of(XmlNode node, std::string_view name) {
  for (const pugi::xml_attribute attribute : node.attributes()) {
    if (without_prefix(attribute.name()) == name) return trimmed(attribute.value());
  }
  return std::nullopt;
}

}  // namespace optface
