# The libraries that the engine links. scripts/packages.txt names their Debian packages.

# GMP and FLINT 2.9 install no CMake package, and FLINT's pkg-config file is missing or incomplete.
function(optface_import name header library)
  if(TARGET ${name}::${name})  # from an enclosing project
    return()
  endif()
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

find_package(absl REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(pugixml REQUIRED)
find_package(Threads REQUIRED)
find_package(ZLIB REQUIRED)

# Loading a shared library takes as long as solving a small model, and Abseil alone is five. So
# programs take a dependency from its archives, if all of them exist. Those are not
# position-independent, so liboptface and the Python module always take the shared libraries.
option(OPTFACE_ARCHIVES "Link Abseil, pugixml, Clp and LAPACK into programs from archives" ON)
function(optface_dependency name)
  cmake_parse_arguments(PARSE_ARGV 1 its "" "" "SHARED;ARCHIVES")
  add_library(${name} INTERFACE IMPORTED)
  if(NOT OPTFACE_ARCHIVES OR APPLE OR NOT its_ARCHIVES OR its_ARCHIVES MATCHES NOTFOUND)
    target_link_libraries(${name} INTERFACE ${its_SHARED})
    return()
  endif()
  list(JOIN its_ARCHIVES "$<COMMA>" group)
  set(is_program $<STREQUAL:$<TARGET_PROPERTY:TYPE>,EXECUTABLE>)
  target_link_libraries(${name} INTERFACE "$<${is_program}:-Wl,--start-group,${group},--end-group>")
  foreach(library ${its_SHARED})
    target_link_libraries(${name} INTERFACE $<$<NOT:${is_program}>:${library}>)
  endforeach()
endfunction()

get_target_property(library absl::hash LOCATION)
cmake_path(GET library PARENT_PATH folder)
file(GLOB archives ${folder}/libabsl_*.a)
optface_dependency(optface::Abseil ARCHIVES ${archives}
  SHARED absl::flat_hash_map absl::flat_hash_set)
target_include_directories(optface::Abseil INTERFACE
  $<TARGET_PROPERTY:absl::hash,INTERFACE_INCLUDE_DIRECTORIES>)

find_library(pugixml_ARCHIVE libpugixml.a)
optface_dependency(optface::pugixml ARCHIVES ${pugixml_ARCHIVE} SHARED pugixml::pugixml)

# Clp's shared library loads LAPACK, BLAS and the Fortran runtime at every start, and some BLAS
# builds start threads. The archives add only the few routines that Clp calls.
find_path(Clp_INCLUDE_DIR ClpSimplex.hpp PATH_SUFFIXES coin coin-or clp/coin REQUIRED)
find_library(Clp_LIBRARY Clp REQUIRED)
find_library(CoinUtils_LIBRARY CoinUtils REQUIRED)
find_library(Clp_ARCHIVE libClp.a)
find_library(CoinUtils_ARCHIVE libCoinUtils.a)
find_library(LAPACK_ARCHIVE lapack/liblapack.a)
find_library(BLAS_ARCHIVE blas/libblas.a)
find_library(BZ2_ARCHIVE libbz2.a)
set(archives ${Clp_ARCHIVE} ${CoinUtils_ARCHIVE} ${LAPACK_ARCHIVE} ${BLAS_ARCHIVE} ${BZ2_ARCHIVE})
optface_dependency(optface::Clp ARCHIVES ${archives} SHARED ${Clp_LIBRARY} ${CoinUtils_LIBRARY})
target_include_directories(optface::Clp INTERFACE ${Clp_INCLUDE_DIR})
target_link_libraries(optface::Clp INTERFACE ZLIB::ZLIB)
if(OPTFACE_ARCHIVES AND NOT archives MATCHES NOTFOUND)
  target_compile_definitions(optface::Clp INTERFACE OPTFACE_STATIC_CLP)
endif()
