// The saved answer of "optface enumerate".
#include <algorithm>

#include "checker/answer.hpp"
#include "checker/answer_json.hpp"
#include "checker/remarks.hpp"
#include "optface/io/read/load.hpp"
#include "optface/io/read/read.hpp"

namespace optface::checker {
namespace {

// The rows of the JSON of "optface enumerate", as a file would hold them.
Description listed_rows(const Json& answer, const Description& input) {
  const bool has_generators = input.representation == Representation::inequalities;
  Description rows{has_generators ? Representation::generators : Representation::inequalities,
                   input.dimension,
                   {}};
  Json counts = Json::object();
  const auto read = [&](const char* key, const std::vector<mpq_class>& start, bool linear) {
    counts[key] = std::to_string(list_of(answer.at(key)).size());
    for (const Json& row : answer.at(key)) {
      Description::Entry entry{start, linear};
      for (const Json& value : list_of(row)) entry.numbers.push_back(number_of(value));
      require(entry.numbers.size() == input.dimension + 1, "a row has the wrong length");
      rows.rows.push_back(entry);
    }
  };
  if (has_generators) {
    read("vertices", {1}, false);
    const bool has_vertex = !rows.rows.empty();
    read("rays", {0}, false);
    read("lines", {0}, true);
    require(has_vertex || rows.rows.empty(), "no vertex is listed");
  } else {
    read("facets", {}, false);
    read("equations", {}, true);
  }
  expect_value(answer, "counts", counts);
  expect_value(answer, "complete", true);
  expect_format(answer, "optface-enumerate");
  return rows;
}

Description every_row(const std::string& text, const std::string& path) try {
  return parse_ine_file(text, path, {.refuse_surplus_rows = true});
} catch (const FileError& fault) {
  reject("not a list of rows: {}", fault.what());
}

bool is_contradiction(const Cone::Row& row) {
  return row.form.size() == 1 && row.form[0].index == 0 &&
         (row.is_equation || row.form[0].value < 0);
}

// Other programs write 1 >= 0 among the rows of an .ine file, but it is not a facet.
std::string confirm_rows(const Description& answer, const Description& input, const Proof& proof,
                         bool allows_trivial_row) {
  require(answer.representation != input.representation && answer.dimension == input.dimension,
          "the answer has the wrong representation or dimension");
  Cone listed = cone_of(answer);
  if (proof.claim == Claim::empty) {
    require(listed.of_inequalities ? answer.rows.empty()
                                   : std::ranges::any_of(listed.rows, is_contradiction),
            "the answer does not say that the polyhedron is empty");
    return "the saved answer says the same\n";
  }
  const ProvedSet& set = *proof.primal;
  require(set.counts.complete, "only a certificate of completeness can confirm a list");
  require(!answer.rows.empty() || !listed.of_inequalities, "the answer is empty");
  // Row 0 is the origin if the file implies it, and otherwise no part of the answer.
  if (!listed.of_inequalities || listed.rows[0].is_equation) listed.rows.erase(listed.rows.begin());

  std::vector<Sparse> lines;
  Listing listing(set.cone, set.counts.lines);
  for (const Cone::Row& row : listed.rows) {
    if (row.is_equation) {
      lines.push_back(row.form);
    } else {
      listing.add(to_dense(row.form, set.cone.width));
    }
  }
  check_lines(set.cone, lines);
  listing.check();
  require(listing.counts().vertices == set.counts.vertices &&
              (set.cone.of_inequalities || listing.counts().rays == set.counts.rays),
          "a vertex, ray or facet is missing from the answer");
  if (!set.cone.of_inequalities || listing.counts().rays == 0) {
    return "the saved answer lists exactly these\n";
  }
  require(allows_trivial_row, "a listed facet only says 1 >= 0");
  return "the saved answer lists these, and one row that only says 1 >= 0 and is not a facet\n";
}

}  // namespace

std::string confirm_answer(const std::string& path, const Description& input, const Proof& proof,
                           const Poll& poll) {
  const std::string text = decode_text(load_bytes(path, poll), path, poll).text;
  const std::size_t start = text.find_first_not_of(" \t\n");
  if (start == std::string::npos || text[start] != '{') {
    const std::string verdict = confirm_rows(every_row(text, path), input, proof, true);
    return verdict + confirm_remarks(text, proof);
  }
  return with_json(text, [&](const Json& answer) {
    const std::string verdict = confirm_rows(listed_rows(answer, input), input, proof, false);
    expect_snapped(answer, input.snapped);
    std::set<std::string> checked{"format", "version", "complete", "counts", "snapped"};
    const auto confirm = [&](const char* key, const Json& value) {
      if (answer.contains(key)) expect_value(answer, key, value);
      checked.insert(key);
    };
    confirm("coordinate_names", input.coordinate_names);
    confirm("relaxed", input.is_relaxed);
    for (const auto& list : answer.at("counts").items()) checked.insert(list.key());
    return verdict + unchecked_keys(answer, "at the top level", checked);
  });
}

}  // namespace optface::checker
