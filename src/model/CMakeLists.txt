find_library(GMP_LIBRARY gmp REQUIRED)
find_library(GMPXX_LIBRARY gmpxx REQUIRED)

vericone_layer(model
  SOURCES expr.cpp build.cpp rewrite.cpp match.cpp size.cpp rational.cpp declarations.cpp
          float_functions.cpp print.cpp print_problem.cpp elaborate_term.cpp elaborate_array.cpp
          elaborate_statement.cpp elaborate_call.cpp elaborate_declaration.cpp elaborate_atom.cpp
          elaborate_cvxpy.cpp
          environment.cpp load.cpp
  USES vericone_syntax ${GMPXX_LIBRARY} ${GMP_LIBRARY})
