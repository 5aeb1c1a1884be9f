find_package(nlohmann_json 3.10 REQUIRED)
# Debian's CMake package for libzip also demands its command-line tools.
find_library(ZIP_LIBRARY zip REQUIRED)

vericone_layer(formats USES vericone_cones nlohmann_json::nlohmann_json ${ZIP_LIBRARY})
