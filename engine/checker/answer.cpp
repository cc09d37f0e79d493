#include "checker/answer.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <nlohmann/json.hpp>
#include <set>
#include <tuple>

#include "checker/remarks.hpp"
#include "optface/io/read/load.hpp"
#include "optface/io/read/read.hpp"

namespace optface::checker {
namespace {

using Json = nlohmann::json;
using Point = std::map<std::size_t, mpq_class>;  // the nonzero coordinates, numbered from 1

// Readers of JSON differ on which of two equal keys counts, so an answer may not have any. This
// pass discards each value as it ends: keeping them beside a callback takes quadratic time.
void require_distinct_keys(const std::string& text) {
  using Event = Json::parse_event_t;
  std::vector<std::set<std::string>> open_objects;
  std::ignore = Json::parse(text, [&](int, Event event, const Json& parsed) {
    if (event == Event::object_start) open_objects.emplace_back();
    if (event == Event::object_end) open_objects.pop_back();
    if (event == Event::key && !open_objects.back().insert(parsed.get<std::string>()).second) {
      reject("the key {} is repeated", parsed.dump());
    }
    return event == Event::object_start || event == Event::array_start || event == Event::key;
  });
}

template <class Check>
std::string with_json(const std::string& text, const Check& check) try {
  const Json answer = Json::parse(text);
  require_distinct_keys(text);
  return check(answer);
} catch (const Json::exception& fault) {
  reject("not an answer in JSON: {}", fault.what());
}

const Json::array_t& list_of(const Json& value) { return value.get_ref<const Json::array_t&>(); }

mpq_class number_of(const Json& value) {
  const std::optional<mpq_class> number = parse_number(value.get_ref<const std::string&>());
  require(number.has_value(), "a number is malformed");
  return *number;
}

void expect_value(const Json& object, const char* key, const Json& proved) {
  if (object.at(key) == proved) return;
  reject("\"{}\" differs from what is proved, {}", key, proved.dump());
}

void expect_format(const Json& answer, const char* format) {
  if (answer.contains("format")) expect_value(answer, "format", format);
  if (answer.contains("version")) expect_value(answer, "version", 1);
}

// A line of the verdict for the other keys of an object, if it has any.
std::string unchecked_keys(const Json& object, const std::string& place,
                           const std::set<std::string>& checked) {
  std::string names;
  for (const auto& [key, value] : object.get_ref<const Json::object_t&>()) {
    if (!checked.contains(key)) names += (names.empty() ? "" : ", ") + Json(key).dump();
  }
  return names.empty() ? "" : fmt::format("  not checked {}: {}\n", place, names);
}

Sparse homogeneous(const Point& x, int weight) {
  RationalForm form{{0, weight}};
  form.insert(form.end(), x.begin(), x.end());
  return to_integers(form);
}

// The coordinates of a set, numbered from 1.
class Places {
 public:
  template <class Named>
  explicit Places(const std::vector<Named>& coordinates) {
    for (std::size_t j = 0; j < coordinates.size(); ++j) places_[coordinates[j].name] = j + 1;
    width_ += coordinates.size();
  }

  const std::map<std::string, std::size_t>& by_name() const { return places_; }

  std::size_t place_of(const std::string& name) const {
    const auto found = places_.find(name);
    require(found != places_.end(), "the answer has a name that the model has not");
    return found->second;
  }

  Point point_of(const Json& vector) const {
    Point x;
    for (const auto& [name, text] : vector.get_ref<const Json::object_t&>()) {
      const std::size_t place = place_of(name);
      if (const mpq_class value = number_of(text); value != 0) x[place] = value;
    }
    return x;
  }

  Dense dense_of(const Json& vector, int weight) const {
    return to_dense(homogeneous(point_of(vector), weight), width_);
  }

 private:
  std::map<std::string, std::size_t> places_;
  std::size_t width_ = 1;
};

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
      rows.rows.push_back({start, linear});
      for (const Json& value : list_of(row)) rows.rows.back().numbers.push_back(number_of(value));
      require(rows.rows.back().numbers.size() == input.dimension + 1, "a row has the wrong length");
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
  return parse_polyhedron(text, path, {.refuse_surplus_rows = true});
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

// If not, it may still have some vertices and the shapes of its blocks, but claims no count.
bool is_enumerated(const Json& set) {
  return set.contains("rays") || set.at("counts").contains("vertices");
}

// One optimal set of the JSON of "optface solve", beside its proof.
class SetAnswer : Places {
 public:
  template <class Named>
  SetAnswer(const Json& answer, const ProvedSet& set, const std::vector<Named>& coordinates)
      : Places(coordinates), answer_(answer), set_(set), evaluator_(set.cone) {}

