cmake_minimum_required(VERSION 3.21)
project(optface VERSION 0.1.0 LANGUAGES CXX
        DESCRIPTION "All optimal solutions of a linear program, exactly")

option(OPTFACE_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(OPTFACE_BENCHMARKS "Build the benchmarks" ${PROJECT_IS_TOP_LEVEL})
option(OPTFACE_FUZZERS "Build the libFuzzer targets; needs clang" OFF)
option(OPTFACE_WERROR "Treat compiler warnings as errors" $ENV{OPTFACE_WERROR})

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
add_compile_options(-Wall -Wextra -Wshadow $<$<BOOL:${OPTFACE_WERROR}>:-Werror>)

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
