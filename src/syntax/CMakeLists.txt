vericone_layer(syntax
  SOURCES source.cpp lexer.cpp cursor.cpp parse_term.cpp parse_binding.cpp parse_atom.cpp parse.cpp
          parse_derivation.cpp
  USES vericone_base fmt::fmt)
