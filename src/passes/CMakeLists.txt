vericone_layer(passes USES vericone_elaborate)
