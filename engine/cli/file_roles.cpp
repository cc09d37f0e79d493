#include "cli/file_roles.hpp"

#include <fmt/core.h>

#include <filesystem>
#include <vector>

#include "optface/io/write/output_file.hpp"
#include "optface/model/errors.hpp"

namespace optface::cli {
namespace {

struct Role {
  std::string name;
  std::string path;
};

std::string place_of(const std::string& path) {
  if (path == "-" || path == "/dev/stdout") return "-";
  std::error_code ignored;
  const auto resolved = std::filesystem::weakly_canonical(std::filesystem::absolute(path), ignored);
  return resolved.empty() ? path : resolved.string();
}

}  // namespace

void check_file_roles(const Arguments& arguments) {
  if (!arguments.checkpoint.empty() && place_of(arguments.checkpoint) == "-") {
    throw FileError("standard output", "a checkpoint must be a regular file");
  }
  std::vector<Role> outputs = {{"checkpoint", arguments.checkpoint},
                               {"plot", arguments.plot},
                               {"certificate", arguments.certificate},
                               {"answer", arguments.output}};
  for (const Role& role : std::vector(outputs.begin() + 1, outputs.end())) {
    outputs.push_back({"partial " + role.name, place_for_partial(role.path).value_or("")});
  }
  std::erase_if(outputs, [](const Role& role) { return role.path.empty(); });
  for (auto role = outputs.begin(); role != outputs.end(); ++role) {
    check_output_is_not_input(role->path, arguments.input);
    if (arguments.start != "auto" && arguments.start != "exact") {
      check_output_is_not_input(role->path, arguments.start);
    }
    for (auto other = role + 1; other != outputs.end(); ++other) {
      if (role->path == "/dev/null" || place_of(role->path) != place_of(other->path)) continue;
      throw FileError(role->path,
                      fmt::format("the {} and the {} need a file each", role->name, other->name));
    }
  }
}

}  // namespace optface::cli
