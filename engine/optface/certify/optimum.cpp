#include "optface/certify/optimum.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "checker/proof.hpp"
#include "optface/certify/cover_writer.hpp"
#include "optface/certify/multipliers.hpp"
#include "optface/certify/range_writer.hpp"
#include "optface/exact/vector.hpp"
#include "optface/model/solved_stages.hpp"

namespace optface {
namespace {

// The least integer multiple of (weight, x). The weight is 1 for a point and 0 for a direction.
cones::Sparse homogenize(const SparseVector& x, int weight) {
  cones::RationalForm form{{0, weight}};
  form.reserve(1 + x.size());
  for (const Term& term : x) form.emplace_back(term.index + 1, term.value.to_mpq());
  return cones::to_integers(form);
}

cones::Sparse point_terms(const std::vector<Rational>& x) {
  SparseVector terms;
  for (std::size_t j = 0; j < x.size(); ++j) {
    if (!x[j].is_zero()) terms.push_back({j, x[j]});
  }
  return homogenize(terms, 1);
}

bool is_named_simplex(const Block& block, const CertificateOptions& options) {
  return block.complete && block.has_short_rows && block.rays.empty() &&
         block.dimension() >= options.least_named_simplex;
}

bool has_ranges(const OptimalSet& set) {
  return set.ranges &&
         std::ranges::any_of(*set.ranges, [](const auto& range) { return range.has_value(); });
}

std::size_t version_for(const Solution& solution, const CertificateOptions& options) {
  if (solution.stages) return 2;
  for (const std::optional<OptimalSet>* set : {&solution.primal, &solution.dual}) {
    if (*set && has_ranges(**set)) return 2;
    if (!*set || !(*set)->blocks) continue;
    for (const Block& block : *(*set)->blocks) {
      if (is_named_simplex(block, options)) return 2;
    }
  }
  return 1;
}

// The facet of a simplex that misses the origin. No other row falls as fast along any edge.
std::size_t far_facet(const cones::Cone& simplex) {
  std::size_t facet = 0;
  mpq_class steepest = 0;
  for (std::size_t i = 0; i < simplex.rows.size(); ++i) {
    const cones::Sparse& form = simplex.rows[i].form;
    if (form.size() < simplex.width) continue;
    mpz_class sum = 0;
    for (std::size_t k = 1; k < form.size(); ++k) sum += form[k].value;
    if (const mpq_class slope = checker::ratio(sum, form[0].value); slope < steepest) {
      steepest = slope;
      facet = i;
    }
  }
  return facet;
}

// Writes one optimal set: its affine hull, and its finished blocks.
class SetWriter {
 public:
  SetWriter(const OptimalSet& set, const cones::Cone& cone, RecordWriter& out,
            const CertificateOptions& options, Control& control)
      : set_(set),
        cone_(cone),
        name_(set.side == Side::primal ? "primal" : "dual"),
        out_(out),
        options_(options),
        control_(control) {}

  // Returns whether all that was asked for is proved.
  bool write() {
    const Summary& summary = set_.summary.value();
    out_.record(name_);
    write_directions("line", summary.lines);
    if (set_.blocks) {
      write_product(*set_.blocks);
    } else {
      write_directions("direction", summary.directions);
      complete_ = summary.directions.empty();
    }
    out_.record("counts")
        .word(balanced_product(vertices_).to_string())
        .index(rays_)
        .index(summary.lines.size());
    out_.word(complete_ ? "complete" : "partial");
    out_.record("dimension").index(summary.dimension);
    const bool proves_ranges = complete_ || !has_ranges(set_) || write_ranges();
    return proves_ranges && (complete_ || !set_.blocks);
  }

 private:
  bool write_ranges() try {
    control_.check();
    write_range_proofs(set_, cone_, out_, options_, control_);
    return true;
  } catch (const Stopped&) {
    options_.warn(fmt::format("the stop came before the {} ranges were all proved", name_));
    return false;
  }

  void write_directions(const char* keyword, const std::vector<SparseVector>& directions) {
    for (const SparseVector& x : directions) out_.record(keyword).sparse(homogenize(x, 0));
  }

