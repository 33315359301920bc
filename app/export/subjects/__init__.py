"""The things that can be exported, with a module for each. `registry` lists their exporters."""
