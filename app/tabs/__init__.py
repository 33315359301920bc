"""The tabs of the workbench, with a folder for each."""
