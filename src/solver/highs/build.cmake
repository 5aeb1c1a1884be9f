# Fetches HiGHS's source with CARGO, and installs it as a static library in PREFIX.
cmake_minimum_required(VERSION 3.22)

set(work ${PREFIX}-work)
function(run)
  execute_process(COMMAND ${ARGN} WORKING_DIRECTORY ${CMAKE_CURRENT_LIST_DIR}
    RESULT_VARIABLE failure OUTPUT_VARIABLE log ERROR_VARIABLE log)
  if(failure)
    message(FATAL_ERROR "HiGHS could not be built:\n${log}")
  endif()
endfunction()

file(REMOVE_RECURSE ${work} ${PREFIX})
run(${CARGO} vendor --locked --respect-source-config ${work}/crates)
set(source ${work}/crates/highs-sys/HiGHS)
# Compiling many files as one unit spares most of the time that goes into their headers.
run(${CMAKE_COMMAND} -S ${source} -B ${work}/build -G ${GENERATOR} -DCMAKE_MAKE_PROGRAM=${MAKE}
  -DCMAKE_BUILD_TYPE=Release "-DCMAKE_CXX_FLAGS_RELEASE=-O2 -DNDEBUG"
  -DCMAKE_UNITY_BUILD=ON -DCMAKE_UNITY_BUILD_BATCH_SIZE=24
  -DCMAKE_INTERPROCEDURAL_OPTIMIZATION=OFF -DCMAKE_POSITION_INDEPENDENT_CODE=ON
  -DBUILD_SHARED_LIBS=OFF -DBUILD_SHARED_EXTRAS_LIB=OFF -DBUILD_CXX_EXE=OFF -DBUILD_EXAMPLES=OFF
  -DBUILD_TESTING=OFF -DZLIB=OFF -DCMAKE_INSTALL_PREFIX=${work}/installed -DCMAKE_INSTALL_LIBDIR=lib)
cmake_host_system_information(RESULT cores QUERY NUMBER_OF_LOGICAL_CORES)
run(${CMAKE_COMMAND} --build ${work}/build --parallel ${cores} --target install)
file(COPY ${source}/LICENSE.txt ${source}/THIRD_PARTY_NOTICES.md DESTINATION ${work}/installed)
# In one step, so that an interrupted build leaves nothing that looks finished.
file(RENAME ${work}/installed ${PREFIX})
file(REMOVE_RECURSE ${work})
