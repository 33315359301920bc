"""The requests that we know to cost the server most."""


def exponential_grammar(size: int) -> str:
    """Return Ukkonen's grammar, whose LR(0) automaton has more than 2 to the power of `size` states."""
    rules = [f"S → A{i}" for i in range(size)]
    for i in range(size):
        rules.append(f"A{i} → a{i} B{i} | b{i}")
        rules.append(f"B{i} → b{i}")
        for j in range(size):
            rules.append(f"B{i} → a{j} B{i}")
            if i != j:
                rules.append(f"A{i} → a{j} A{i}")
    return "\n".join(rules)


def worst_requests() -> list[dict[str, str]]:
    """Return the form of each request. Its field `at` is the tab, with that tab's options."""
    many_conflicts = "E → " + " | ".join(f"E o{n} E | p{n} E" for n in range(18)) + " | n"
    dense_automaton = "E → " + " | ".join(f"E o{n} E" for n in range(15)) + " | n"
    huge_empty_tree = "\n".join(f"A{n} → A{n + 1} A{n + 1}" for n in range(40)) + "\nA40 → ε"
    return [
        {"at": "parse", "grammar": exponential_grammar(16)},
        {"at": "table?method=lr1", "grammar": exponential_grammar(9)},
        {"at": "conflicts?wait=1&method=lr1", "grammar": many_conflicts},
        {"at": "automaton?wait=1", "grammar": dense_automaton},
        {"at": "parse?method=two-stack-k2", "grammar": many_conflicts},
        {"at": "parse?parser=glr", "grammar": "S → S S S | S S | a", "input": "a" * 400},
        {"at": "parse", "grammar": "S → ( S ) | ε", "input": "(" * 10_000 + ")" * 10_000},
        {"at": "sets", "grammar": "S → " + "a." * 490_000},
        {"at": "parse", "grammar": huge_empty_tree},
    ]
