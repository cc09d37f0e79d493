// The digest of an input: two checksums of its encoding.
#include <fmt/format.h>
#include <zlib.h>

#include <array>
#include <utility>

#include "optface/runtime/checkpoint/checkpoint.hpp"

namespace optface {
namespace {

template <class Write>
std::string checksums_of(const Control& control, Write write) {
  uLong crc = 0;
  uLong adler = 1;
  bool is_first = true;  // a small input gets its checkpoint, however early the stop
  Encoder out([&](std::string_view piece) {
    if (!std::exchange(is_first, false)) control.check();
    const auto* bytes = reinterpret_cast<const Bytef*>(piece.data());
    crc = crc32_z(crc, bytes, piece.size());
    adler = adler32_z(adler, bytes, piece.size());
  });
  write(out);
  out.finish();
  return fmt::format("{:08x}{:08x}", crc, adler);
}

void put_rational(Encoder& out, const mpq_class& x) {
  out.put_integers(std::array{Integer(x.get_num()), Integer(x.get_den())});
}

void put_quantity(Encoder& out, const std::string& name, const Interval& bounds) {
  out.put_text(name);
  for (const std::optional<mpq_class>* end : {&bounds.lower, &bounds.upper}) {
    out.put_count(end->has_value() ? 1 : 0);
    if (end->has_value()) put_rational(out, **end);
  }
}

}  // namespace

std::string digest_of(const Description& polyhedron, const Control& control) {
  return checksums_of(control, [&](Encoder& out) {
    out.put_count(polyhedron.representation == Representation::inequalities ? 0 : 1);
    out.put_count(polyhedron.dimension);
    for (const Description::Entry& row : polyhedron.rows) {
      out.put_count(row.linear ? 1 : 0);
      for (const mpq_class& x : row.numbers) put_rational(out, x);
    }
  });
}

std::string digest_of(const LinearProgram& program, const Control& control) {
  return checksums_of(control, [&](Encoder& out) {
    out.put_count(program.sense == Sense::minimize ? 2 : 3);
    put_rational(out, program.constant);
    out.put_count(program.rows.size());
    for (const auto& row : program.rows) put_quantity(out, row.name, row.bounds);
    for (const LinearProgram::Column& column : program.columns) {
      put_quantity(out, column.name, column.bounds);
      put_rational(out, column.cost);
      out.put_count(column.entries.size());
      for (const LinearProgram::Entry& entry : column.entries) {
        out.put_count(entry.row);
        put_rational(out, entry.value);
      }
    }
  });
}

}  // namespace optface
