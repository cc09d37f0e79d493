// Flux balance models in SBML: optimise c.v subject to S v = 0 and bounds on v. Each reaction is a
// column and each species inside the boundary a row, named by their ids.
//
// Bounds and objective have had four homes, all read here:
//   FBC version 2   parameters that a reaction names; <listOfObjectives>
//   FBC version 1   <listOfFluxBounds>; <listOfObjectives>
//   its draft       the same in the model's annotation <fluxBalance>, under other names
//   COBRA Toolbox   parameters LOWER_BOUND, UPPER_BOUND, OBJECTIVE_COEFFICIENT of a kinetic law
#include <unordered_set>
#include <vector>

#include "optface/io/read/formats.hpp"
#include "optface/io/read/program_builder.hpp"
#include "optface/io/read/words.hpp"
#include "optface/io/read/xml.hpp"

namespace optface {
namespace {

class SbmlReader {
 public:
  explicit SbmlReader(Source& source) : source_(source), builder_(source), xml_(source) {}

  LinearProgram read() {
    find_model();
    refuse_extensions();
    read_parameters();
    read_species();
    for (const XmlNode reaction : items_of(model_, "listOfReactions")) read_reaction(reaction);
    const XmlNode draft = child_named(child_named(model_, "annotation"), "fluxBalance");
    for (const XmlNode bound : items_of(model_, "listOfFluxBounds")) read_flux_bound(bound);
    for (const XmlNode bound : items_of(draft, "listOfConstraints")) read_flux_bound(bound);
    read_objective(child_named(model_, "listOfObjectives") ? model_ : draft);
    supply_missing_bounds();
    return builder_.finish(std::move(program_));
  }

 private:
  struct Reaction {
    XmlNode node;
    bool has_lower = false;
    bool has_upper = false;
  };

  void find_model() {
    const XmlNode root = xml_.root();
    if (local_name(root) != "sbml") {
      source_.fail(xml_.place(root), "this XML file is not SBML: its root is {}",
                   shown(root.name()));
    }
    if (attribute_of(root, "level") == "1") {
      source_.fail(xml_.place(root), "SBML Level 1 is not read; convert it to Level 3 with FBC");
    }
    model_ = child_named(root, "model");
    if (!model_) source_.fail(xml_.place(root), "the SBML file holds no <model>");
    if (!attribute_of(model_, "id").value_or("").empty())
      program_.name = xml_.required(model_, "id");
    program_.sense = Sense::maximize;
  }

  // What would change the program if it were skipped.
  void refuse_extensions() const {
    for (const char* list : {"listOfSubmodels", "listOfUserDefinedConstraints"}) {
      for (const XmlNode item : items_of(model_, list)) {
        source_.fail(xml_.place(item), "<{}> is not supported; export the model as MPS or LP",
                     list);
      }
    }
    refuse_conversion_factor(model_);
  }

  void refuse_conversion_factor(XmlNode node) const {
    if (attribute_of(node, "conversionFactor")) {
      source_.fail(xml_.place(node), "conversion factors are not supported");
    }
  }

  void declare(NameTable& table, XmlNode node, std::size_t position) const {
    const std::string_view id = xml_.required(node, "id");
    if (!table.insert(id, position)) {
      source_.fail(xml_.place(node), "the id {} is used twice", shown(id));
    }
  }

  // The position of what the attribute refers to.
  std::size_t resolve(const NameTable& table, XmlNode node, std::string_view attribute) const {
    const std::string_view id = xml_.required(node, attribute);
    const std::optional<std::size_t> position = table.find(id);
    if (!position)
      source_.fail(xml_.place(node), "the {} {} is not declared", attribute, shown(id));
    return *position;
  }

  mpq_class number(XmlNode node, std::string_view attribute) {
    mpq_class value;
    source_.read_number(xml_.required(node, attribute), value, xml_.place(node));
    return value;
  }

  void read_parameters() {
    parameters_ = items_of(model_, "listOfParameters");
    for (std::size_t k = 0; k < parameters_.size(); ++k) declare(parameter_ids_, parameters_[k], k);
    for (const XmlNode assignment : items_of(model_, "listOfInitialAssignments")) {
      computed_.insert(xml_.required(assignment, "symbol"));
    }
    for (const XmlNode rule : items_of(model_, "listOfRules")) {
      if (attribute_of(rule, "variable")) computed_.insert(xml_.required(rule, "variable"));
    }
  }

