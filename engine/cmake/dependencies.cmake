# The libraries that the engine links. scripts/packages.txt names their Debian packages.

# GMP and FLINT 2.9 install no CMake package, and FLINT's pkg-config file is missing or incomplete.
function(optface_import name header library)
  find_path(${name}_INCLUDE_DIR ${header} REQUIRED)
  find_library(${name}_LIBRARY ${library} REQUIRED)
  add_library(${name}::${name} UNKNOWN IMPORTED)
  set_target_properties(${name}::${name} PROPERTIES
    IMPORTED_LOCATION ${${name}_LIBRARY}
    INTERFACE_INCLUDE_DIRECTORIES ${${name}_INCLUDE_DIR}
    INTERFACE_LINK_LIBRARIES "${ARGN}")
endfunction()

optface_import(GMP gmp.h gmp)
optface_import(GMPXX gmpxx.h gmpxx GMP::GMP)
optface_import(FLINT flint/fmpz.h flint GMPXX::GMPXX)

find_package(CLI11 REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(pugixml REQUIRED)
find_package(Threads REQUIRED)
find_package(ZLIB REQUIRED)
