# What `cmake --install` and CPack deliver. optface-mpi is a component and a Debian package of its
# own, so that the plain one does not depend on MPI.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)
set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME optface)
set(templates ${CMAKE_CURRENT_LIST_DIR}/templates)

install(TARGETS optface_library EXPORT optface INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY engine/include/ TYPE INCLUDE)

set(package ${CMAKE_INSTALL_LIBDIR}/cmake/optface)
install(EXPORT optface NAMESPACE optface:: FILE optface-targets.cmake DESTINATION ${package})
write_basic_package_version_file(optface-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${templates}/optface-config.cmake ${PROJECT_BINARY_DIR}/optface-config-version.cmake
  DESTINATION ${package})

# Relative to the file itself, since the prefix may be chosen after configuring.
file(RELATIVE_PATH headers ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(${templates}/optface.pc.in optface.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/optface.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

install(DIRECTORY engine/docs/ TYPE DOC)
install(DIRECTORY datasets/examples TYPE DOC)

if(OPTFACE_PROGRAMS)
  install(TARGETS optface optface-verify)
  set(page ${PROJECT_BINARY_DIR}/optface.1)
  add_custom_command(OUTPUT ${page}
    COMMAND ${CMAKE_COMMAND} -DPROGRAM=$<TARGET_FILE:optface> -DVERSION=${PROJECT_VERSION}
            -DPAGE=${page} -P ${CMAKE_CURRENT_LIST_DIR}/man_page.cmake
    DEPENDS optface ${CMAKE_CURRENT_LIST_DIR}/man_page.cmake ${templates}/optface.1.in VERBATIM)
  add_custom_target(optface_man_page ALL DEPENDS ${page})
  install(FILES ${page} DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
  install(FILES ${templates}/alias.1 RENAME optface-verify.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
endif()

set(CPACK_COMPONENTS_ALL optface)
if(TARGET optface-mpi)
  install(TARGETS optface-mpi COMPONENT mpi)
  install(FILES ${templates}/alias.1 RENAME optface-mpi.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1
    COMPONENT mpi)
  list(APPEND CPACK_COMPONENTS_ALL mpi)
endif()

# Builds all that is installed, without the tests and benchmarks.
add_custom_target(optface_installed)
foreach(target optface_library optface_man_page optface-verify optface-mpi optface_python)
  if(TARGET ${target})
    add_dependencies(optface_installed ${target})
  endif()
endforeach()

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR DEB)
  set(CPACK_PACKAGE_CONTACT "optface maintainers" CACHE STRING "The packages' Maintainer field")
  set(CPACK_PACKAGE_DIRECTORY ${PROJECT_BINARY_DIR}/packages)
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEB_COMPONENT_INSTALL ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION math)
  # dpkg-shlibdeps finds what the binaries load. The header includes gmpxx.h besides.
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
  set(CPACK_DEBIAN_OPTFACE_PACKAGE_NAME optface)
  set(CPACK_DEBIAN_OPTFACE_PACKAGE_DEPENDS libgmp-dev)
  set(CPACK_DEBIAN_OPTFACE_DESCRIPTION "The programs, the C++ library and the manual.")
  set(CPACK_DEBIAN_MPI_PACKAGE_DEPENDS "optface (= ${PROJECT_VERSION}), openmpi-bin")
  set(CPACK_DEBIAN_MPI_DESCRIPTION "The program that shares one enumeration among MPI processes.")
  include(CPack)
endif()
