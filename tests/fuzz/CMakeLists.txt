# One libFuzzer program for each *_fuzzer.cpp. The `fuzz` preset instruments the libraries.
function(optface_fuzzer name)
  add_executable(${name}_fuzzer ${name}_fuzzer.cpp)
  target_link_libraries(${name}_fuzzer PRIVATE ${ARGN})
  target_include_directories(${name}_fuzzer PRIVATE ${PROJECT_SOURCE_DIR}/tests)
  target_link_options(${name}_fuzzer PRIVATE -fsanitize=fuzzer)
  add_dependencies(fuzzers ${name}_fuzzer)
endfunction()

add_custom_target(fuzzers)

optface_fuzzer(readers optface_read)

optface_fuzzer(certificate optface_checker)
target_compile_definitions(certificate_fuzzer PRIVATE
  OPTFACE_CASES="${PROJECT_SOURCE_DIR}/datasets/cases")

optface_fuzzer(checkpoint optface_enumerate)
