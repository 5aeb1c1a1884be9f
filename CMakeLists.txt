cmake_minimum_required(VERSION 3.22)
project(Vericone VERSION 0.1.0 LANGUAGES CXX
  DESCRIPTION "convex optimization whose every reduction is proved")

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Release, Debug, RelWithDebInfo or MinSizeRel" FORCE)
endif()

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

option(VERICONE_SANITIZE "Build with ASan, UBSan and the standard library's assertions" OFF)
if(VERICONE_SANITIZE)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=address,undefined)
endif()

find_package(fmt REQUIRED)

include(cmake/Layers.cmake)
foreach(layer base syntax exact ir elaborate passes coq cones numeric formats solver
              certify answer report api cli)
  add_subdirectory(src/${layer})
endforeach()
include(cmake/Library.cmake)

option(VERICONE_PYTHON "Build the Python package, in python/ of the build folder" OFF)
if(VERICONE_PYTHON)
  add_subdirectory(python)
endif()

include(CTest)
if(BUILD_TESTING)
  add_subdirectory(tests)
endif()

include(cmake/SharedLibrary.cmake)
include(cmake/Install.cmake)
include(cmake/Package.cmake)
