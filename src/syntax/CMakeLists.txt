vericone_layer(syntax USES vericone_base)
