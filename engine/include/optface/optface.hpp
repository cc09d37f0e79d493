// optface: all optimal solutions of a linear program, and conversion of polyhedra, exactly.
//
// This header with its parts, operations.hpp and rounding.hpp are the public interface, and need
// C++17. Programs written to it keep compiling: later versions only add names, enumerators, and
// fields at the ends of structs. Write optface::Model, not optface::v1::Model.
//
// A call does all that was asked, or throws:
//   FileError              a file cannot be read, understood or written
//   Stopped                a limit or a cancellation came first
//   std::invalid_argument  a bad number, name, length or option
//   std::out_of_range      a bad index, or an unknown name
//   std::logic_error       a question about what was not computed
//
// Threads may call anything at once, and share any object that none of them changes.
#pragma once

#include "enumerate.hpp"
#include "estimate.hpp"
#include "solve.hpp"
#include "verify.hpp"

// The engine has types of the same names in this namespace.
#ifndef OPTFACE_IMPLEMENTATION
namespace optface {
using namespace v1;
}
#endif
