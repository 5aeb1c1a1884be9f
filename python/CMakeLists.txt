# The extension, and the package around it in this folder of the build, ready to import.

find_package(Python 3.10 COMPONENTS Interpreter Development.Module)
if(NOT Python_FOUND)
  message(FATAL_ERROR "Python 3.10 or later is needed, with its headers. On Debian or Ubuntu, run\n"
    "  sudo apt-get install python3-dev")
endif()
execute_process(COMMAND ${Python_EXECUTABLE} -m nanobind --cmake_dir
  OUTPUT_VARIABLE nanobind_ROOT OUTPUT_STRIP_TRAILING_WHITESPACE)
find_package(nanobind CONFIG REQUIRED)

# Further arguments go to nanobind.
function(vericone_extension target folder)
  nanobind_add_module(${target} NB_SUPPRESS_WARNINGS ${ARGN}
    native/errors.cpp native/module.cpp native/results.cpp native/scs.cpp native/values.cpp)
  target_link_libraries(${target} PRIVATE vericone_api vericone_solver vericone_warnings)
  vericone_unity(${target})
  # It exports no more than its entry point: another extension may hold its own Clarabel.
  target_link_options(${target} PRIVATE LINKER:--exclude-libs,ALL)
  set_target_properties(${target} PROPERTIES OUTPUT_NAME _native LIBRARY_OUTPUT_DIRECTORY ${folder})
endfunction()

set(package ${CMAKE_CURRENT_BINARY_DIR}/vericone)
vericone_extension(vericone_python ${package})

file(MAKE_DIRECTORY ${package})
file(GLOB entries CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/vericone
  vericone/*.py vericone/*.pyi vericone/py.typed vericone/cvxpy)
foreach(entry ${entries})
  file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/vericone/${entry} ${package}/${entry} SYMBOLIC)
endforeach()
file(CREATE_LINK ${PROJECT_BINARY_DIR}/share ${package}/share SYMBOLIC)

# What pip builds, beside the Python sources. pip puts the command itself in bin/, so it starts with no
# interpreter; and as it cannot know where the package went, each of the two gets a home.
set(for_wheel COMPONENT python EXCLUDE_FROM_ALL)
set(outside vericone-${PROJECT_VERSION}.data)
set_target_properties(vericone vericone_python PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
install(TARGETS vericone_python DESTINATION vericone ${for_wheel})
install(TARGETS vericone DESTINATION ${outside}/scripts ${for_wheel})
install(FILES ${PROJECT_BINARY_DIR}/copyright DESTINATION vericone ${for_wheel})
foreach(home vericone/share ${outside}/data/share/vericone)
  vericone_install_home(${home} ${for_wheel})
endforeach()

# What bundle/pack.py starts from. Before Python 3.12, nanobind reaches the stable ABI only by
# leaving a part of itself to the package nanobind-backend.
option(VERICONE_BUNDLE "Prepare for the self-contained wheel" OFF)
if(VERICONE_BUNDLE)
  set(for_bundle COMPONENT bundle EXCLUDE_FROM_ALL)
  vericone_extension(vericone_abi3 ${CMAKE_CURRENT_BINARY_DIR}/abi3 BACKEND_MODULE nanobind_backend)
  set_target_properties(vericone_abi3 PROPERTIES EXCLUDE_FROM_ALL ON EXPORT_COMPILE_COMMANDS OFF)
  install(TARGETS vericone vericone_abi3 DESTINATION vericone ${for_bundle})
  install(FILES ${PROJECT_BINARY_DIR}/copyright DESTINATION vericone ${for_bundle})
  install(FILES ${PROJECT_SOURCE_DIR}/bundle/_vericone_command.py DESTINATION . ${for_bundle})
  install(DIRECTORY vericone DESTINATION . ${for_bundle} PATTERN __pycache__ EXCLUDE)
  vericone_install_home(vericone/share ${for_bundle})
endif()
