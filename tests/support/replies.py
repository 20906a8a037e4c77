"""Read a reply's JSON."""


def figures(criterion, *fields):
    return [tuple(threshold[field] for field in fields) for threshold in criterion["thresholds"]]
