#include "optface/io/read/mps_objective.hpp"

#include "optface/io/read/words.hpp"

namespace optface {

void MpsObjective::read_comment(std::string_view line) {
  line = trimmed(line);
  if (is_keyword(line, "*sense:maximize")) pulp_maximum_ = line;
  if (is_keyword(line, "*<meta origsense='max'>")) lp_solve_maximum_ = line;
  is_from_lp_solve_ |= line.starts_with("*<meta creator='lp_solve");
}

void MpsObjective::read_sense(std::string_view word) {
  if (!sense_named(word)) source_.fail(word, "OBJSENSE is MAX or MIN, not {}", shown(word));
  if (sense_) source_.fail(word, "OBJSENSE is given twice");
  sense_ = sense_named(word);
}

void MpsObjective::settle(LinearProgram& program, std::string_view rhs) const {
  program.sense = sense_.value_or(Sense::minimize);
  if (!sense_ && !lp_solve_maximum_.empty()) {
    program.sense = Sense::maximize;
    for (LinearProgram::Column& column : program.columns) column.cost = -column.cost;
    source_.note(lp_solve_maximum_,
                 "maximising: lp_solve wrote this model as the minimum of its negated objective");
  } else if (!sense_ && !pulp_maximum_.empty()) {
    program.sense = Sense::maximize;
    source_.note(pulp_maximum_, "maximising, as this comment from PuLP asks");
  }

  if (!rhs.empty()) program.constant = source_.number(rhs);
  if (sgn(program.constant) == 0) return;
  // lp_solve writes the constant of the function that it minimises, with or without OBJSENSE.
  if (is_from_lp_solve_ && lp_solve_maximum_.empty()) {
    return source_.note(rhs,
                        "the objective's right-hand side {} is added to the objective, as "
                        "lp_solve means it; CPLEX and HiGHS subtract it",
                        shown(rhs));
  }
  program.constant = -program.constant;
  source_.note(rhs,
               "the objective's right-hand side {} is subtracted from the objective, as by "
               "CPLEX and HiGHS; GLPK adds it",
               shown(rhs));
}

}  // namespace optface
