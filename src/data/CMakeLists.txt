find_package(nlohmann_json 3.10 REQUIRED)

vericone_layer(data
  SOURCES cell.cpp json.cpp layout.cpp read.cpp rows.cpp source.cpp table.cpp
  USES vericone_base nlohmann_json::nlohmann_json)
