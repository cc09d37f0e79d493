// Reads an .ine or .ext file from standard input with cddlib, exactly, and does nothing else.
#define GMPRATIONAL
// clang-format off
#include <cddlib/setoper.h>
#include <cddlib/cdd.h>
// clang-format on

int main() {
  dd_set_global_constants();
  dd_ErrorType error = dd_NoError;
  dd_MatrixPtr matrix = dd_PolyFile2Matrix(stdin, &error);
  if (error != dd_NoError) return 1;
  dd_FreeMatrix(matrix);
  return 0;
}
