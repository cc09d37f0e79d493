// An XML document whose elements know their place in the file.
//
// Names are matched without their prefix, since each writer picks its own for a namespace.
#pragma once

#include <optional>
#include <pugixml.hpp>
#include <string_view>
#include <vector>

#include "optface/io/read/source.hpp"

namespace optface {

using XmlNode = pugi::xml_node;

class XmlDocument {
 public:
  // Fails unless the source is well formed and within the limits.
  explicit XmlDocument(const Source& source);

  XmlNode root() const { return document_.document_element(); }
  std::string_view place(XmlNode node) const { return place(node.offset_debug()); }

  // Fails if the attribute is missing, empty or not printable.
  std::string_view required(XmlNode node, std::string_view name) const;
  // False if it is missing.
  bool flag(XmlNode node, std::string_view name) const;

 private:
  std::string_view place(std::ptrdiff_t offset) const;

  const Source& source_;
  pugi::xml_document document_;
};

std::string_view local_name(XmlNode node);
// The first child of that name, or a null node, which has no children and no attributes.
XmlNode child_named(XmlNode parent, std::string_view name);
// The items of a child such as <listOfSpecies>, without its notes and annotation.
std::vector<XmlNode> items_of(XmlNode parent, std::string_view list);
// Trimmed, and valid as long as the document.
std::optional<std::string_view> attribute_of(XmlNode node, std::string_view name);

}  // namespace optface
