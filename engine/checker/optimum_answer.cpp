// The saved answer of "optface solve".
#include <fmt/format.h>

#include <algorithm>

#include "checker/answer.hpp"
#include "checker/answer_json.hpp"
#include "checker/conflict.hpp"
#include "optface/io/read/load.hpp"

namespace optface::checker {
namespace {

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
    if (has("only")) {
      for (const Json& name : list_of(answer_.at("only"))) place_of(name);
    }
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
    expect_snapped(answer, input.snapped);
    require(answer.value("complete", true), "the answer says that it is not complete");
    std::string text = "the saved answer agrees\n";
    text += confirm_side(answer, "primal", proof.primal, input.columns);
    text += confirm_side(answer, "dual", proof.dual, input.rows);
    std::set<std::string> checked{"format", "version", "status", "objective", "sense",  "complete",
                                  "primal", "dual",    "within", "then",      "snapped"};
    if (proof.claim == Claim::unbounded && answer.contains("ray")) {
      confirm_improving_ray(answer, proof.stages ? proof.stages->last : input);
      checked.insert({"point", "ray"});
    }
    if (proof.claim == Claim::infeasible && answer.contains("conflict")) {
      confirm_conflict(answer, input);
      text += "  its conflict is right, and irreducible\n";
      checked.insert({"conflict", "shortfall", "relative_shortfall"});
    }
    return text + unchecked_keys(answer, "at the top level", checked);
  });
}

}  // namespace optface::checker
