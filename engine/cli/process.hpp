// The program's choices about allocation and signals, which a library must leave to its host.
#pragma once

namespace optface::cli {

// Sets up the heap and the signals. Call once, first.
void prepare_process();

// What is done when an allocation fails, in C++, GMP or FLINT. The first failure releases a
// reserve, on which the run can stop in order and save its work. When that is spent, operator new
// throws, but GMP and FLINT have no way back.
struct OutOfMemory {
  void (*stop)() = [] {};     // at each failure
  void (*give_up)() = [] {};  // before exit_out_of_memory()
};
void handle_failed_allocations(OutOfMemory handlers);

// Without freeing anything, which for a large model takes long.
[[noreturn]] void exit_at_once(int status);
// The same with status 3, and a message that needs no memory.
[[noreturn]] void exit_out_of_memory();

}  // namespace optface::cli
