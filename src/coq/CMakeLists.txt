vericone_layer(coq USES vericone_passes EXCEPT write_library.cpp)

add_executable(vericone-library write_library.cpp)
target_link_libraries(vericone-library PRIVATE vericone_coq vericone_warnings)
