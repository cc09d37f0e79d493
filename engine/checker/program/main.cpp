// optface-verify: the checker as a program of its own, which links none of the engine.
#include <fmt/format.h>
#include <getopt.h>

#include <array>
#include <cstdio>
#include <stdexcept>

#include "checker/verify.hpp"
#include "optface/io/read/number.hpp"

namespace {

constexpr const char* kUsage =
    "Usage: optface-verify INPUT CERTIFICATE [options]\n"
    "  --answer FILE      also confirm that this saved answer is the one proved\n"
    "  --relax            read integer columns as continuous\n"
    "  --infinity VALUE   read bounds of this magnitude or more as infinite\n"
    "  --snap             read rounded numbers as fractions\n"
    "  --memory-limit MB  refuse a certificate that needs more (default 4096)\n"
    "Exit status: 0 verified; 1 rejected; 2 a bad call or an unreadable input.\n";

mpq_class positive_number(const char* text) {
  const std::optional<mpq_class> value = optface::parse_number(text);
  if (!value || *value <= 0) {
    throw std::invalid_argument(fmt::format("expected a positive number, not '{}'", text));
  }
  return *value;
}

int print_usage(std::FILE* stream) {
  std::fputs(kUsage, stream);
  return stream == stdout ? 0 : 2;
}

int run(int argc, char** argv) {
  const std::array<option, 7> options{{{"answer", required_argument, nullptr, 'a'},
                                       {"relax", no_argument, nullptr, 'r'},
                                       {"infinity", required_argument, nullptr, 'i'},
                                       {"snap", no_argument, nullptr, 's'},
                                       {"memory-limit", required_argument, nullptr, 'm'},
                                       {"help", no_argument, nullptr, 'h'},
                                       {}}};
  optface::checker::Request request;
  request.reading.notes = [](const std::string& note) { fmt::print(stderr, "{}\n", note); };
  for (int flag = 0; (flag = getopt_long(argc, argv, "h", options.data(), nullptr)) != -1;) {
    switch (flag) {
      case 'a': request.answer = optarg; break;
      case 'r': request.reading.relax = true; break;
      case 'i': request.reading.infinity = positive_number(optarg); break;
      case 's': request.snap = true; break;
      case 'm': request.memory_megabytes = positive_number(optarg).get_d(); break;
      default: return print_usage(flag == 'h' ? stdout : stderr);
    }
  }
  if (argc - optind != 2) return print_usage(stderr);
  request.input = argv[optind];
  request.certificate = argv[optind + 1];
  const optface::checker::Verdict verdict = optface::checker::verify(request);
  if (std::fputs(verdict.text.c_str(), stdout) < 0 || std::fflush(stdout) != 0) {
    throw std::runtime_error("cannot write to standard output");
  }
  return verdict.accepted ? 0 : 1;
}

}  // namespace

int main(int argc, char** argv) {
  try {
    return run(argc, argv);
  } catch (const std::exception& error) {
    std::fprintf(stderr, "optface-verify: %s\n", error.what());
    return 2;
  }
}
