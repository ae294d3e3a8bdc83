"""Small logs for tests."""

from tests.support import result_of


def log(records, first="2023-01-01", last="2023-12-31", **keys):
    served = {} if "groups" in keys else {"customers_served": 100}
    return {"type": "log", "period": {"from": first, "to": last}, "records": records, **served, **keys}


def row(start="2023-05-01 10:00", minutes=60, customers=10, **fields):
    return {"start": start, "duration_min": minutes, "customers": customers, **fields}


def recorded(system, **options):
    return result_of(system, "recorded-indices", **{"sustained": {"over_min": 5}, **options})


def table(shown, id):
    """By the cell in its first column: the other cells of each row."""
    columns = next(each for each in shown.tables if each.id == id).columns
    return {first: rest for first, *rest in zip(*(column.values for column in columns), strict=True)}


def fact(result, name):
    return next(each.value for each in result.facts if each.name == name)
