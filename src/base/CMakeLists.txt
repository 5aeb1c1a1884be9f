find_package(Iconv REQUIRED)

vericone_layer(base SOURCES error.cpp files.cpp interrupt.cpp text.cpp text_file.cpp USES Iconv::Iconv)
