# optface_layer(NAME FOLDER [USES layer...] [SEES layer...] [LINKS library...])
#
# One static library, optface_NAME, from a folder of optface/. Its files may include only their own
# headers, those of the layers that it USES and of theirs, and those of the layers that it SEES,
# which are neither linked nor passed on. The build fails on any other include.
function(optface_layer name folder)
  cmake_parse_arguments(PARSE_ARGV 2 its "" "" "USES;SEES;LINKS")
  cmake_path(SET folder NORMALIZE optface/${folder})
  file(GLOB_RECURSE files CONFIGURE_DEPENDS ${folder}/*.cpp ${folder}/*.hpp)
  list(FILTER files EXCLUDE REGEX "/main[.]cpp$")

  set(used ${folder})
  foreach(layer ${its_USES})
    get_target_property(theirs optface_${layer} OPTFACE_FOLDERS)
    list(APPEND used ${theirs})
    list(APPEND its_LINKS optface_${layer})
  endforeach()
  list(REMOVE_DUPLICATES used)
  list(TRANSFORM its_SEES PREPEND optface/)
  string(JOIN "," allowed ${used} ${its_SEES})

  set(check ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/check_includes.cmake)
  set(stamp ${CMAKE_CURRENT_BINARY_DIR}/${name}.includes)
  add_custom_command(OUTPUT ${stamp} DEPENDS ${files} ${check} VERBATIM
    COMMENT "Checking what ${folder} includes"
    COMMAND ${CMAKE_COMMAND} -DFOLDER=${CMAKE_CURRENT_SOURCE_DIR}/${folder} -DALLOWED=${allowed}
            -P ${check}
    COMMAND ${CMAKE_COMMAND} -E touch ${stamp})
  add_custom_target(optface_${name}_includes DEPENDS ${stamp})

  add_library(optface_${name} STATIC ${files})
  add_dependencies(optface_${name} optface_${name}_includes)
  set_target_properties(optface_${name} PROPERTIES OPTFACE_FOLDERS "${used}")
  target_include_directories(optface_${name} PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
  target_link_libraries(optface_${name} PUBLIC ${its_LINKS})
endfunction()
