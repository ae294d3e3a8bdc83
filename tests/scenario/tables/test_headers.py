"""Headers as people write them, and the factor by which each takes its numbers into a field's unit."""

import math

import pytest

from gridproof.scenario.tables import headers, measures
from gridproof.scenario.tables.fields import Field

ASKED = None
CASES = {
    "capacity_mw": {
        1: "Capacity|Net MW|P (mW)|Load 15 min (MW)|bus_100_mw|W zone|Rating A|Rating 132 kV|MI|Load per hour"
        "|Rating A (MVA)|Load (MW) W|Units over 100 kW (MW)|Load 50% POE|Load (MWh/h, MW)|PeakMW|Peak day",
        1e-3: "Capacity (kW) 2024|kW installed|Capacity kW (summer)|Capacity (kW)*|P / kW|Мощность, кВт|CapacityKW"
        "|PotenciakW|Leistung in kW|Bus 3 kW|PV [kWp]|容量（kW）|capacity_kw_net|capacity_per_unit_kw|Summer/winter kW",
        1e3: "Puissance (GW)",
        ASKED: "W|Rating (W)|load_w|Load (kWh)|Load (MWh)|Энергия, кВт·ч|Rating (A)|Load (%)|MW (kW)|Load (100 MW)"
        "|Load ('000 kW)|Load in thousand kW|Load kW (000s)",
    },
    "energy_mwh": {1: "Size (MW·h)", 1e-3: "kWh usable", ASKED: "Size (MW)|Charge (%)"},
    "mttr_h": {
        1: "Repair hour(s)|hours_per_day|Min repair time|Repair min (h)|Repair (h) last 5 years|Dauer (Std.)"
        "|Repair (a typical case)|Outage per year|Outage per 100 hours|r (h/a)|Repair hours min|Repair std"
        "|Dauer (hh:mm:ss)",
        1 / 60: "Minutes to repair|Dauer (Minuten)|Duração (minutos)|Время, мин|DurationMinutes|Minute(s)"
        "|Repair (min) 2023|Dauer (in min)|Repair (min/event)|Time per repair in minutes",
        24: "Day(s)|Durée (jours)|Days out|MTTR (d)",
        8760: "MTTF (years)",
        ASKED: "Repair (h.min)|Repair hours (min)|Repair (h, min)|MTTR (a)|Repair (m)|Duration(s)|t / min|mttr_min"
        "|Mean of 5 years|Out (%)",
    },
    "maintenance_weeks_per_yr": {
        1: "Weeks a year|Maintenance",
        1 / 7: "Maintenance (days/yr)",
        1 / 168: "Revision (h/a)",
    },
    "failure_rate_per_yr": {
        1: "λ (1/a)|Failures p.a.|Rate 2019/20 per yr|Failures per year (min)|Lambda|f/unit/yr|Ausfälle pro Jahr",
        8760: "Failures per h (w/ 100 units)|λ (h⁻¹)|lambda [1/h]|FailuresPerHour",
        0.01: "Faults per 100 units per year",
        8760e-6: "Failures per 10^6 h|Failures per million hours|λ (1/10⁶ h)|per 1,000,000 h",
        8760e-9: "Rate (FIT)",
        12: "Trips per month",
        ASKED: "Faults per km per year|λ (f/km.yr)|Rate (%/yr)|Failures per year %|Faults per 5 years",
    },
    "failure_rate_per_km_yr": {
        1: "λ (f/yr.km)|Faults per km|1/(km·a)|lambda|km⁻¹ yr⁻¹",
        0.01: "Faults per 100 km per year|Störungen je 100 km und Jahr|1/(100km·a)|Отказы на 100 км в год",
        1 / 1.609344: "Faults/mile/yr",
        ASKED: "Faults per year",
    },
    "length_km": {1: "Länge|M line", 1e-3: "length_m|Длина, м|Longueur (m) totale", 0.0003048: "Length (ft)"},
    "cost_per_mwh": {1: "VoLL (€/MWh)|Cost", ASKED: "VoLL ($/kWh)|Cost ($/MW)"},
    "cost_per_kw": {1: "$/kW", ASKED: "k€/MW|$/kWh"},
    "x_pu": {
        1: "X (p.u.)|X pu on 100 MVA|X per unit",
        0.01: "X (%)|X, per cent|% on 100 MVA",
        ASKED: "X (Ω)|x_ohm|X % (pu)",
    },
    "voltage_kv": {1: "Un (kV)", 1e-3: "Un (V)"},
    "shift_deg": {180 / math.pi: "Shift (rad)"},
    "rated_m_s": {1: "v (m/s)", 1 / 3.6: "Wind (km/h)", 1852 / 3600: "Speed (knots)"},
    "interest_per_h": {0.01: "Interest (%/h)", ASKED: "Interest (%/day)"},
}


@pytest.mark.parametrize(
    ("name", "header", "factor"),
    [(name, each, factor) for name, cases in CASES.items() for factor, row in cases.items() for each in row.split("|")],
)
def test_a_header_gives_its_factor_or_leaves_a_doubt(name, header, factor):
    own = measures.of_field(Field(name))
    given, is_certain = headers.stated(header, Field(name)) or (own, True)
    assert is_certain == (factor is not ASKED)
    if is_certain:
        assert float(given.size / own.size) == pytest.approx(factor, rel=1e-12)
    if given.quantity == own.quantity:
        assert headers.named(given.name, own).size == given.size, "the unit that a message offers must be accepted"


@pytest.mark.parametrize("name", CASES)
def test_every_unit_on_offer_is_accepted(name):
    own = measures.of_field(Field(name))
    assert own.name in measures.choices(own)
    assert [headers.named(each, own).name for each in measures.choices(own)] == measures.choices(own)