  void confirm() {
    expect_value(answer_, "complete", true);
    confirm_summary();
    Json counts{{"lines", std::to_string(set_.counts.lines)}};
    const auto has = [&](const char* key) { return answer_.contains(key); };
    const bool has_generators = is_enumerated(answer_);
    require(set_.counts.complete || !has_generators,
            "only a certificate of completeness can confirm generators");
    if (has_generators) {
      counts["vertices"] = set_.counts.vertices.get_str();
      counts["rays"] = set_.counts.rays.get_str();
    }
    if (has_generators || has("vertices")) confirm_generators();
    expect_value(answer_, "counts", counts);
    if (has_generators && has("blocks")) confirm_blocks(list_of(answer_.at("blocks")));
    if (has("ranges")) confirm_ranges(answer_.at("ranges"));
  }

 private:
  void expect_varying(const Json& object, const std::set<std::size_t>& proved) const {
    std::set<std::size_t> named;
    for (const Json& name : list_of(object.at("varying"))) named.insert(place_of(name));
    require(named == proved, "\"varying\" differs from what is proved");
  }

  void confirm_summary() {
    expect_value(answer_, "dimension", *set_.dimension);
    std::set<std::size_t> varying;
    for (std::size_t j = 0; j < set_.varies.size(); ++j) {
      if (set_.varies[j]) varying.insert(j);
    }
    expect_varying(answer_, varying);
    require(evaluator_.tight_rows(dense_of(answer_.at("interior"), 1), "\"interior\"").size() ==
                set_.cone.equations().size(),
            "\"interior\" lies on the boundary");
    if (answer_.contains("base")) {
      const Indices tight = evaluator_.tight_rows(dense_of(answer_.at("base"), 1), "\"base\"");
      require(Listing(set_.cone, set_.counts.lines).is_extreme_by_rank(tight),
              "\"base\" is not a vertex");
    }
    std::vector<Sparse> lines;
    for (const Json& line : list_of(answer_.at("lines"))) {
      lines.push_back(homogeneous(point_of(line), 0));
    }
    check_lines(set_.cone, lines);
  }

  // The list of whole vertices may be short; that of rays may not.
  void confirm_generators() const {
    Listing listing(set_.cone, set_.counts.lines);
    for (const Json& vertex : list_of(answer_.at("vertices"))) listing.add(dense_of(vertex, 1));
    if (!is_enumerated(answer_)) return listing.check();
    const bool has_own_rays = lists_rays_of_blocks();
    if (!has_own_rays) {
      for (const Json& ray : list_of(answer_.at("rays"))) listing.add(dense_of(ray, 0));
    }
    listing.check();
    require(has_own_rays || listing.counts().rays == set_.counts.rays,
            "a ray is missing from the answer");
  }

  // Those are proved already. Rays that differ from them by lines each take a rank.
  bool lists_rays_of_blocks() const {
    std::multiset<Point> proved;
    for (const Block& block : set_.product.blocks) {
      for (const Dense& g : block.generators) {
        if (g[0] == 0) proved.insert(offset_of(block, g));
      }
    }
    std::multiset<Point> listed;
    for (const Json& ray : list_of(answer_.at("rays"))) listed.insert(scaled(point_of(ray), 0));
    return listed == proved;
  }

  // Divides by `divisor`, or for a ray (0) by the magnitude of the first coordinate.
  static Point scaled(Point x, mpq_class divisor) {
    if (divisor == 0 && !x.empty()) divisor = abs(x.begin()->second);
    for (auto& [index, value] : x) value /= divisor;
    return x;
  }

  static Point offset_of(const Block& block, const Dense& generator) {
    Point sum;
    for (std::size_t k = 0; k < block.directions.size(); ++k) {
      for (const Term& term : block.directions[k]) sum[term.index] += generator[k + 1] * term.value;
    }
    std::erase_if(sum, [](const auto& entry) { return entry.second == 0; });
    return scaled(sum, generator[0]);
  }

  static std::multiset<Point> simplex_offsets(const Block& block) {
    if (block.edges.empty()) return {};
    std::multiset<Point> offsets{Point()};
    for (std::size_t k = 0; k < block.edges.size(); ++k) {
      Point offset;
      for (const auto& [j, rate] : block.directions[k]) offset[j] = rate * block.edges[k];
      offsets.insert(std::move(offset));
    }
    return offsets;
  }

  static const Json::array_t& offsets_of(const Json& block) {
    return list_of(block.at(block.contains("first_offsets") ? "first_offsets" : "offsets"));
  }