  // Lists the finished blocks, but for those that a row couples with an unlisted one.
  void choose_blocks(const std::vector<Block>& blocks) {
    std::set<const Block*> unlisted;
    for (const Block& block : blocks) {
      if (!block.complete || block.omitted_vertices > 0) unlisted.insert(&block);
    }
    product_.origin = cones::to_dense(point_terms(set_.base), cone_.width);
    for (std::size_t before = blocks.size() + 1; before != unlisted.size();) {
      before = unlisted.size();
      share_out(blocks, unlisted);
      if (listed_.empty()) return;
      views_ = checker::split_rows(cone_, product_, [](const mpz_class&) {});
      for (std::size_t b = 0; b < listed_.size(); ++b) {
        for (const auto& [row, form] : views_[b].coupled) {
          if (views_.back().coupled.contains(row)) unlisted.insert(listed_[b]);
        }
      }
    }
  }

  void share_out(const std::vector<Block>& blocks, const std::set<const Block*>& unlisted) {
    listed_.clear();
    product_.blocks.clear();
    product_.unlisted.clear();
    for (const Block& block : blocks) {
      const bool is_listed = !unlisted.contains(&block);
      if (is_listed) listed_.push_back(&block);
      auto& directions = is_listed ? product_.blocks.emplace_back().directions : product_.unlisted;
      for (const SparseVector& direction : block.directions) {
        directions.push_back(homogenize(direction, 0));
      }
    }
  }

  void write_product(const std::vector<Block>& blocks) {
    choose_blocks(blocks);
    for (const checker::Block& block : product_.blocks) {
      for (const cones::Sparse& terms : block.directions) out_.record("direction").sparse(terms);
    }
    for (const cones::Sparse& terms : product_.unlisted) out_.record("direction").sparse(terms);
    if (listed_.size() < blocks.size()) {
      complete_ = false;
      options_.warn(
          fmt::format("the {} set is unfinished, so the certificate proves its summary "
                      "and {} of its {} blocks",
                      name_, listed_.size(), blocks.size()));
    }
    if (listed_.empty()) return;
    out_.record("blocks");
    for (const Block* block : listed_) out_.index(block->dimension());
    out_.record("origin").sparse(point_terms(set_.base));
    for (std::size_t b = 0; b < listed_.size(); ++b) {
      write_block(*listed_[b], views_[b].cone,
                  fmt::format("block {} of the {} set", listed_[b] - blocks.data() + 1, name_));
    }
  }

  // The certificate's directions are integer multiples of the block's, so its coordinates are the
  // block's over those factors.
  void write_block(const Block& block, const cones::Cone& cone, const std::string& subject) {
    out_.record("block");
    vertices_.emplace_back(block.vertices.size());
    rays_ += block.rays.size();
    if (is_named_simplex(block, options_)) {
      out_.record("simplex").index(far_facet(cone));
      return;
    }
    std::vector<Rational> shrink{1};
    for (const SparseVector& direction : block.directions) {
      shrink.emplace_back(1, Integer(homogenize(direction, 1).front().value));
    }
    std::vector<Integer> weights(cone.width);
    clear_denominators(shrink, weights);

    Incidence incidence(cone);
    std::vector<Integer> generator(cone.width);
    for (const PackedRows* rows : {&block.vertices, &block.rays}) {
      for (std::size_t g = 0; g < rows->size(); ++g) {
        std::ranges::fill(generator, Integer());
        generator[0] = (*rows)[g][0] * weights[0];
        block.for_each_parameter((*rows)[g], [&](std::size_t j, const Integer& u) {
          generator[j + 1] = u * weights[j + 1];
        });
        make_primitive(generator);
        out_.record("g").dense(generator);
        incidence.add(generator, cone.width - 1);
      }
    }
    if (!write_cover(incidence, subject, out_, options_, control_)) complete_ = false;
  }

  const OptimalSet& set_;
  const cones::Cone& cone_;
  const char* name_;
  RecordWriter& out_;
  const CertificateOptions& options_;
  Control& control_;

