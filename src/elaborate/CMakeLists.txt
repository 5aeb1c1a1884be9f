vericone_layer(elaborate USES vericone_ir)