  // A product form depends on its base, so it must be the certificate's own.
  void confirm_blocks(const Json::array_t& blocks) const {
    const Product& product = set_.product;
    require(blocks.size() == product.blocks.size() &&
                (blocks.empty() || dense_of(answer_.at("base"), 1) == product.origin),
            "the answer's base or blocks are not the certificate's");
    for (std::size_t b = 0; b < blocks.size(); ++b) {
      const Block& block = product.blocks[b];
      std::multiset<Point> offsets = simplex_offsets(block);
      std::multiset<Point> rays;
      for (const Dense& g : block.generators)
        (g[0] == 0 ? rays : offsets).insert(offset_of(block, g));
      expect_value(
          blocks[b], "counts",
          {{"vertices", std::to_string(offsets.size())}, {"rays", std::to_string(rays.size())}});
      std::multiset<Point> listed_offsets;
      std::multiset<Point> listed_rays;
      for (const Json& x : offsets_of(blocks[b])) listed_offsets.insert(point_of(x));
      for (const Json& x : list_of(blocks[b].at("rays")))
        listed_rays.insert(scaled(point_of(x), 0));
      const bool is_cut = blocks[b].contains("first_offsets");
      require(!is_cut || !blocks[b].contains("offsets"), "a block has two lists of offsets");
      require(
          (is_cut ? std::ranges::includes(offsets, listed_offsets) : listed_offsets == offsets) &&
              listed_rays == rays,
          "a block's offsets or rays are not the certificate's");
      if (is_cut || blocks[b].contains("omitted_offsets")) {
        expect_value(blocks[b], "omitted_offsets",
                     std::to_string(offsets.size() - listed_offsets.size()));
      }
      std::set<std::size_t> varying;
      for (const Sparse& direction : block.directions) {
        for (const Term& term : direction) varying.insert(term.index);
      }
      expect_varying(blocks[b], varying);
      expect_value(blocks[b], "dimension", block.directions.size());
      expect_value(blocks[b], "complete", true);
    }
    confirm_order(blocks);
  }

  // Vertex k is the base plus the offsets that the digits of k choose, the last block's fastest.
  void confirm_order(const Json::array_t& blocks) const {
    for (const Json& block : blocks) {
      require(!offsets_of(block).empty() && point_of(offsets_of(block)[0]).empty(),
              "a block's first offset is not zero");
    }
    const Point base = point_of(answer_.at("base"));
    const Json::array_t& vertices = list_of(answer_.at("vertices"));
    for (std::size_t k = 0; k < vertices.size(); ++k) {
      Point x = base;
      for (std::size_t b = blocks.size(), rest = k; rest > 0 && b-- > 0;) {
        const Json::array_t& offsets = offsets_of(blocks[b]);
        const std::size_t count =
            std::stoull(blocks[b].at("counts").at("vertices").get<std::string>());
        require(rest % count < offsets.size(), "a listed vertex needs an omitted offset");
        for (const auto& [j, step] : point_of(offsets[rest % count])) x[j] += step;
        rest /= count;
      }
      std::erase_if(x, [](const auto& entry) { return entry.second == 0; });
      require(x == point_of(vertices[k]), "the vertices are not in the order of the blocks");
    }
  }

  // A coordinate as a form in the directions of each block that moves it.
  using Forms = std::map<const Block*, Sparse>;

  // The least value of a coordinate if the sign is 1, and the greatest if it is -1.
  std::optional<mpq_class> extreme(std::size_t place, Forms forms, int sign) const {
    if (!set_.counts.complete) {
      const auto end = set_.ends.find({place, sign});
      require(end != set_.ends.end(), "the certificate does not prove all of \"ranges\"");
      return end->second;
    }
    mpq_class sum = ratio(set_.product.origin[place], set_.product.origin[0]);
    for (auto& [block, form] : forms) {
      for (Term& term : form) term.value *= sign;
      const std::optional<mpq_class> least = minimum(form, *block);
      if (!least) return std::nullopt;
      sum += sign * *least;
    }
    return sum;
  }

  void confirm_ranges(const Json& ranges) const {
    std::vector<bool> is_on_line(set_.cone.width);
    mark_support(set_.lines, is_on_line);
    std::vector<Forms> forms(set_.cone.width);
    for (const Block& block : set_.product.blocks) {
      for (std::size_t k = 0; k < block.directions.size(); ++k) {
        for (const auto& [j, rate] : block.directions[k]) forms[j][&block].push_back({k + 1, rate});
      }
    }
    const auto end = [&](std::size_t place, int sign) {
      const auto value = is_on_line[place] ? std::nullopt : extreme(place, forms[place], sign);
      return value ? Json(value->get_str()) : Json(nullptr);
    };
    const auto only = answer_.value("only", std::set<std::string>());
    std::size_t count = 0;
    for (const auto& [name, place] : by_name()) {
      if (!set_.varies[place] || (answer_.contains("only") && !only.contains(name))) continue;
      ++count;
      expect_value(ranges, name.c_str(), Json::array({end(place, 1), end(place, -1)}));
    }
    require(ranges.size() == count, "\"ranges\" has a variable that does not vary");
  }

