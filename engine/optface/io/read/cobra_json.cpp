// Flux balance models in the JSON of COBRApy and BiGG: maximise c.v subject to S v = 0 and bounds
// on v. Each reaction is a column and each metabolite a row, named by their ids.
#include <deque>
#include <optional>
#include <set>

#include "optface/io/read/formats.hpp"
#include "optface/io/read/json_cursor.hpp"
#include "optface/io/read/program_builder.hpp"
#include "optface/io/read/words.hpp"

namespace optface {
namespace {

class CobraJsonReader {
 public:
  explicit CobraJsonReader(Source& source) : source_(source), builder_(source), json_(source) {}

  LinearProgram read() {
    const std::string_view start = json_.place();
    program_.sense = Sense::maximize;
    std::optional<JsonCursor> metabolites;
    std::optional<JsonCursor> reactions;
    read_fields("a COBRA model, which is one object", [&](std::string_view key) {
      if (is_keyword(key, "metabolites")) return set_aside(metabolites);
      if (is_keyword(key, "reactions")) return set_aside(reactions);
      return read_heading(key);
    });
    json_.expect_end();
    if (!metabolites || !reactions) {
      source_.fail(start, "this JSON has no \"{}\", so it is not a COBRA model",
                   reactions ? "metabolites" : "reactions");
    }
    json_ = *metabolites;
    json_.read_list("a list of metabolites", [this] { read_metabolite(); });
    json_ = *reactions;
    json_.read_list("a list of reactions", [this] { read_reaction(); });
    builder_.warn_if_no_objective(start);
    return builder_.finish(std::move(program_));
  }

 private:
  // `read_field(key)` returns whether it took the value. The others are annotation.
  template <class ReadField>
  void read_fields(const char* what, ReadField read_field) {
    std::set<std::string> taken;
    json_.read_object(what, [&](std::string key) {
      const std::string_view where = json_.place();
      std::ranges::transform(key, key.begin(), to_lower);
      if (!read_field(key)) return json_.skip();
      if (!taken.insert(key).second) source_.fail(where, "the key {} is given twice", shown(key));
    });
  }

  bool set_aside(std::optional<JsonCursor>& place) {
    place = json_;
    json_.skip();
    return true;
  }

  bool read_heading(std::string_view key) {
    if (key == "id" && json_.place().starts_with('"')) {
      const std::string id = json_.read_string("an id");
      if (is_printable(id)) program_.name = id;
    } else if (key == "objective_direction") {
      const std::string_view word = json_.read_word("\"max\" or \"min\"");
      if (!sense_named(word))
        source_.fail(word, "the direction is max or min, not {}", shown(word));
      program_.sense = *sense_named(word);
    } else if (key == "objective") {
      source_.warn(json_.place(),
                   "\"objective\" is ignored; the costs are the reactions' "
                   "\"objective_coefficient\"");
      json_.skip();
    } else if (key.ends_with("constraints") && json_.place().starts_with('[')) {
      json_.read_list("a list", [&] {
        source_.fail(json_.place(),
                     "{} constrains more than the reactions do; export the model as MPS or LP",
                     shown(key));
      });
    } else {
      return false;
    }
    return true;
  }

  std::string_view read_id(NameTable& table, std::size_t position) {
    const std::string_view where = json_.place();
    const std::string& id = ids_.emplace_back(json_.read_string("an id in quotes"));
    if (id.empty() || !is_printable(id)) source_.fail(where, "the id is empty or not printable");
    if (!table.insert(id, position)) source_.fail(where, "the id {} is used twice", shown(id));
    return id;
  }

  void read_metabolite() {
    const std::string_view start = json_.place();
    const std::size_t i = builder_.add_row("", start);
    LinearProgram::Constraint& row = builder_.row(i);
    row.bounds = {mpq_class(0), mpq_class(0)};
    last_columns_.emplace_back();
    read_fields("a metabolite", [&](std::string_view key) {
      if (key == "id") {
        row.name = read_id(metabolite_ids_, i);
      } else if (key == "_bound" || key == "_constraint_sense") {  // as early COBRApy wrote
        const std::string_view word = json_.read_word("a value");
        if (key == "_bound" ? sgn(source_.number(word)) != 0 : word != "E") {
          source_.fail(word, "{} unbalances a metabolite; export the model as MPS or LP",
                       shown(key));
        }
      } else {
        return false;
      }
      return true;
    });
    if (row.name.empty()) source_.fail(start, "a metabolite has no \"id\"");
  }

  void read_reaction() {
    const std::string_view start = json_.place();
    const std::size_t j = builder_.add_column("", start);
    LinearProgram::Column& column = builder_.column(j);
    column.bounds.upper = 1000;
    int bounds_given = 0;
    bool has_metabolites = false;
    std::string_view kind = "continuous";
    read_fields("a reaction", [&](std::string_view key) {
      if (key == "id") {
        column.name = read_id(reaction_ids_, j);
      } else if (key == "metabolites") {
        json_.read_object("an object of metabolites and amounts",
                          [&](const std::string& id) { read_amount(id, j); });
        has_metabolites = true;
      } else if (key == "lower_bound") {
        column.bounds.lower = builder_.lower(builder_.bound(json_.read_word("a bound")));
        ++bounds_given;
      } else if (key == "upper_bound") {
        column.bounds.upper = builder_.upper(builder_.bound(json_.read_word("a bound")));
        ++bounds_given;
      } else if (key == "objective_coefficient") {
        source_.read_number(json_.read_word("a number"), column.cost);
      } else if (key == "variable_kind") {
        kind = json_.read_word("a kind of variable");
      } else {
        return false;
      }
      return true;
    });
    if (column.name.empty() || !has_metabolites) {
      source_.fail(start, "a reaction has no \"{}\"", has_metabolites ? "id" : "metabolites");
    }
    if (kind != "continuous") builder_.mark_integer(j, kind);
    if (bounds_given < 2) {
      source_.warn(start,
                   "reaction {} lacks a bound; as in COBRApy, a missing lower one is 0 and a "
                   "missing upper one 1000",
                   shown(column.name));
    }
  }

  void read_amount(const std::string& id, std::size_t j) {
    const std::string_view amount = json_.read_word("a number");
    const std::optional<std::size_t> i = metabolite_ids_.find(id);
    if (!i) {
      source_.fail(amount, "the metabolite {} is not declared", shown(is_printable(id) ? id : "?"));
    }
    if (std::exchange(last_columns_[*i], j) == j) {
      source_.fail(amount, "a reaction lists the metabolite {} twice", shown(id));
    }
    source_.read_number(amount, builder_.add_term(*i, j, amount));
  }

  Source& source_;
  ProgramBuilder builder_;
  JsonCursor json_;
  LinearProgram program_;
  std::deque<std::string> ids_;  // which the tables refer to
  NameTable metabolite_ids_;
  NameTable reaction_ids_;
  std::vector<std::optional<std::size_t>> last_columns_;  // with an entry in each row
};

}  // namespace

LinearProgram parse_cobra_json(Source& source) { return CobraJsonReader(source).read(); }

}  // namespace optface