  std::vector<const Block*> listed_;
  checker::Product product_;
  std::vector<checker::BlockView> views_;
  std::vector<Integer> vertices_;  // by listed block
  std::size_t rays_ = 0;
  bool complete_ = true;
};

Certified certify_optimum(const LinearProgram& lp, const Solution& solution, RecordWriter& out,
                          const CertificateOptions& options, Control& control) {
  if (!solution.strict_pair) return Certified::nothing;
  const cones::Sparse x = point_terms(solution.strict_pair->primal);
  out.record("optimal").record("point").sparse(x);
  out.record("prices").sparse(point_terms(solution.strict_pair->dual));
  out.record("value").word(solution.stages ? "0" : solution.objective.to_string());

  const cones::Cone feasible = cones::feasible_cone(lp);
  const checker::Indices tight =
      checker::Evaluator(feasible).tight_rows(cones::to_dense(x, feasible.width), "the point");
  bool all = true;
  for (const std::optional<OptimalSet>* side : {&solution.primal, &solution.dual}) {
    if (!*side) continue;
    const OptimalSet& set = **side;
    const cones::Cone cone = set.side == Side::primal
                                 ? checker::primal_optimal_cone(feasible, tight)
                                 : checker::dual_optimal_cone(lp, feasible, tight);
    all = SetWriter(set, cone, out, options, control).write() && all;
  }
  return all ? Certified::all : Certified::part;
}

RecordWriter& write_fraction(RecordWriter& out, const mpq_class& x) {
  return out.word(x.get_num().get_str()).word(x.get_den().get_str());
}

void write_stages(const SolvedStages& stages, RecordWriter& out) {
  const auto write_optimum = [&](const SolvedStages::Optimum& optimum) {
    out.record("point").sparse(homogenize(optimum.point, 1));
    out.record("prices").sparse(homogenize(optimum.prices, 1));
    out.record("value").word(optimum.value.to_string());
  };
  out.record("stages");
  write_optimum(stages.optima.front());
  if (const std::optional<Gap>& gap = stages.asked.within) {
    write_fraction(out.record("within"), gap->amount)
        .word(gap->is_percent ? "percent" : "absolute");
  }
  for (std::size_t k = 0; k < std::min(stages.asked.then.size(), stages.optima.size()); ++k) {
    const Objective& objective = stages.asked.then[k];
    if (objective.is_min_abs) {
      out.record("then").word("min-abs");
    } else {
      out.record("then").word(objective.sense == Sense::minimize ? "min" : "max");
      cones::RationalForm costs{{0, 1}};
      for (const auto& [j, cost] : objective.costs) costs.emplace_back(j + 1, cost);
      write_fraction(out, objective.constant).sparse(cones::to_integers(costs));
    }
    if (k + 1 < stages.optima.size()) write_optimum(stages.optima[k + 1]);
  }
}

// The parts of an answer that no certificate covers. A conflict and a ray are their own proofs.
void name_unproved_parts(const Solution& solution, const CertificateOptions& options) {
  std::string parts;
  const auto name = [&](bool is_present, const std::string& part) {
    if (is_present) parts += (parts.empty() ? "" : ", ") + part;
  };
  name(solution.check.has_value(), "the check of the point");
  name(solution.sensitivity.has_value(), "the sensitivity");
  name(!solution.tables.empty(), "the tables");
  for (const std::optional<OptimalSet>* side : {&solution.primal, &solution.dual}) {
    if (!*side) continue;
    const OptimalSet& set = **side;
    const std::string the = set.side == Side::primal ? "the " : "the dual ";
    name(set.shapes.has_value(), the + "blocks");
    name(set.polygon || set.projection, the + "projection");
    name(set.spread.any(), the + "diverse, central or sampled points");
  }
  if (!parts.empty()) options.warn("the certificate does not prove " + parts);
}

}  // namespace

Certified certify_solution(const LinearProgram& model, const Solution& solution,
                           const CertificateOptions& options, Control& control) {
  if (solution.outcome == Outcome::unknown) return Certified::nothing;
  control.set_phase("writing the certificate");
  RecordWriter out(options.text, model.snapped, version_for(solution, options));
  if (solution.stages) write_stages(*solution.stages, out);
  const LinearProgram& lp = solution.stages ? solution.stages->last : model;
  Certified certified = Certified::all;
  if (solution.outcome == Outcome::optimal) {
    certified = certify_optimum(lp, solution, out, options, control);
  } else if (solution.outcome == Outcome::infeasible) {
    out.record("infeasible");
    out.record("implied").sparse(farkas_multipliers(lp, solution.infeasibility));
  } else {
    out.record("unbounded").record("point").sparse(homogenize(solution.unboundedness.point, 1));
    out.record("ray").sparse(homogenize(solution.unboundedness.ray, 0));
  }
  if (certified == Certified::nothing) return certified;
  out.finish();
  name_unproved_parts(solution, options);
  return certified;
}

}  // namespace optface
