find_package(CLI11 REQUIRED)
find_package(Threads REQUIRED)

vericone_layer(cli USES vericone_api fmt::fmt CLI11::CLI11 Threads::Threads EXCEPT main.cpp)

add_executable(vericone main.cpp)
target_link_libraries(vericone PRIVATE vericone_cli vericone_warnings)
