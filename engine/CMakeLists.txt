# The engine is compiled once, for the programs, the shared library and the Python module. With its
# symbols hidden, position-independent code is as fast as a program's own.
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)

include(cmake/layers.cmake)

optface_layer(exact exact LINKS FLINT::FLINT)

# The model links no FLINT, so that the checker can share it and the readers, and nothing else.
optface_layer(model model SEES exact LINKS GMPXX::GMPXX fmt::fmt)

optface_layer(runtime runtime USES exact model LINKS ZLIB::ZLIB Threads::Threads)

optface_layer(linear_algebra linear_algebra USES runtime LINKS optface::Abseil)

optface_layer(tableau tableau USES exact)

optface_layer(lp lp USES linear_algebra tableau)
target_link_libraries(optface_lp PRIVATE optface::Clp)

optface_layer(polyhedron polyhedron USES lp)

optface_layer(enumerate enumerate USES polyhedron)
# These inline every function that they can see.
set_source_files_properties(
  optface/enumerate/double_description/adjacency.cpp
  optface/enumerate/double_description/patterns.cpp
  PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

optface_layer(incidence incidence USES enumerate LINKS optface::Abseil)

optface_layer(optimal_set optimal_set USES enumerate)

optface_layer(read io/read USES model LINKS ZLIB::ZLIB optface::pugixml)

optface_layer(write io/write USES runtime)

optface_layer(plot io/plot USES write)

optface_layer(checker ../checker USES read)
target_link_libraries(optface_checker PRIVATE nlohmann_json::nlohmann_json)

optface_layer(certify certify USES incidence write checker)

optface_layer(pipeline pipeline USES optimal_set certify plot)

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
  PUBLIC optface_pipeline PRIVATE CLI11::CLI11)
# Parsing the arguments takes no time, but optimising CLI11 does.
set_source_files_properties(cli/arguments.cpp PROPERTIES COMPILE_OPTIONS -O1)
add_executable(optface cli/main.cpp)
target_link_libraries(optface PRIVATE optface_cli)

add_subdirectory(mpi)
