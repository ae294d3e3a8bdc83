"""Random logs of interruptions, with the method that adds them up."""

from datetime import datetime, timedelta

CAUSES = ("storm", "digging", "wear")
FIRST_DAY = datetime(2023, 1, 1)


def build(dice):
    days = dice.pick(1, 31, 365, 365)
    groups = dice.ids("GR", 1, 3) if dice.chance(0.6) else []
    columns = ("cause", "planned", "load_kw", "kva", "operations", "event_id", "customer_id", "ens_kwh")
    columns = [column for column in columns if dice.chance(0.4)]
    length_as = dice.pick("end", "duration_min", "duration_h", "customer_minutes")
    records = [_record(dice, days, groups, columns, length_as) for _ in range(dice.pick(1, 3, 8, 20))]
    period = {"from": f"{FIRST_DAY:%Y-%m-%d}", "to": f"{FIRST_DAY + timedelta(days - 1):%Y-%m-%d}"}
    system = {"type": "log", "period": period, "records": records}
    if groups:
        system["groups"] = [{"id": id, "customers": dice.randint(300, 900)} for id in groups]
    if not groups or dice.chance(0.2):
        system["customers_served"] = 3000
    system |= dice.some(0.35, demand_mwh=days * 100, time_zone="Europe/Bucharest")
    system |= dice.some(0.1, unusable_rows="allow")
    if "kva" in columns:
        system |= dice.some(0.7, kva_served=9000)
    if "time_zone" in system:
        system |= dice.some(0.3, repeated_hour=dice.pick("longest", "shortest"))
    if "event_id" in columns:
        system |= dice.some(0.2, steps="still-out")
    return system, [_recorded_indices(dice, records, columns) for _ in range(dice.pick(1, 1, 2))]


def _record(dice, days, groups, columns, length_as):
    start = FIRST_DAY + timedelta(days=dice.randint(-days // 4, days - 1), minutes=dice.randrange(5 * 60, 24 * 60))
    minutes, customers = dice.pick(0, 1, 3, 6, 45, 90, 600, 3000), dice.amount(1, 250)
    lengths = {
        "end": f"{start + timedelta(minutes=minutes):%Y-%m-%d %H:%M}",
        "duration_min": minutes,
        "duration_h": minutes / 60,
        "customer_minutes": minutes * customers,
    }
    record = {"start": f"{start:%Y-%m-%d %H:%M}", length_as: lengths[length_as], "customers": customers}
    if groups:
        record["group"] = dice.choice(groups)
    block = dice.randint(1, 6)
    further = {
        "cause": dice.choice(CAUSES),
        "planned": dice.pick("yes", "no", "no"),
        "load_kw": dice.amount(5, 400),
        "ens_kwh": dice.amount(5, 900),
        "kva": dice.amount(50, 800),
        "operations": dice.randint(1, 3),
        "event_id": f"EV{dice.randint(1, 30)}",
        "customer_id": f"CU{block}",
    }
    if "customer_id" in columns and length_as != "customer_minutes":
        record["customers"] = 10 * block
    return record | {column: further[column] for column in columns}


def _recorded_indices(dice, records, columns):
    method = {"type": "recorded-indices", "sustained": dice.threshold(), **dice.some(0.2, t_med_min=2)}
    filtered = [column for column in ("cause", "planned", "group") if column in records[0]]
    if filtered and dice.chance(0.4):
        column = dice.choice(filtered)
        method[dice.pick("exclude", "count_only")] = {column: dice.choice(records)[column]}
    if "customer_id" in columns:
        method |= dice.some(0.3, cemi_interruptions=2, celid_single_h=1, celid_total_h=2)
    else:
        method |= dice.some(0.15, customers_affected=260)
    return method
