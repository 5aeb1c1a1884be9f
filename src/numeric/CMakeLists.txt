find_package(Eigen3 REQUIRED NO_MODULE)
# LAPACKE's declarations. The routines are OpenBLAS's, so nothing more is loaded at run time.
find_path(LAPACKE_INCLUDE_DIR lapack.h REQUIRED)
find_library(OPENBLAS_LIBRARY openblas REQUIRED)

vericone_layer(numeric USES vericone_ir vericone_cones)
target_link_libraries(vericone_numeric PRIVATE Eigen3::Eigen ${OPENBLAS_LIBRARY})
target_include_directories(vericone_numeric SYSTEM PRIVATE ${LAPACKE_INCLUDE_DIR})
