# Vericone's home, share/ beside the program: the library's text, and its proofs compiled by Coq.

find_program(MAKE_EXECUTABLE make REQUIRED)
find_program(COQC_EXECUTABLE coqc REQUIRED)
cmake_host_system_information(RESULT cores QUERY NUMBER_OF_LOGICAL_CORES)

# Only MathComp 2 has this name for the mixin of a decidable equality.
set(probe ${PROJECT_BINARY_DIR}/CMakeFiles/MathCompVersion.v)
file(WRITE ${probe} "From mathcomp Require eqtype. Locate eqtype.hasDecEq.Build.\n")
execute_process(COMMAND ${COQC_EXECUTABLE} -q -noglob -w -all ${probe}
  OUTPUT_VARIABLE located ERROR_VARIABLE complaint RESULT_VARIABLE failed)
if(failed)
  message(FATAL_ERROR "${COQC_EXECUTABLE} cannot load MathComp. On Debian or Ubuntu, run\n"
    "  sudo apt-get install libcoq-mathcomp-algebra libcoq-interval\n${complaint}")
endif()
set(mathcomp_version 2)
if(located MATCHES "^No ")
  set(mathcomp_version 1)
endif()
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${COQC_EXECUTABLE})

file(GLOB_RECURSE proved_sources CONFIGURE_DEPENDS
  ${PROJECT_SOURCE_DIR}/library/*.cvx ${PROJECT_SOURCE_DIR}/theories/*.v)
set(home ${PROJECT_BINARY_DIR}/share)

add_custom_command(
  OUTPUT ${home}/built
  COMMAND vericone-library ${PROJECT_SOURCE_DIR} ${home} ${mathcomp_version}
  COMMAND ${MAKE_EXECUTABLE} -k -s -j${cores} -C ${home}/coq -f ${PROJECT_SOURCE_DIR}/cmake/coq.mk
          COQC=${COQC_EXECUTABLE}
  COMMAND ${CMAKE_COMMAND} -E touch ${home}/built
  DEPENDS vericone-library ${proved_sources} ${PROJECT_SOURCE_DIR}/cmake/coq.mk ${COQC_EXECUTABLE}
  COMMENT "Checking the theories and the atom library with Coq"
  VERBATIM)
add_custom_target(vericone_home ALL DEPENDS ${home}/built)

# Copies what a run reads of Vericone's home, and the theories' text for those who write proofs.
# Further arguments go to install().
function(vericone_install_home destination)
  install(DIRECTORY ${PROJECT_BINARY_DIR}/share/ DESTINATION ${destination} ${ARGN}
    FILES_MATCHING PATTERN *.cvx PATTERN *.v PATTERN *.vo PATTERN fingerprint)
endfunction()
