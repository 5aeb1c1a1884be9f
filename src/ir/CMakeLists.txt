vericone_layer(ir USES vericone_syntax vericone_exact)
