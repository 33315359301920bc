"""Each subject that can be exported has a module here. `registry` lists their exporters."""
