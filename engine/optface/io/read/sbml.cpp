// Flux balance models in SBML: optimise c.v subject to S v = 0 and bounds on v. Each reaction is a
// column and each species inside the boundary a row, named by their ids.
//
// Bounds and objective are written in four ways, all read here:
//   FBC version 2   parameters that a reaction names; <listOfObjectives>
//   FBC version 1   <listOfFluxBounds>; <listOfObjectives>
//   its draft       the same in the model's annotation <fluxBalance>, under other names
//   COBRA Toolbox   parameters LOWER_BOUND, UPPER_BOUND, OBJECTIVE_COEFFICIENT of a kinetic law
#include <algorithm>
#include <new>
#include <optional>
#include <unordered_set>
#include <vector>

#include "optface/io/read/formats.hpp"
#include "optface/io/read/limits.hpp"
#include "optface/io/read/load.hpp"
#include "optface/io/read/program_builder.hpp"
#include "optface/io/read/words.hpp"
#include "optface/io/read/xml_nodes.hpp"

namespace optface {
namespace {

// Stops at the first element that is nested too deeply.
struct DepthCheck : pugi::xml_tree_walker {
  bool for_each(XmlNode& node) override {
    last = node;
    return depth() < int{limits::kNesting};
  }
  XmlNode last;
};

class SbmlReader {
 public:
  explicit SbmlReader(Source& source) : source_(source), builder_(source) {}

  LinearProgram read() {
    parse_xml();
    find_model();
    refuse_extensions();
    read_parameters();
    read_formulas();
    read_species();
    for (const XmlNode reaction : items_of(model_, "listOfReactions")) read_reaction(reaction);
    const XmlNode draft = child_named(child_named(model_, "annotation"), "fluxBalance");
    for (const XmlNode bound : items_of(model_, "listOfFluxBounds")) read_flux_bound(bound);
    for (const XmlNode bound : items_of(draft, "listOfConstraints")) read_flux_bound(bound);
    read_objective(child_named(model_, "listOfObjectives") ? model_ : draft);
    builder_.warn_if_no_objective(place(model_));
    supply_missing_bounds();
    return builder_.finish(std::move(program_));
  }

 private:
  struct Reaction {
    XmlNode node;
    bool has_lower = false;
    bool has_upper = false;
  };

  std::string_view place(std::ptrdiff_t offset) const {
    return source_.text().substr(std::min<std::size_t>(offset, source_.text().size()), 0);
  }
  std::string_view place(XmlNode node) const { return place(node.offset_debug()); }

  template <class... Args>
  [[noreturn]] void fail(XmlNode node, fmt::format_string<const Args&...> cause,
                         const Args&... args) const {
    source_.fail(place(node), cause, args...);
  }

  // Fails if the attribute is missing, empty or not printable.
  std::string_view required(XmlNode node, std::string_view name) const {
    source_.poll();
    const std::string_view value = attribute_of(node, name).value_or("");
    if (value.empty()) fail(node, "{} has no '{}'", shown(node.name()), name);
    if (!is_printable(value)) {
      fail(node, "the '{}' of {} is not printable text", name, shown(node.name()));
    }
    return value;
  }

  // False if the attribute is missing.
  bool flag(XmlNode node, std::string_view name) const {
    const std::optional<std::string_view> value = attribute_of(node, name);
    if (!value) return false;
    if (!is_any_of(*value, {"true", "1", "false", "0"})) {
      fail(node, "'{}' is true or false, not {}", name, shown(required(node, name)));
    }
    return is_any_of(*value, {"true", "1"});
  }

