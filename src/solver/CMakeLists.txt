find_package(Eigen3 REQUIRED NO_MODULE)
find_package(Threads REQUIRED)
find_library(OPENBLAS_LIBRARY openblas REQUIRED)
find_program(CARGO_EXECUTABLE cargo HINTS "$ENV{CARGO_HOME}/bin" "$ENV{HOME}/.cargo/bin" REQUIRED)

set(crate "${CMAKE_CURRENT_SOURCE_DIR}/clarabel")
set(VERICONE_CARGO_DIR "${CMAKE_BINARY_DIR}/cargo" CACHE PATH "Where Clarabel and HiGHS are built")
set(archive "${VERICONE_CARGO_DIR}/release/libvericone_clarabel.a")

# The touch keeps the rule from running for ever when cargo finds nothing to do.
add_custom_command(
  OUTPUT "${archive}"
  COMMAND "${CARGO_EXECUTABLE}" build --release --locked --target-dir "${VERICONE_CARGO_DIR}"
  COMMAND "${CMAKE_COMMAND}" -E touch "${archive}"
  DEPENDS "${crate}/Cargo.toml" "${crate}/Cargo.lock" "${crate}/src/lib.rs"
          "${crate}/src/kept.rs" "${crate}/src/memory.rs" "${crate}/src/overtime.rs"
  WORKING_DIRECTORY "${crate}"
  COMMENT "Building Clarabel (a few minutes, the first time)"
  VERBATIM)
add_custom_target(vericone_clarabel_archive DEPENDS "${archive}")

add_library(vericone_clarabel STATIC IMPORTED GLOBAL)
set_target_properties(vericone_clarabel PROPERTIES IMPORTED_LOCATION "${archive}")
target_link_libraries(vericone_clarabel
  INTERFACE "${OPENBLAS_LIBRARY}" Threads::Threads ${CMAKE_DL_LIBS} m)
add_dependencies(vericone_clarabel vericone_clarabel_archive)

# The folder is named by the version, so only another version builds it again.
file(STRINGS highs/Cargo.toml pin REGEX "^highs-sys")
string(REGEX MATCH "[0-9.]+" highs_version "${pin}")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS highs/Cargo.toml)
set(highs "${VERICONE_CARGO_DIR}/highs-${highs_version}")
set(VERICONE_HIGHS_DIR "${highs}" PARENT_SCOPE)
set(highs_archives "${highs}/lib/libhighs.a" "${highs}/lib/libhighs_extras.a")
if(NOT EXISTS "${highs}")
  add_custom_command(
    OUTPUT ${highs_archives}
    COMMAND "${CMAKE_COMMAND}" "-DCARGO=${CARGO_EXECUTABLE}" "-DPREFIX=${highs}"
            "-DGENERATOR=${CMAKE_GENERATOR}" "-DMAKE=${CMAKE_MAKE_PROGRAM}"
            -P "${CMAKE_CURRENT_SOURCE_DIR}/highs/build.cmake"
    COMMENT "Building HiGHS (a few minutes, the first time)"
    VERBATIM)
endif()
add_custom_target(vericone_highs_archive DEPENDS ${highs_archives})

vericone_layer(solver USES vericone_formats vericone_clarabel ${highs_archives})
add_dependencies(vericone_solver vericone_highs_archive)
target_include_directories(vericone_solver SYSTEM PRIVATE "${highs}/include" "${highs}/include/highs")
target_link_libraries(vericone_solver PRIVATE Eigen3::Eigen)

file(READ clarabel/Cargo.lock lock)
string(REGEX MATCH "name = \"clarabel\"\nversion = (\"[^\"]+\")" entry "${lock}")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS clarabel/Cargo.lock)
target_compile_definitions(vericone_solver PRIVATE VERICONE_CLARABEL_VERSION=${CMAKE_MATCH_1})
