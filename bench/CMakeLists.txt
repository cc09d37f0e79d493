# Each program is built only where its library is installed; scripts/bench installs them.

find_path(PPL_INCLUDE_DIR ppl.hh)
find_library(PPL_LIBRARY ppl)
if(PPL_INCLUDE_DIR AND PPL_LIBRARY)
  add_executable(ppl_convert ppl_convert.cpp)
  target_include_directories(ppl_convert SYSTEM PRIVATE ${PPL_INCLUDE_DIR})
  target_link_libraries(ppl_convert PRIVATE ${PPL_LIBRARY} GMPXX::GMPXX)
endif()
