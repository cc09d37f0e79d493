find_package(GTest CONFIG QUIET)
if(NOT TARGET GTest::gmock)
  message(STATUS "The tests are left out: they need GoogleTest and GoogleMock (scripts/test)")
  return()
endif()
include(GoogleTest)

add_custom_target(unit_tests)

# One test program for each folder, from its *.cpp files.
function(optface_tests folder)
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  add_executable(${folder}_tests ${sources})
  set_target_properties(${folder}_tests PROPERTIES
    RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
  target_include_directories(${folder}_tests PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
  target_compile_definitions(${folder}_tests PRIVATE OPTFACE_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
  target_compile_options(${folder}_tests PRIVATE $<IF:$<CONFIG:Release>,-O1,-Og>)  # builds faster
  target_link_libraries(${folder}_tests PRIVATE GTest::gtest_main GTest::gmock ${ARGN})
  add_dependencies(unit_tests ${folder}_tests)
  gtest_discover_tests(${folder}_tests DISCOVERY_MODE PRE_TEST)
endfunction()

optface_tests(exact optface_exact)

optface_tests(tableau optface_tableau)

optface_tests(runtime optface_runtime)

optface_tests(lp optface_lp optface_read nlohmann_json::nlohmann_json)

optface_tests(polyhedron optface_enumerate)

optface_tests(enumerate optface_enumerate)

optface_tests(optimal_set optface_optimal_set optface_read optface_write nlohmann_json::nlohmann_json)

find_package(Iconv REQUIRED)  # apart from the C library in conda and on macOS
optface_tests(io optface_read optface_write Iconv::Iconv)

optface_tests(checker optface_checker)

optface_tests(incidence optface_incidence)

optface_tests(certify optface_certify optface_optimal_set)

optface_tests(library optface::optface)

# A user's program, as it was written against that release.
foreach(release 5dab1d8)
  set(stored ${CMAKE_CURRENT_SOURCE_DIR}/release/stored/${release})
  add_executable(program_${release} ${stored}/program.cpp)
  set_target_properties(program_${release} PROPERTIES
    RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
  target_compile_options(program_${release} PRIVATE -O0)  # builds faster
  target_link_libraries(program_${release} PRIVATE optface::optface Threads::Threads)
  add_dependencies(unit_tests program_${release})
  add_test(NAME release_${release}_program
    COMMAND program_${release} ${stored} ${CMAKE_CURRENT_BINARY_DIR}/release/${release})
endforeach()

add_custom_target(threaded_tests)
add_dependencies(threaded_tests runtime_tests enumerate_tests optimal_set_tests library_tests)

# The generators and the benchmark harness are Python. Without an interpreter, these tests fail and
# the program still builds.
foreach(folder datasets bench io certify cli long_runs python packaging manual papers release)
  add_test(NAME ${folder}_python WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}
    COMMAND ${OPTFACE_PYTHON} -B -m unittest discover --verbose -s tests/${folder})
  set_tests_properties(${folder}_python PROPERTIES
    ENVIRONMENT
    "OPTFACE_BIN=${CMAKE_RUNTIME_OUTPUT_DIRECTORY};PYTHONPATH=${PROJECT_BINARY_DIR}/python")
endforeach()

set_tests_properties(manual_python long_runs_python cli_python PROPERTIES COST 30)  # start first

# The quick form of each study. Status 3 says that what ran agrees, and that public data is missing.
foreach(study remez-shteinberg koch netlib-census cope-fba avis-jordan hirsch)
  add_test(NAME study_${study}_python WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}
    COMMAND scripts/reproduce ${study} --quick --build ${PROJECT_BINARY_DIR})
  set_tests_properties(study_${study}_python PROPERTIES SKIP_RETURN_CODE 3)
endforeach()