  // Fails unless the source is well formed and within the limits.
  void parse_xml() {
    const std::string_view text = source_.text();
    const auto marks =
        std::count_if(text.begin(), text.end(), [](char c) { return c == '<' || c == '='; });
    source_.check_limit(text, marks, limits::kElements, "XML tags and attributes");

    // The parser cannot be stopped. It copies the text, and takes 40 bytes for an attribute.
    source_.poll(text.size() + 40 * marks);
    const pugi::xml_parse_result result =
        document_.load_buffer(text.data(), text.size(), pugi::parse_escapes, pugi::encoding_utf8);
    if (result.status == pugi::status_out_of_memory) throw std::bad_alloc();
    if (!result) {
      const bool ends_well = trimmed(text).ends_with("sbml>");
      source_.fail(place(result.offset), "malformed XML ({}){}", result.description(),
                   ends_well ? "" : "; is the file truncated?");
    }
    if (const XmlNode second = document_.document_element().next_sibling()) {
      fail(second, "a second root element; a file holds one model");
    }
    if (DepthCheck nesting; !document_.traverse(nesting)) {
      fail(nesting.last, "the file is past the limit of {} levels of nesting", limits::kNesting);
    }
  }

  void find_model() {
    const XmlNode root = document_.document_element();
    if (local_name(root) != "sbml") {
      fail(root, "this XML file is not SBML: its root is {}", shown(root.name()));
    }
    if (attribute_of(root, "level") == "1") {
      fail(root, "SBML Level 1 is not read; convert it to Level 3 with FBC");
    }
    model_ = child_named(root, "model");
    if (!model_) fail(root, "the SBML file holds no <model>");
    if (!attribute_of(model_, "id").value_or("").empty()) program_.name = required(model_, "id");
    program_.sense = Sense::maximize;
  }

  // What would change the program if it were skipped.
  void refuse_extensions() const {
    for (const char* list : {"listOfSubmodels", "listOfUserDefinedConstraints"}) {
      for (const XmlNode item : items_of(model_, list)) {
        fail(item, "<{}> is not supported; export the model as MPS or LP", list);
      }
    }
    refuse_conversion_factor(model_);
  }

  void refuse_conversion_factor(XmlNode node) const {
    if (attribute_of(node, "conversionFactor")) fail(node, "conversion factors are not supported");
  }

  void declare(NameTable& table, XmlNode node, std::size_t position) const {
    const std::string_view id = required(node, "id");
    if (!table.insert(id, position)) fail(node, "the id {} is used twice", shown(id));
  }

  // The position of what the attribute refers to.
  std::size_t resolve(const NameTable& table, XmlNode node, std::string_view attribute) const {
    const std::string_view id = required(node, attribute);
    const std::optional<std::size_t> position = table.find(id);
    if (!position) fail(node, "the {} {} is not declared", attribute, shown(id));
    return *position;
  }

  mpq_class number(XmlNode node, std::string_view attribute) {
    mpq_class value;
    source_.read_number(required(node, attribute), value, place(node));
    return value;
  }

  void read_parameters() {
    parameters_ = items_of(model_, "listOfParameters");
    for (std::size_t k = 0; k < parameters_.size(); ++k) declare(parameter_ids_, parameters_[k], k);
  }

  // Only to know what they set.
  void read_formulas() {
    for (const XmlNode assignment : items_of(model_, "listOfInitialAssignments")) {
      computed_.insert(required(assignment, "symbol"));
    }
    for (const XmlNode rule : items_of(model_, "listOfRules")) {
      if (attribute_of(rule, "variable")) {
        computed_.insert(required(rule, "variable"));
        continue;
      }
      rule.find_node([this](XmlNode node) {
        if (local_name(node) == "ci") in_equations_.insert(trimmed(node.child_value()));
        return false;
      });
    }
    for (const XmlNode event : items_of(model_, "listOfEvents")) {
      for (const XmlNode assignment : items_of(event, "listOfEventAssignments")) {
        computed_.insert(required(assignment, "variable"));
      }
    }
    for (const XmlNode constraint : items_of(model_, "listOfConstraints")) {
      source_.warn(place(constraint), "a <constraint> is a formula, and is left out");
    }
  }

