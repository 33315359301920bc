"""Exercises.

The student's answers travel in the address, like everything else, and are marked anew each time.
"""
