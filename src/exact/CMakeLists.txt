find_library(GMP_LIBRARY gmp REQUIRED)
find_library(GMPXX_LIBRARY gmpxx REQUIRED)

vericone_layer(exact USES vericone_base ${GMPXX_LIBRARY} ${GMP_LIBRARY})