  const Json& answer_;
  const ProvedSet& set_;
  Evaluator evaluator_;
};

std::string unchecked_in_set(const Json& set, const std::string& side) {
  std::string text =
      unchecked_keys(set, "in " + side,
                     {"complete", "dimension", "counts", "varying", "interior", "lines", "ranges",
                      "rays", "vertices", "base", "blocks", "only"});
  if (!is_enumerated(set) && set.contains("blocks")) {
    return text + unchecked_keys({{"blocks", nullptr}}, "in " + side, {});
  }
  for (std::size_t b = 0; set.contains("blocks") && b < set.at("blocks").size(); ++b) {
    text += unchecked_keys(set.at("blocks").at(b), fmt::format("in {} block {}", side, b + 1),
                           {"complete", "dimension", "counts", "varying", "offsets", "rays",
                            "first_offsets", "omitted_offsets"});
  }
  return text;
}

template <class Named>
std::string confirm_side(const Json& answer, const char* side, const std::optional<ProvedSet>& set,
                         const std::vector<Named>& coordinates) {
  if (!answer.contains(side)) return "";
  if (!set) reject("the certificate says nothing of the {} set", side);
  SetAnswer(answer.at(side), *set, coordinates).confirm();
  const std::string unchecked = unchecked_in_set(answer.at(side), side);
  if (!answer.at(side).contains("vertices")) {
    return fmt::format("  its {} summary is right{}\n{}", side,
                       answer.at(side).contains("ranges") ? ", and so are its ranges" : "",
                       unchecked);
  }
  if (!is_enumerated(answer.at(side))) {
    return fmt::format("  its {} summary is right, and so are the vertices that it lists\n{}", side,
                       unchecked);
  }
  return fmt::format("  its {} set is right, and it writes out {} of the {} whole vertices\n{}",
                     side, answer.at(side).at("vertices").size(), set->counts.vertices.get_str(),
                     unchecked);
}

void confirm_improving_ray(const Json& answer, const LinearProgram& lp) {
  const Places places(lp.columns);
  const Cone feasible = feasible_cone(lp);
  Evaluator(feasible).tight_rows(places.dense_of(answer.at("point"), 1), "\"point\"");
  check_improving_ray(lp, feasible, places.dense_of(answer.at("ray"), 0));
}

// Without this, an answer about one set could pass for that of another.
void confirm_stages(const Json& answer, const std::optional<ProvedStages>& stages) {
  Json proved{{"within", nullptr}, {"then", nullptr}};
  if (stages && stages->bound) proved["within"] = stages->bound->get_str();
  if (stages && stages->is_open) proved["then"] = Json::array();
  for (std::size_t k = 1; stages && k < stages->values.size(); ++k) {
    proved["then"].push_back(stages->values[k].get_str());
  }
  for (const char* key : {"within", "then"}) {
    expect_value({{key, answer.value(key, Json())}}, key, proved[key]);
  }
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
    std::set<std::string> checked{"format", "version", "complete", "counts"};
    for (const auto& list : answer.at("counts").items()) checked.insert(list.key());
    return verdict + unchecked_keys(answer, "at the top level", checked);
  });
}

std::string confirm_answer(const std::string& path, const LinearProgram& input, const Proof& proof,
                           const Poll& poll) {
  return with_json(decode_text(load_bytes(path, poll), path, poll).text, [&](const Json& answer) {
    const bool is_optimal = proof.claim == Claim::optimal;
    const char* no_optimum = proof.claim == Claim::infeasible ? "infeasible" : "unbounded";
    expect_value(answer, "status", is_optimal ? "optimal" : no_optimum);
    expect_value(answer, "sense", input.sense == Sense::minimize ? "minimize" : "maximize");
    if (is_optimal) expect_value(answer, "objective", proof.value.get_str());
    require(is_optimal || !answer.contains("objective"), "the answer gives a value, but has none");
    confirm_stages(answer, proof.stages);
    expect_format(answer, "optface-solve");
    require(answer.value("complete", true), "the answer says that it is not complete");
    std::string text = "the saved answer agrees\n";
    text += confirm_side(answer, "primal", proof.primal, input.columns);
    text += confirm_side(answer, "dual", proof.dual, input.rows);
    std::set<std::string> checked{"format",   "version", "status", "objective", "sense",
                                  "complete", "primal",  "dual",   "within",    "then"};
    if (proof.claim == Claim::unbounded && answer.contains("ray")) {
      confirm_improving_ray(answer, proof.stages ? proof.stages->last : input);
      checked.insert({"point", "ray"});
    }
    return text + unchecked_keys(answer, "at the top level", checked);
  });
}

}  // namespace optface::checker
