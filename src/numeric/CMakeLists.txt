find_package(Eigen3 REQUIRED NO_MODULE)

vericone_layer(numeric USES vericone_ir vericone_cones)
target_link_libraries(vericone_numeric PRIVATE Eigen3::Eigen)
