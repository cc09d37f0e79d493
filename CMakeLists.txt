cmake_minimum_required(VERSION 3.21)
project(optface VERSION 0.2.0 LANGUAGES CXX
        DESCRIPTION "All optimal solutions of a linear program, exactly")

option(OPTFACE_PROGRAMS "Build the programs" ${PROJECT_IS_TOP_LEVEL})
option(OPTFACE_PYTHON_PACKAGE "Build the Python package, if pybind11 is found" ${PROJECT_IS_TOP_LEVEL})
option(OPTFACE_INSTALL "Add the rules for installing and packaging" ${PROJECT_IS_TOP_LEVEL})
option(OPTFACE_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(OPTFACE_BENCHMARKS "Build the benchmarks" ${PROJECT_IS_TOP_LEVEL})
option(OPTFACE_FUZZERS "Build the libFuzzer targets; needs clang" OFF)
option(OPTFACE_WERROR "Treat compiler warnings as errors" $ENV{OPTFACE_WERROR})

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
add_compile_options(-Wall -Wextra -Wshadow $<$<BOOL:${OPTFACE_WERROR}>:-Werror>)

# Without a build type, which an enclosing project often leaves out, the engine is still optimised.
add_compile_options("$<$<CONFIG:>:-O3;-DNDEBUG>")
if(NOT DEFINED CMAKE_UNITY_BUILD)
  set(CMAKE_UNITY_BUILD ON)
  set(CMAKE_UNITY_BUILD_BATCH_SIZE 0)
endif()

# What is installed must still find a FLINT or an MPI from outside the system's folders.
if(NOT DEFINED CMAKE_INSTALL_RPATH_USE_LINK_PATH)
  set(CMAKE_INSTALL_RPATH_USE_LINK_PATH ON)
endif()

include(engine/cmake/environment.cmake)
include(engine/cmake/dependencies.cmake)
add_subdirectory(engine)

if(OPTFACE_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()

if(OPTFACE_BENCHMARKS)
  add_subdirectory(bench)
endif()

if(OPTFACE_FUZZERS)
  add_subdirectory(tests/fuzz)
endif()

if(OPTFACE_INSTALL)
  include(engine/cmake/install.cmake)
endif()
