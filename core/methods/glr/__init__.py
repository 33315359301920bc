"""Generalised LR (GLR) takes every action of a conflict, and so finds every parse tree of its input.

Read the modules in this order:

    stack      the graph-structured stack, which holds all the stacks at once
    forest     the shared packed forest, which holds all the trees at once
    parser     the loop over the tokens
    frontier   the reductions and the shift at one token
    events     the record of a run, for showing it step by step
    flat       the forest as textbooks draw it
"""
