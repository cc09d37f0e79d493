// When floating point is used. This is the only place that decides.
//
// Clp may suggest a basis for a linear program of `solve`: the model, the programs that find its
// implied equations, and those of ranges, projections and the sensitivity. It is not asked if the
// program is small, if the caller gave a basis, or if the caller forbade it. A program with one
// objective first gets exact pivots, for a fixed amount of counted work. Exact pivots confirm or
// repair whatever Clp suggests. The programs of enumerations and certificates take no hint, but for
// those that prove ranges.
// Samples, centres and diverse vertices are always steered by floating point.
#pragma once

#include "optface/lp/options.hpp"

namespace optface {

// Up to about this size, exact pivots on a dense table beat setting up anything else.
bool is_small(const LinearProgram& program);

bool wants_hint(const LinearProgram& program, const SimplexOptions& options);

// Whether FacetGuide is asked about a factor of an optimal set, once exact pivots have proved slow.
bool wants_facet_guide(std::size_t dimension, const SimplexOptions& options);

// Whether the search for one optimum begins with presolve.
bool wants_presolve(const LinearProgram& program, const SimplexOptions& options);

// The work that exact pivots may then do before a hint is taken, in the units of
// SimplexOptions::on_work. Zero if the size of the reduced program rules them out.
std::uint64_t exact_budget(const LinearProgram& reduced, const SimplexOptions& options);

// Whether Clp, if it is then asked, gets the reduced program first.
bool hints_on_presolved(const LinearProgram& program, const SimplexOptions& options);

// For the further programs of a model that was solved with these options.
SimplexOptions auxiliary_options(const SimplexOptions& options);

SimplexOptions without_hint();

}  // namespace optface
