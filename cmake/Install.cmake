# What `cmake --install` copies. Nothing in it names the prefix, so the whole may be moved.
# Components: command, runtime (the shared library), data (for both), development, documentation.

include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

set_target_properties(vericone vericone_shared PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
install(TARGETS vericone COMPONENT command)
# Not CMAKE_INSTALL_DATADIR: src/base/home.cpp looks in this very place.
vericone_install_home(share/vericone COMPONENT data)

install(TARGETS vericone_shared EXPORT Vericone
  LIBRARY COMPONENT runtime NAMELINK_COMPONENT development
  INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY ${PROJECT_SOURCE_DIR}/include/vericone TYPE INCLUDE COMPONENT development)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/Vericone)
install(EXPORT Vericone NAMESPACE Vericone:: FILE VericoneTargets.cmake
  DESTINATION ${package_folder} COMPONENT development)
write_basic_package_version_file(VericoneConfigVersion.cmake COMPATIBILITY SameMinorVersion)
install(FILES ${CMAKE_CURRENT_LIST_DIR}/VericoneConfig.cmake
              ${PROJECT_BINARY_DIR}/VericoneConfigVersion.cmake
  DESTINATION ${package_folder} COMPONENT development)

set(crate ${PROJECT_SOURCE_DIR}/src/solver/clarabel)
add_custom_command(
  OUTPUT ${PROJECT_BINARY_DIR}/copyright
  COMMAND ${CMAKE_COMMAND} -DLICENSE=${PROJECT_SOURCE_DIR}/LICENSE -DCARGO=${CARGO_EXECUTABLE}
          -DHIGHS=${VERICONE_HIGHS_DIR}
          -DOUTPUT=${PROJECT_BINARY_DIR}/copyright -P ${CMAKE_CURRENT_LIST_DIR}/WriteCopyright.cmake
  DEPENDS ${PROJECT_SOURCE_DIR}/LICENSE ${crate}/Cargo.lock
          ${CMAKE_CURRENT_LIST_DIR}/WriteCopyright.cmake
  WORKING_DIRECTORY ${crate}
  COMMENT "Gathering the licences of what is linked in"
  VERBATIM)
add_custom_target(vericone_copyright ALL DEPENDS ${PROJECT_BINARY_DIR}/copyright)
add_dependencies(vericone_copyright vericone_clarabel_archive vericone_highs_archive)

set(documents ${CMAKE_INSTALL_DATAROOTDIR}/doc/vericone)
install(FILES ${PROJECT_BINARY_DIR}/copyright DESTINATION ${documents} COMPONENT data)
install(FILES ${PROJECT_SOURCE_DIR}/README.md DESTINATION ${documents} COMPONENT documentation)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs ${PROJECT_SOURCE_DIR}/examples
  DESTINATION ${documents} COMPONENT documentation
  PATTERN __pycache__ EXCLUDE PATTERN build EXCLUDE)
