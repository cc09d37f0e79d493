// Usage: stopwatch REPORT COMMAND...
// Runs the command, writes "wall seconds, processor seconds, peak bytes" to REPORT, and exits with
// the command's status.
//
// The harness cannot do this itself: Linux counts in a child's peak the memory that its parent
// held at the fork. GNU time is small too, but rounds to hundredths of a second.
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cstdio>
#include <ctime>

namespace {

constexpr int kCannotRun = 127;
constexpr int kSignalBase = 128;
#if defined(__APPLE__)
constexpr long kBytesInUnitOfRss = 1;
#else
constexpr long kBytesInUnitOfRss = 1024;
#endif

double now() {
  timespec time{};
  clock_gettime(CLOCK_MONOTONIC, &time);
  return static_cast<double>(time.tv_sec) + 1e-9 * static_cast<double>(time.tv_nsec);
}

double seconds(timeval time) {
  return static_cast<double>(time.tv_sec) + 1e-6 * static_cast<double>(time.tv_usec);
}

int fail(const char* what) {
  std::perror(what);
  return kCannotRun;
}

}  // namespace

int main(int argc, char** argv) {
  if (argc < 3) {
    std::fputs("usage: stopwatch REPORT COMMAND...\n", stderr);
    return kCannotRun;
  }
  const double start = now();
  const pid_t child = fork();
  if (child == 0) {
    execvp(argv[2], argv + 2);
    _exit(fail(argv[2]));
  }
  int status = 0;
  rusage usage{};
  if (child < 0 || wait4(child, &status, 0, &usage) < 0) return fail("stopwatch");
  const double wall = now() - start;

  std::FILE* report = std::fopen(argv[1], "w");
  if (report == nullptr) return fail(argv[1]);
  std::fprintf(report, "%.6f %.6f %ld\n", wall, seconds(usage.ru_utime) + seconds(usage.ru_stime),
               usage.ru_maxrss * kBytesInUnitOfRss);
  if (std::fclose(report) != 0) return fail(argv[1]);
  return WIFEXITED(status) ? WEXITSTATUS(status) : kSignalBase + WTERMSIG(status);
}
