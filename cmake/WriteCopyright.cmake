# Writes to OUTPUT our LICENSE, then the terms of the code that is compiled into our binaries.
# Run it in the solver's crate, once CARGO has built that.
cmake_minimum_required(VERSION 3.22)

file(READ ${LICENSE} text)
string(APPEND text "\nVericone's binaries also hold code from these projects.\n\n"
  "CLI11: BSD-3-Clause\nEigen: MPL-2.0, with its source at eigen.tuxfamily.org\n"
  "fmt: MIT\nHiGHS: MIT, with pdqsort: Zlib\nnlohmann/json: MIT\nRust's standard library: MIT OR Apache-2.0\n")
file(GLOB notices /usr/share/doc/libcli11-dev/copyright /usr/share/doc/libeigen3-dev/copyright
  /usr/share/doc/libfmt-dev/copyright /usr/share/doc/nlohmann-json3-dev/copyright
  ${HIGHS}/LICENSE.txt ${HIGHS}/THIRD_PARTY_NOTICES.md)

execute_process(
  COMMAND ${CARGO} tree --locked --edges normal,no-proc-macro --prefix none --format "{p}: {l}"
  OUTPUT_VARIABLE tree COMMAND_ERROR_IS_FATAL ANY)
string(REPLACE " (*)" "" tree "${tree}")
string(REGEX MATCHALL "[^\n]+" crates "${tree}")
list(POP_FRONT crates)
list(REMOVE_DUPLICATES crates)
list(SORT crates)

set(cargo_home $ENV{CARGO_HOME})
if(NOT cargo_home)
  set(cargo_home $ENV{HOME}/.cargo)
endif()
foreach(crate IN LISTS crates)
  string(APPEND text "${crate}\n")
  string(REGEX REPLACE " v([^:]+):.*" "-\\1" folder "${crate}")
  set(folder ${cargo_home}/registry/src/*/${folder})
  file(GLOB found LIST_DIRECTORIES false ${folder}/LICEN* ${folder}/COPY* ${folder}/NOTICE*)
  list(APPEND notices ${found})
endforeach()

# Most crates share a text, which is given once.
foreach(notice IN LISTS notices)
  file(SHA1 ${notice} digest)
  cmake_path(GET notice PARENT_PATH folder)
  cmake_path(GET folder FILENAME owner)
  list(APPEND owners_of_${digest} ${owner})
  list(APPEND digests ${digest})
  file(READ ${notice} text_of_${digest})
endforeach()
list(REMOVE_DUPLICATES digests)
foreach(digest IN LISTS digests)
  list(JOIN owners_of_${digest} ", " owners)
  string(APPEND text "\n==== ${owners} ====\n\n${text_of_${digest}}")
endforeach()
file(WRITE ${OUTPUT} "${text}")
