"""Earley's recogniser, in its plainest form. It shares nothing with the LR code that it checks."""


def _last_column(grammar, tokens):
    rules = [(rule.lhs, rule.rhs if number else grammar.goal) for number, rule in enumerate(grammar.rules)]
    columns = [{(0, 0, 0)}]

    def after(item):
        return rules[item[0]][1][item[1] : item[1] + 1]

    for here in range(len(tokens) + 1):
        column, size = columns[here], 0
        while size != len(column):
            size = len(column)
            for item in list(column):
                if after(item):
                    column |= {(n, 0, here) for n, (lhs, _) in enumerate(rules) if (lhs,) == after(item)}
                else:
                    done = (rules[item[0]][0],)
                    column |= {(n, dot + 1, at) for n, dot, at in columns[item[2]] if after((n, dot)) == done}
        columns.append(
            {(n, dot + 1, at) for n, dot, at in column if after((n, dot)) == tuple(tokens[here : here + 1])}
        )
    return columns[len(tokens)]


def is_sentence(grammar, tokens):
    return (0, len(grammar.goal), 0) in _last_column(grammar, tokens)


def is_prefix(grammar, tokens):
    """Whether some sentence begins so. The grammar must have no useless rule."""
    return bool(_last_column(grammar, tokens))