  // An algebraic rule may set anything in it that is not constant.
  void refuse_if_computed(XmlNode node) const {
    const std::string_view id = attribute_of(node, "id").value_or("");
    if (computed_.contains(id) || (in_equations_.contains(id) && !flag(node, "constant")) ||
        child_named(node, "stoichiometryMath")) {
      fail(node, "a formula gives the value of this {}; optface needs a number",
           shown(node.name()));
    }
  }

  void read_species() {
    for (const XmlNode species : items_of(model_, "listOfSpecies")) {
      declare(species_ids_, species, species_rows_.size());
      refuse_conversion_factor(species);
      species_rows_.emplace_back();
      if (flag(species, "boundaryCondition")) continue;
      const std::size_t i = builder_.add_row(required(species, "id"), place(species));
      builder_.row(i).bounds = {mpq_class(0), mpq_class(0)};
      species_rows_.back() = i;
    }
  }

  void read_reaction(XmlNode node) {
    const std::size_t j = builder_.add_column(required(node, "id"), place(node));
    declare(reaction_ids_, node, j);
    refuse_if_computed(node);
    reactions_.push_back({node});
    builder_.column(j).bounds = {};
    for (const XmlNode item : items_of(node, "listOfReactants")) add_participant(item, j, -1);
    for (const XmlNode item : items_of(node, "listOfProducts")) add_participant(item, j, +1);

    if (attribute_of(node, "lowerFluxBound")) raise_lower(j, named_bound(node, "lowerFluxBound"));
    if (attribute_of(node, "upperFluxBound")) cut_upper(j, named_bound(node, "upperFluxBound"));
  }

  void add_participant(XmlNode reference, std::size_t j, int sign) {
    refuse_if_computed(reference);
    const std::optional<std::size_t> i = species_rows_[resolve(species_ids_, reference, "species")];
    const mpq_class amount =
        attribute_of(reference, "stoichiometry") ? number(reference, "stoichiometry") : 1;
    if (i) builder_.add_term(*i, j, place(reference)) = sign * amount;
  }

  Bound value_of(XmlNode node) { return builder_.bound(required(node, "value"), place(node)); }

  Bound named_bound(XmlNode reaction, std::string_view attribute) {
    const XmlNode parameter = parameters_[resolve(parameter_ids_, reaction, attribute)];
    refuse_if_computed(parameter);
    source_.count_implied_digits(place(reaction), required(parameter, "value").size());
    return value_of(parameter);
  }

  // Several bounds on one side all hold.
  void raise_lower(std::size_t j, const Bound& bound) {
    std::optional<mpq_class>& lower = builder_.column(j).bounds.lower;
    const std::optional<mpq_class> end = builder_.lower(bound);
    if (end && (!lower || *end > *lower)) lower = end;
    reactions_[j].has_lower = true;
  }

  void cut_upper(std::size_t j, const Bound& bound) {
    std::optional<mpq_class>& upper = builder_.column(j).bounds.upper;
    const std::optional<mpq_class> end = builder_.upper(bound);
    if (end && (!upper || *end < *upper)) upper = end;
    reactions_[j].has_upper = true;
  }

  // No comparison is strict: the draft wrote "less" for <=.
  void read_flux_bound(XmlNode node) {
    refuse_if_computed(node);
    const std::size_t j = resolve(reaction_ids_, node, "reaction");
    const std::string_view operation = required(node, "operation");
    const bool below = is_any_of(operation, {"greaterequal", "greater", "equal"});
    const bool above = is_any_of(operation, {"lessequal", "less", "equal"});
    if (!below && !above) fail(node, "unknown operation {}", shown(operation));
    if (below) raise_lower(j, value_of(node));
    if (above) cut_upper(j, value_of(node));
  }

  // A null node if the reaction's kinetic law has no such parameter.
  XmlNode kinetic_parameter(std::size_t j, std::string_view id) const {
    const XmlNode law = child_named(reactions_[j].node, "kineticLaw");
    for (const char* list : {"listOfParameters", "listOfLocalParameters"}) {
      for (const XmlNode parameter : items_of(law, list)) {
        if (attribute_of(parameter, "id") == id) return parameter;
      }
    }
    return {};
  }

