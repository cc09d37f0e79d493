# The engine is compiled once, for the programs, the shared library and the Python module. With its
# symbols hidden, position-independent code is as fast as a program's own.
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)

# One static library for each folder of optface/. A folder may use only those that it links.
function(optface_layer name folder)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS optface/${folder}/*.cpp)
  list(FILTER sources EXCLUDE REGEX "/main[.]cpp$")
  add_library(optface_${name} STATIC ${sources})
  target_include_directories(optface_${name} PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
  target_link_libraries(optface_${name} PUBLIC ${ARGN})
endfunction()

optface_layer(exact exact FLINT::FLINT)

optface_layer(model model GMPXX::GMPXX fmt::fmt)

optface_layer(tableau tableau optface_exact)

optface_layer(simplex simplex optface_tableau optface_model)
target_link_libraries(optface_simplex PRIVATE optface::Clp)

optface_layer(scale scale optface_exact optface_model ZLIB::ZLIB Threads::Threads)

optface_layer(enumerate enumerate optface_simplex optface_scale)
# These inline every function that they can see.
set_source_files_properties(optface/enumerate/dd/edge_search.cpp optface/enumerate/dd/patterns.cpp
  PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

optface_layer(face face optface_enumerate)

# The readers need GMP and no FLINT, so that a checker can share them and nothing else.
optface_layer(read io/read optface_model ZLIB::ZLIB optface::pugixml)

optface_layer(write io/write optface_exact optface_model)

optface_layer(plot io/plot optface_write)

# The checker links the readers and GMP, and none of the engine.
optface_layer(checker ../checker optface_read)
target_link_libraries(optface_checker PRIVATE nlohmann_json::nlohmann_json)

optface_layer(graph graph optface_enumerate optface::Abseil)

optface_layer(certify certify optface_graph optface_write optface_checker)

optface_layer(run run optface_write ZLIB::ZLIB Threads::Threads)

include(cmake/library.cmake)

if(OPTFACE_PYTHON_PACKAGE)
  add_subdirectory(python)
endif()

if(NOT OPTFACE_PROGRAMS)
  return()
endif()

add_executable(optface-verify checker/program/main.cpp)
target_link_libraries(optface-verify PRIVATE optface_checker)

find_package(CLI11 REQUIRED)
file(GLOB cli_sources CONFIGURE_DEPENDS cli/*.cpp)
list(FILTER cli_sources EXCLUDE REGEX "/main[.]cpp$")
add_library(optface_cli STATIC ${cli_sources})
target_compile_definitions(optface_cli PRIVATE OPTFACE_VERSION="${PROJECT_VERSION}")
target_link_libraries(optface_cli
  PUBLIC optface_face optface_certify optface_read optface_plot optface_run PRIVATE CLI11::CLI11)
# Parsing the arguments takes no time, but optimising CLI11 does.
set_source_files_properties(cli/arguments.cpp PROPERTIES COMPILE_OPTIONS -O1)
add_executable(optface cli/main.cpp)
target_link_libraries(optface PRIVATE optface_cli)

add_subdirectory(mpi)
