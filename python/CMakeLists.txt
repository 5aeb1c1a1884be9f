# The extension, and the package around it in this folder of the build, ready to import.

find_package(Python 3.10 COMPONENTS Interpreter Development.Module)
if(NOT Python_FOUND)
  message(FATAL_ERROR "Python 3.10 or later is needed, with its headers. On Debian or Ubuntu, run\n"
    "  sudo apt-get install python3-dev")
endif()
execute_process(COMMAND ${Python_EXECUTABLE} -m nanobind --cmake_dir
  OUTPUT_VARIABLE nanobind_ROOT OUTPUT_STRIP_TRAILING_WHITESPACE)
find_package(nanobind CONFIG REQUIRED)

set(package ${CMAKE_CURRENT_BINARY_DIR}/vericone)
nanobind_add_module(vericone_python NB_SUPPRESS_WARNINGS
  native/errors.cpp native/module.cpp native/results.cpp native/scs.cpp native/values.cpp)
target_link_libraries(vericone_python PRIVATE vericone_api vericone_solver vericone_warnings)
vericone_unity(vericone_python)
# It exports no more than its entry point: another extension may hold its own Clarabel.
target_link_options(vericone_python PRIVATE LINKER:--exclude-libs,ALL)
set_target_properties(vericone_python PROPERTIES
  OUTPUT_NAME _native LIBRARY_OUTPUT_DIRECTORY ${package})

file(MAKE_DIRECTORY ${package})
file(GLOB entries CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/vericone
  vericone/*.py vericone/*.pyi vericone/py.typed vericone/cvxpy)
foreach(entry ${entries})
  file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/vericone/${entry} ${package}/${entry} SYMBOLIC)
endforeach()
file(CREATE_LINK ${PROJECT_BINARY_DIR}/share ${package}/share SYMBOLIC)

# The wheel, beside the Python sources. pip puts the command itself in bin/, so it starts with no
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