  void refuse_if_computed(XmlNode node) const {
    if (computed_.contains(attribute_of(node, "id").value_or("")) ||
        child_named(node, "stoichiometryMath")) {
      source_.fail(xml_.place(node), "a formula gives the value of this {}; optface needs a number",
                   shown(node.name()));
    }
  }

  void read_species() {
    for (const XmlNode species : items_of(model_, "listOfSpecies")) {
      declare(species_ids_, species, species_rows_.size());
      refuse_conversion_factor(species);
      species_rows_.emplace_back();
      if (xml_.flag(species, "boundaryCondition")) continue;
      const std::size_t i = builder_.add_row(xml_.required(species, "id"), xml_.place(species));
      builder_.row(i).bounds = {mpq_class(0), mpq_class(0)};
      species_rows_.back() = i;
    }
  }

  void read_reaction(XmlNode node) {
    const std::size_t j = builder_.add_column(xml_.required(node, "id"), xml_.place(node));
    declare(reaction_ids_, node, j);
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
    if (i) builder_.add_term(*i, j, xml_.place(reference)) = sign * amount;
  }

  Bound value_of(XmlNode node) {
    return builder_.bound(xml_.required(node, "value"), xml_.place(node));
  }

  Bound named_bound(XmlNode reaction, std::string_view attribute) {
    const XmlNode parameter = parameters_[resolve(parameter_ids_, reaction, attribute)];
    refuse_if_computed(parameter);
    source_.count_implied_digits(xml_.place(reaction), xml_.required(parameter, "value").size());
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
    const std::size_t j = resolve(reaction_ids_, node, "reaction");
    const std::string_view operation = xml_.required(node, "operation");
    const bool below = is_any_of(operation, {"greaterequal", "greater", "equal"});
    const bool above = is_any_of(operation, {"lessequal", "less", "equal"});
    if (!below && !above) source_.fail(xml_.place(node), "unknown operation {}", shown(operation));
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
    const std::string_view active = only_one ? "" : xml_.required(list, "activeObjective");
    for (const XmlNode objective : objectives) {
      if (only_one || attribute_of(objective, "id") == active) return read_costs(objective);
    }
    source_.fail(xml_.place(list), "the active objective {} is not declared", shown(active));
  }

  void read_costs(XmlNode objective) {
    const std::string_view type = xml_.required(objective, "type");
    if (!means_maximize(type) && !means_minimize(type)) {
      source_.fail(xml_.place(objective), "an objective's type is maximize or minimize, not {}",
                   shown(type));
    }
    if (means_minimize(type)) program_.sense = Sense::minimize;
    for (const char* list : {"listOfFluxObjectives", "listOfFluxes"}) {
      for (const XmlNode term : items_of(objective, list)) {
        if (attribute_of(term, "variableType").value_or("linear") != "linear") {
          source_.fail(xml_.place(term), "a quadratic term; optface solves linear programs");
        }
        builder_.column(resolve(reaction_ids_, term, "reaction")).cost +=
            number(term, "coefficient");
      }
    }
  }

  void read_kinetic_objective() {
    bool found = false;
    for (std::size_t j = 0; j < reactions_.size(); ++j) {
      if (const XmlNode cost = kinetic_parameter(j, "OBJECTIVE_COEFFICIENT")) {
        builder_.column(j).cost = number(cost, "value");
        found = true;
      }
    }
    if (!found) {
      source_.warn(xml_.place(model_),
                   "the model has no objective, so every feasible flux is optimal");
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
      if (reaction.has_lower && reaction.has_upper) continue;
      source_.warn(xml_.place(reaction.node),
                   "reaction {} lacks a bound, which is read as infinite, reversible or not",
                   shown(builder_.column(j).name));
    }
    if (!any) {
      source_.fail(xml_.place(model_),
                   "no reaction has a flux bound, so this is not a flux balance "
                   "model; optface reads SBML with the FBC package");
    }
  }

  Source& source_;
  ProgramBuilder builder_;
  XmlDocument xml_;
  XmlNode model_;
  LinearProgram program_;
  NameTable parameter_ids_;
  NameTable species_ids_;
  NameTable reaction_ids_;
  std::vector<XmlNode> parameters_;
  std::vector<std::optional<std::size_t>> species_rows_;  // none for a boundary species
  std::vector<Reaction> reactions_;
  std::unordered_set<std::string_view> computed_;  // ids that a rule or an assignment sets
};

}  // namespace

LinearProgram parse_sbml(Source& source) { return SbmlReader(source).read(); }

}  // namespace optface
