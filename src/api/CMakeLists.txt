vericone_layer(api)
# Private, so that a front end sees the public headers alone.
target_link_libraries(vericone_api PRIVATE vericone_answer vericone_certify vericone_report)
target_compile_definitions(vericone_api PRIVATE VERICONE_VERSION="${PROJECT_VERSION}")
