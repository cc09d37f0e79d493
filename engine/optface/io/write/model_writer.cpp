#include "optface/io/write/model_writer.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <filesystem>

#include "optface/io/write/decimal_model.hpp"
#include "optface/io/write/portable_names.hpp"
#include "optface/io/write/snap_notice.hpp"
#include "optface/io/write/text_layout.hpp"
#include "optface/model/errors.hpp"

namespace optface {
namespace {

const char* comment_mark(ModelFormat format) { return format == ModelFormat::lp ? "\\ " : "* "; }

void write_lp_sum(OutputFile& out, const std::string& label, const SparseVector& terms,
                  const DecimalModel& model) {
  std::string line = ' ' + label + ':';
  for (const auto& [j, a] : terms) {
    const std::string term =
        fmt::format(" {} {}{}", a.sign() < 0 ? '-' : '+',
                    abs(a) == 1 ? "" : model.number(abs(a)) + ' ', model.columns[j].name);
    if (line.size() + term.size() > kLineWidth && j != terms[0].index) {
      out.write(std::exchange(line, "  ") + '\n');
    }
    line += term;
  }
  out.write(line);
}

// The objective names every column, which fixes their order.
void write_lp_model(OutputFile& out, const DecimalModel& model, const Control& control) {
  out.write("Minimize\n");
  SparseVector zeros;
  for (std::size_t j = 0; j < model.columns.size(); ++j) zeros.push_back({j, 0});
  write_lp_sum(out, model.objective, zeros, model);
  out.write("\nSubject To\n");
  for (const auto& [name, bounds, terms] : model.rows) {
    control.check();
    write_lp_sum(out, name, terms, model);
    const char* relation = bounds.lower ? ">=" : "<=";
    out.write(fmt::format(" {} {}\n", bounds.is_fixed() ? "=" : relation,
                          model.number(*bounds.end(!bounds.lower))));
  }
  out.write("Bounds\n");
  for (const auto& [name, bounds, terms] : model.columns) {
    control.check();
    const std::string lower = bounds.lower ? model.number(*bounds.lower) : "-inf";
    if (bounds.is_free()) {
      out.write(fmt::format(" {} free\n", name));
    } else if (bounds.is_fixed() || !bounds.upper) {
      out.write(fmt::format(" {} {} {}\n", name, bounds.upper ? "=" : ">=", lower));
    } else {
      out.write(fmt::format(" {} <= {} <= {}\n", lower, name, model.number(*bounds.upper)));
    }
  }
  out.write("End\n");
}

// Free MPS. Clp wants to be told so on the first line.
void write_mps_model(OutputFile& out, const DecimalModel& model, const Control& control) {
  const auto card = [&](std::string_view start, const std::string& name, const Rational& value) {
    control.check();
    out.write(fmt::format(" {} {} {}\n", start, name, model.number(value)));
  };
  out.write(fmt::format("NAME optimal_set FREE\nROWS\n N {}\n", model.objective));
  std::vector<SparseVector> columns(model.columns.size());
  for (std::size_t i = 0; i < model.rows.size(); ++i) {
    const auto& [name, bounds, terms] = model.rows[i];
    const char kind = bounds.lower ? 'G' : 'L';
    out.write(fmt::format(" {} {}\n", bounds.is_fixed() ? 'E' : kind, name));
    for (const auto& [j, a] : terms) columns[j].push_back({i, a});
  }
  out.write("COLUMNS\n");
  for (std::size_t j = 0; j < columns.size(); ++j) {
    if (columns[j].empty()) card(model.columns[j].name, model.objective, 0);
    for (const auto& [i, a] : columns[j]) card(model.columns[j].name, model.rows[i].name, a);
  }
  out.write("RHS\n");
  for (const auto& [name, bounds, terms] : model.rows) {
    if (const Rational& b = *bounds.end(!bounds.lower); !b.is_zero()) card("RHS", name, b);
  }
  const char* heading = "RANGES\n";
  for (const auto& [name, bounds, terms] : model.rows) {
    if (!bounds.lower || !bounds.upper || bounds.is_fixed()) continue;
    out.write(std::exchange(heading, ""));
    card("RNG", name, *bounds.upper - *bounds.lower);
  }
  out.write("BOUNDS\n");
  for (const auto& [name, bounds, terms] : model.columns) {
    if (bounds.lower) {
      card(bounds.is_fixed() ? "FX BND" : "LO BND", name, *bounds.lower);
    } else {
      out.write(fmt::format(" {} BND {}\n", bounds.upper ? "MI" : "FR", name));
    }
    if (bounds.upper && !bounds.is_fixed()) card("UP BND", name, *bounds.upper);
  }
  out.write("ENDATA\n");
}

// A name is joined to its number, since cddlib looks for keywords in comments too.
void write_ine_model(OutputFile& out, const LinearProgram& program, const Control& control) {
  const std::size_t n = program.columns.size();
  struct Inequality {
    const SparseVector* terms;
    int sign;
    Rational end;
  };
  std::vector<Inequality> rows;
  std::vector<std::size_t> equations;
  std::vector<SparseVector> forms = rows_of(program, control);
  for (std::size_t j = 0; j < n; ++j) {
    forms.push_back({{j, 1}});
    out.write(
        fmt::format("* x{}={}\n", j + 1, portable_name(program.columns[j].name, ModelFormat::ine)));
  }
  for (std::size_t i = 0, m = program.rows.size(); i < forms.size(); ++i) {
    const Range bounds = to_range(i < m ? program.rows[i].bounds : program.columns[i - m].bounds);
    if (bounds.lower) rows.push_back({&forms[i], 1, *bounds.lower});
    if (bounds.is_fixed()) {
      equations.push_back(rows.size());
    } else if (bounds.upper) {
      rows.push_back({&forms[i], -1, *bounds.upper});
    }
  }
  const SparseVector no_terms;
  if (rows.empty()) rows.push_back({&no_terms, 1, -1});

  out.write("H-representation\n");
  if (!equations.empty()) {
    const auto number = [](std::size_t i) { return std::to_string(i); };
    out.write(fmt::format("linearity {} {}\n", equations.size(), joined(equations, number, " ")));
  }
  out.write(fmt::format("begin\n{} {} rational\n", rows.size(), n + 1));
  for (const auto& [terms, sign, end] : rows) {
    control.check();
    out.write((end * -sign).to_string());
    auto term = terms->begin();
    for (std::size_t j = 0; j < n; ++j) {
      const bool is_zero = term == terms->end() || term->index != j;
      out.write(is_zero ? " 0" : ' ' + ((term++)->value * sign).to_string());
    }
    out.write("\n");
  }
  out.write("end\n");
}

}  // namespace

ModelFormat model_format_of(const std::string& path) {
  std::string suffix = std::filesystem::path(path).extension();
  for (char& c : suffix) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  if (suffix == ".lp") return ModelFormat::lp;
  if (suffix == ".mps") return ModelFormat::mps;
  if (suffix == ".ine") return ModelFormat::ine;
  throw FileError(path, "the name of an export gives its format; end it in .lp, .mps or .ine");
}

void write_notices(OutputFile& out, ModelFormat format, const LinearProgram& source) {
  if (source.is_relaxed) out.write(fmt::format("{}{}", comment_mark(format), kRelaxationNotice));
  out.write(snap_notice(source.snapped, comment_mark(format)));
}

void write_model(OutputFile& out, ModelFormat format, const LinearProgram& program,
                 const std::function<void(const std::string&)>& warn, const Control& control) {
  if (format == ModelFormat::ine) return write_ine_model(out, program, control);
  const DecimalModel model = decimal_model(program, format, warn, control);
  for (const std::string& line : model.comments) out.write(comment_mark(format) + line + '\n');
  (format == ModelFormat::lp ? write_lp_model : write_mps_model)(out, model, control);
}

}  // namespace optface
