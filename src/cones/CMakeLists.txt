vericone_layer(cones USES vericone_base)
