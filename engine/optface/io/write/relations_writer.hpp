// Writes the incidence and adjacency lists that are present, after the rows of an answer.
#pragma once

#include "optface/io/write/output_file.hpp"
#include "optface/model/relations.hpp"

namespace optface {

// As comment lines, which programs that read the rows pass over. Rows are numbered as in their
// files, from 1, and the answer's file opens with `linear_rows` lines or equations.
void write_relations_text(OutputFile& out, const Relations& relations, std::size_t linear_rows);

// As further members of an open JSON object.
void write_relations_json(OutputFile& out, const Relations& relations);

}  // namespace optface
