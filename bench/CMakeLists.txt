add_executable(stopwatch stopwatch.cpp)
target_compile_options(stopwatch PRIVATE -fno-sanitize=all)  # its memory counts in what it measures
target_link_options(stopwatch PRIVATE -fno-sanitize=all)

add_executable(read_only read_only.cpp)
target_link_libraries(read_only PRIVATE optface_read)

add_executable(clp_solve clp_solve.cpp)
target_include_directories(clp_solve SYSTEM PRIVATE ${Clp_INCLUDE_DIR})
target_link_libraries(clp_solve PRIVATE ${Clp_LIBRARY} ${CoinUtils_LIBRARY})

# Each other program is built only where its library is installed; scripts/bench installs them.

find_path(PPL_INCLUDE_DIR ppl.hh)
find_library(PPL_LIBRARY ppl)
if(PPL_INCLUDE_DIR AND PPL_LIBRARY AND CMAKE_COMPILER_IS_GNUCXX)  # clang 14 rejects ppl.hh
  add_executable(ppl_convert ppl_convert.cpp)
  target_include_directories(ppl_convert SYSTEM PRIVATE ${PPL_INCLUDE_DIR})
  target_link_libraries(ppl_convert PRIVATE ${PPL_LIBRARY} GMPXX::GMPXX)
endif()

find_path(CDD_INCLUDE_DIR cddlib/cdd.h)
find_library(CDD_LIBRARY cddgmp)
if(CDD_INCLUDE_DIR AND CDD_LIBRARY)
  add_executable(cdd_read cdd_read.cpp)
  target_include_directories(cdd_read SYSTEM PRIVATE ${CDD_INCLUDE_DIR})
  target_link_libraries(cdd_read PRIVATE ${CDD_LIBRARY} GMPXX::GMPXX)
endif()

find_package(benchmark QUIET)
if(benchmark_FOUND AND OPTFACE_PYTHON)
  # The instances of micro/methods.cpp, from simple to highly degenerate.
  set(members klee-minty:12 permutahedron:7 cyclic:18:9 dwarfed-cube:12 transportation:4:5
              birkhoff:5 metric-cone:6 cut-polytope:5 cross:7)
  foreach(member ${members})
    string(REPLACE ":" "-" file ${member})
    add_custom_command(OUTPUT ${file} DEPENDS ${PROJECT_SOURCE_DIR}/datasets/structured.py
      COMMAND ${OPTFACE_PYTHON} -B -m datasets.generate ${member} > ${CMAKE_CURRENT_BINARY_DIR}/${file}
      WORKING_DIRECTORY ${PROJECT_SOURCE_DIR} VERBATIM)
    list(APPEND instances ${file})
  endforeach()
  list(JOIN instances " " instance_words)

  file(GLOB sources CONFIGURE_DEPENDS micro/*.cpp)
  add_executable(optface_benchmarks ${sources} ${instances})
  set_target_properties(optface_benchmarks PROPERTIES UNITY_BUILD ON)  # builds faster
  target_compile_definitions(optface_benchmarks PRIVATE
    OPTFACE_INSTANCE_FOLDER="${CMAKE_CURRENT_BINARY_DIR}" OPTFACE_INSTANCES="${instance_words}")
  target_link_libraries(optface_benchmarks PRIVATE
    benchmark::benchmark_main optface_enumerate optface_read)
endif()
