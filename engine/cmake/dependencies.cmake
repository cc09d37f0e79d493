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

find_package(absl REQUIRED)
find_package(CLI11 REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(pugixml REQUIRED)
find_package(Threads REQUIRED)
find_package(ZLIB REQUIRED)

# Loading a shared library takes as long as solving a small model, and Abseil alone is five.
option(OPTFACE_ARCHIVES "Link Abseil, pugixml, Clp and LAPACK from archives, if they exist" ON)
get_directory_property(imported IMPORTED_TARGETS)
list(FILTER imported INCLUDE REGEX "^(absl|pugixml)::")
foreach(target ${imported})
  get_target_property(configuration ${target} IMPORTED_CONFIGURATIONS)
  get_target_property(library ${target} "IMPORTED_LOCATION_${configuration}")
  string(REGEX REPLACE "[.]so[.0-9]*$" ".a" archive ${library})
  if(OPTFACE_ARCHIVES AND EXISTS ${archive})
    set_target_properties(${target} PROPERTIES IMPORTED_LOCATION_${configuration} ${archive})
  endif()
endforeach()

# Clp's shared library loads LAPACK, BLAS and the Fortran runtime at every start, and some BLAS
# builds start threads. The archives add only the few routines that Clp calls.
find_path(Clp_INCLUDE_DIR ClpSimplex.hpp PATH_SUFFIXES coin coin-or clp/coin REQUIRED)
find_library(Clp_ARCHIVE libClp.a)
find_library(CoinUtils_ARCHIVE libCoinUtils.a)
find_library(LAPACK_ARCHIVE lapack/liblapack.a)
find_library(BLAS_ARCHIVE blas/libblas.a)
find_library(BZ2_ARCHIVE libbz2.a)
add_library(Clp::Clp INTERFACE IMPORTED)
target_include_directories(Clp::Clp INTERFACE ${Clp_INCLUDE_DIR})
set(archives
  ${Clp_ARCHIVE} ${CoinUtils_ARCHIVE} ${LAPACK_ARCHIVE} ${BLAS_ARCHIVE} ${BZ2_ARCHIVE})
if(OPTFACE_ARCHIVES AND NOT archives MATCHES NOTFOUND)
  target_link_libraries(Clp::Clp INTERFACE ${archives} ZLIB::ZLIB)
  target_compile_definitions(Clp::Clp INTERFACE OPTFACE_STATIC_CLP)
else()
  find_library(Clp_LIBRARY Clp REQUIRED)
  find_library(CoinUtils_LIBRARY CoinUtils REQUIRED)
  target_link_libraries(Clp::Clp INTERFACE ${Clp_LIBRARY} ${CoinUtils_LIBRARY})
endif()
