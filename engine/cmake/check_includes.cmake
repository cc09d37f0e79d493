# cmake -DFOLDER=... -DALLOWED=optface/exact,optface/model -P check_includes.cmake
# Fails if a file under FOLDER includes a header of the project from outside the ALLOWED folders.
cmake_minimum_required(VERSION 3.21)

string(REPLACE "," "|" folders "${ALLOWED}")
file(GLOB_RECURSE files ${FOLDER}/*.cpp ${FOLDER}/*.hpp)
foreach(file ${files})
  file(STRINGS ${file} includes REGEX "^ *# *include *(\"|<optface/)")
  foreach(include ${includes})
    if(NOT include MATCHES "\"(${folders})/[^.]*[.]hpp\"")
      message(SEND_ERROR "${file}: ${include}: this layer may use only ${ALLOWED}")
    endif()
  endforeach()
endforeach()
