# liboptface, the public interface. Its users see include/ and GMP, and nothing else of the engine.
file(GLOB sources CONFIGURE_DEPENDS library/*.cpp)
add_library(optface_interface OBJECT ${sources})
target_include_directories(optface_interface PUBLIC include)
target_compile_definitions(optface_interface PRIVATE
  OPTFACE_IMPLEMENTATION OPTFACE_VERSION="${PROJECT_VERSION}")
target_link_libraries(optface_interface
  PUBLIC GMPXX::GMPXX
  PRIVATE optface_pipeline)

# Keeps the instances of the standard library's templates out of a shared object's symbols.
function(optface_exports target script)
  if(NOT APPLE)
    target_link_options(${target} PRIVATE LINKER:--version-script=${script} LINKER:--as-needed)
    set_property(TARGET ${target} APPEND PROPERTY LINK_DEPENDS ${script})
  endif()
endfunction()

add_library(optface_library SHARED $<TARGET_OBJECTS:optface_interface>)
add_library(optface::optface ALIAS optface_library)
target_include_directories(optface_library INTERFACE
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
target_compile_features(optface_library INTERFACE cxx_std_17)
target_link_libraries(optface_library
  INTERFACE $<BUILD_INTERFACE:GMPXX::GMPXX>
  PRIVATE optface_pipeline)
optface_exports(optface_library ${CMAKE_CURRENT_SOURCE_DIR}/library/exports.map)
# Structs may grow with each minor version, so programs must then be compiled again.
set_target_properties(optface_library PROPERTIES
  OUTPUT_NAME optface
  EXPORT_NAME optface
  VERSION ${PROJECT_VERSION}
  SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR}
  LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)
