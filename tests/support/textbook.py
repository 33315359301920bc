"""FIRST, FOLLOW and canonical LR(1), computed straight from their definitions, however slowly."""


def total_size(sets):
    return sum(len(members) for members in sets.values())


def first_sets(grammar):
    """The empty string is written ''."""
    first = {t: {t} for t in grammar.terminals} | {n: set() for n in grammar.nonterminals}
    size = -1
    while total_size(first) > size:
        size = total_size(first)
        for rule in grammar.rules:
            first[rule.lhs] |= first_of(first, rule.rhs)
    return first


def first_of(first, symbols):
    found = {""}
    for symbol in symbols:
        if "" in found:
            found = (found - {""}) | first[symbol]
    return found


def follow_sets(grammar):
    first = first_sets(grammar)
    follow = {n: set() for n in grammar.nonterminals} | {grammar.rules[0].lhs: {grammar.end}}
    size = -1
    while total_size(follow) > size:
        size = total_size(follow)
        for rule in grammar.rules:
            for place, symbol in enumerate(rule.rhs):
                if symbol in follow:
                    rest = first_of(first, rule.rhs[place + 1 :])
                    follow[symbol] |= (rest - {""}) | (follow[rule.lhs] if "" in rest else set())
    return follow


def lr1_closure(grammar, first, items):
    """Items are (rule, dot, lookahead)."""
    found = list(items)
    for number, dot, lookahead in found:
        rhs = grammar.rules[number].rhs
        if dot == len(rhs):
            continue
        for called in grammar.rules_of.get(rhs[dot], ()):
            new = [(called, 0, b) for b in first_of(first, (*rhs[dot + 1 :], lookahead))]
            found += [item for item in new if item not in found]
    return frozenset(found)


def lr1_collection(grammar):
    first = first_sets(grammar)
    states = [lr1_closure(grammar, first, [(0, 0, grammar.end)])]
    for state in states:
        for symbol in first:
            moved = [
                (n, dot + 1, a) for n, dot, a in state if grammar.rules[n].rhs[dot : dot + 1] == (symbol,)
            ]
            if moved and (target := lr1_closure(grammar, first, moved)) not in states:
                states.append(target)
    return set(states)


def merged_by_core(states):
    merged = {}
    for state in states:
        merged.setdefault(frozenset(item[:2] for item in state), set()).update(state)
    return set(map(frozenset, merged.values()))
