// What a run does about rounded numbers: it snaps them if asked to, and otherwise points one out.
//
// A front end calls one of the first two functions on each input, before any command. A run makes
// at most one note that advises `--snap`, so a near tie is named only if no number was.
#pragma once

#include "optface/model/description.hpp"
#include "optface/model/linear_program.hpp"
#include "optface/optimal_set/near_tie.hpp"
#include "optface/pipeline/run.hpp"

namespace optface::pipeline {

// Both are for a LinearProgram or a Description. The first throws Stopped. The second leaves a stop
// to the command, which saves its checkpoint.
template <class Input>
void snap(Run& run, Input& input);
template <class Input>
void point_out_rounding(Run& run, const Input& input);

void point_out_near_tie(Run& run, const LinearProgram& program, const NearTie& tie);

}  // namespace optface::pipeline
