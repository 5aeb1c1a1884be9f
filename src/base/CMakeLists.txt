find_package(Iconv REQUIRED)
find_package(Threads REQUIRED)
find_package(ZLIB REQUIRED)

vericone_layer(base USES Iconv::Iconv fmt::fmt ZLIB::ZLIB Threads::Threads ${CMAKE_DL_LIBS})