  void read_objective(XmlNode holder) {
    const std::vector<XmlNode> objectives = items_of(holder, "listOfObjectives");
    if (objectives.empty()) return read_kinetic_objective();
    const XmlNode list = objectives.front().parent();
    const bool only_one = objectives.size() == 1 && !attribute_of(list, "activeObjective");
    const std::string_view active = only_one ? "" : required(list, "activeObjective");
    for (const XmlNode objective : objectives) {
      if (only_one || attribute_of(objective, "id") == active) return read_costs(objective);
    }
    fail(list, "the active objective {} is not declared", shown(active));
  }

  void read_costs(XmlNode objective) {
    const std::string_view type = required(objective, "type");
    const std::optional<Sense> sense = sense_named(type);
    if (!sense) fail(objective, "an objective's type is maximize or minimize, not {}", shown(type));
    program_.sense = *sense;
    for (const char* list : {"listOfFluxObjectives", "listOfFluxes"}) {
      for (const XmlNode term : items_of(objective, list)) {
        refuse_if_computed(term);
        if (attribute_of(term, "variableType").value_or("linear") != "linear") {
          fail(term, "a quadratic term; optface solves linear programs");
        }
        builder_.column(resolve(reaction_ids_, term, "reaction")).cost +=
            number(term, "coefficient");
      }
    }
  }

  void read_kinetic_objective() {
    for (std::size_t j = 0; j < reactions_.size(); ++j) {
      if (const XmlNode cost = kinetic_parameter(j, "OBJECTIVE_COEFFICIENT")) {
        builder_.column(j).cost = number(cost, "value");
      }
    }
  }

  void supply_missing_bounds() {
    bool any = false;
    for (std::size_t j = 0; j < reactions_.size(); ++j) {
      const Reaction& reaction = reactions_[j];
      const XmlNode lower = kinetic_parameter(j, "LOWER_BOUND");
      const XmlNode upper = kinetic_parameter(j, "UPPER_BOUND");
      if (lower && !reaction.has_lower) raise_lower(j, value_of(lower));
      if (upper && !reaction.has_upper) cut_upper(j, value_of(upper));
      any |= reaction.has_lower || reaction.has_upper;
    }
    if (!any) return bound_by_reversibility();
    for (std::size_t j = 0; j < reactions_.size(); ++j) {
      if (reactions_[j].has_lower && reactions_[j].has_upper) continue;
      source_.warn(place(reactions_[j].node),
                   "reaction {} lacks a bound, which is read as infinite, reversible or not",
                   shown(builder_.column(j).name));
    }
  }

  // A reaction is reversible unless it says otherwise.
  void bound_by_reversibility() {
    if (reactions_.empty()) fail(model_, "the model has no reactions");
    for (std::size_t j = 0; j < reactions_.size(); ++j) {
      const XmlNode node = reactions_[j].node;
      if (attribute_of(node, "reversible") && !flag(node, "reversible")) {
        builder_.column(j).bounds.lower = 0;
      }
    }
    source_.warn(place(model_),
                 "no reaction has a flux bound; an irreversible one is read as nonnegative, and "
                 "a reversible one as free");
  }

  Source& source_;
  ProgramBuilder builder_;
  pugi::xml_document document_;
  XmlNode model_;
  LinearProgram program_;
  NameTable parameter_ids_;
  NameTable species_ids_;
  NameTable reaction_ids_;
  std::vector<XmlNode> parameters_;
  std::vector<std::optional<std::size_t>> species_rows_;  // none for a boundary species
  std::vector<Reaction> reactions_;
  std::unordered_set<std::string_view> computed_;      // ids that a rule or an assignment sets
  std::unordered_set<std::string_view> in_equations_;  // ids in algebraic rules
};

}  // namespace

LinearProgram parse_sbml(Source& source) { return SbmlReader(source).read(); }

}  // namespace optface
