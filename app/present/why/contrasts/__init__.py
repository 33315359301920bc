"""Why one method reduces in a cell, and a stronger one does not.

Each method reduces on a part of what the one before it does:

    LR(0)      every token
    SLR(1)     the tokens that follow the left side anywhere in the grammar
    LALR(1)    the tokens that follow it in some state with this core
    LR(1)      the tokens that follow it in this state
    LR(k)      the strings of k tokens that follow it in this state

`follow` words the steps to and from SLR(1), and `lookaheads` those between the methods after it.
"""
