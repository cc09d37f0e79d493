# The Python package, ready to import from python/ in the build folder. setup.py makes wheels of it.
if(OPTFACE_PYTHON)
  set(Python3_EXECUTABLE ${OPTFACE_PYTHON})
  find_package(Python3 3.9 QUIET COMPONENTS Interpreter Development.Module)
endif()
find_path(pybind11_INCLUDE_DIR pybind11/pybind11.h)
if(NOT Python3_FOUND OR NOT pybind11_INCLUDE_DIR)
  message(STATUS "The Python package is left out: it needs python3-dev and pybind11-dev")
  return()
endif()

set(package ${PROJECT_BINARY_DIR}/python/optface)
file(GLOB sources CONFIGURE_DEPENDS binding/*.cpp)
Python3_add_library(optface_python MODULE WITH_SOABI ${sources})
set_target_properties(optface_python PROPERTIES
  OUTPUT_NAME _core LIBRARY_OUTPUT_DIRECTORY $<1:${package}>)
target_include_directories(optface_python SYSTEM PRIVATE ${pybind11_INCLUDE_DIR})
target_compile_options(optface_python PRIVATE -O1)  # the engine does the work
# The module holds its own copy of the library, so a wheel needs no liboptface.
target_link_libraries(optface_python PRIVATE optface_interface)
optface_exports(optface_python ${CMAKE_CURRENT_SOURCE_DIR}/binding/exports.map)

file(GLOB files CONFIGURE_DEPENDS optface/*.py optface/*.pyi optface/py.typed)
file(MAKE_DIRECTORY ${package})
foreach(file ${files})
  cmake_path(GET file FILENAME name)
  file(CREATE_LINK ${file} ${package}/${name} SYMBOLIC)
endforeach()
