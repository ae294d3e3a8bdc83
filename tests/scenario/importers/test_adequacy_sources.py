"""PRAS files and the RTS-GMLC folder."""

import math
import shutil
from dataclasses import replace

import h5py
import numpy as np
import pytest

import gridproof
from gridproof.methods.generation.convolution.exposure import exposures
from gridproof.systems.outages import Outages
from tests.support import assert_within_std_errors, problems_of, result_of, shared, study


def loaded(system):
    return gridproof.load(study(system, {"type": "sequential", "years": 2})).systems["s"]


def pras(file, remove=(), **keys):
    return {"type": "generation", "source": {"format": "pras", "file": file, "remove": remove}, **keys}


def gmlc(folder, remove=(), **keys):
    return {"type": "generation", "source": {"format": "rts-gmlc", "folder": folder, "remove": remove}, **keys}


def test_the_toy_model_has_five_minute_steps_and_no_loss():
    file = shared("data/pras/toymodel.pras")
    assert (loaded(pras(file)).period_h, str(loaded(pras(file)).start)) == (
        pytest.approx(24),
        "2015-03-14 00:00:00+00:00",
    )
    assert [result_of(pras(file, load_add_mw=mw), "convolution").value("EENS") > 0 for mw in (25, 25.1)] == [
        False,
        True,
    ]


def test_rts_pras_on_one_node_has_the_exact_indices():
    system = loaded(pras(shared("data/pras/rts.pras"), ["313_STORAGE_1"], merge_areas=True))
    (exposure,) = exposures(system)
    for add_mw, expected in ((0, (0.00170415, 0.211611)), (375, (2.356635, 420.4939)), (700, (95.34376, 29747.39))):
        assert exposure.totals(-3 * add_mw) == pytest.approx(expected, rel=3e-6)
    areas = loaded(pras(shared("data/pras/rts.pras"), load_scale=1.25)).areas
    in_whole_mw = replace(exposure.timeline, load_mw=sum(area.load.load_mw.round() for area in areas)[None])
    assert replace(exposure, timeline=in_whole_mw).totals() == pytest.approx((29.86779, 7669.065), rel=3e-6)


@pytest.mark.parametrize(
    ("keys", "expected"),
    [
        ({"load_add_mw": 375}, {"LOLE": (1.849, 0.023), "EENS": (337.2, 6.4)}),
        ({"load_scale": 1.25}, {"LOLE": (26.19, 0.10), "EENS": (6612, 39)}),
    ],
)
def test_rts_pras_in_areas_agrees_with_an_independent_simulation(keys, expected):
    result = result_of(pras(shared("data/pras/rts.pras"), **keys), "sequential", years=5000, tie_years=2)
    for index, (value, error) in expected.items():
        assert abs(result.value(index) - value) <= 4 * math.hypot(error, result.estimate(index).std_error)


def write_pras(path, changes=None, steps=2):
    """Two regions in kW, with every kind of object. `changes` replaces datasets and attributes, or deletes them."""
    failing, ones = (
        {"failureprobability": 0.1, "repairprobability": 0.9},
        dict.fromkeys(("chargeefficiency", "dischargeefficiency", "carryoverefficiency"), 1),
    )
    sound, sizes = (
        {"failureprobability": 0, "repairprobability": 1},
        {"chargecapacity": 2000, "dischargecapacity": 2000, "energycapacity": 4000},
    )
    limits = {"forwardcapacity": 9000, "backwardcapacity": 9000}
    groups = {
        "regions": ({"name": ["B", "A"]}, {"load": [[0, 8000], [6000, 9000]]}),
        "generators": ({"name": ["G"], "region": ["A"]}, {"capacity": 10_000, **failing}),
        "storages": ({"name": ["S"], "region": ["A"]}, sizes | ones | sound),
        "generatorstorages": (
            {"name": ["R"], "region": ["B"]},
            sizes
            | ones
            | sound
            | {"inflow": [[3000], [0]], "gridinjectioncapacity": 1000, "gridwithdrawalcapacity": 0},
        ),
        "demandresponses": (
            {"name": ["D"], "region": ["B"]},
            {
                "borrowcapacity": 0,
                "paybackcapacity": 1,
                "energycapacity": 1,
                "allowablepaybackperiod": 2,
                "borrowedenergyinterest": 0,
                "borrowefficiency": 1,
                "paybackefficiency": 1,
                **sound,
            },
        ),
        "interfaces": ({"region_from": ["B"], "region_to": ["A"]}, {"forwardcapacity": 0, "backwardcapacity": 2500}),
        "lines": ({"name": ["L"], "region_from": ["A"], "region_to": ["B"]}, limits | sound),
    }
    attributes = {
        "pras_dataversion": "v0.8.0",
        "start_timestamp": "2030-06-01T00:00:00+00:00",
        "timestep_count": steps,
        "timestep_length": 60,
        "timestep_unit": "min",
        "power_unit": "kW",
        "energy_unit": "kWh",
    }
    changes = changes or {}
    with h5py.File(path, "w") as file:
        file.attrs.update(
            {name: value for name, own in attributes.items() if (value := changes.get(name, own)) is not None}
        )
        for name, (core, matrices) in groups.items():
            rows = np.array(list(zip(*core.values(), strict=True)), dtype=[(field, "S128") for field in core])
            file[f"{name}/_core"] = rows
            for key, own in matrices.items():
                if (value := changes.get(f"{name}/{key}", own)) is not None:
                    file[f"{name}/{key}"] = np.zeros((steps, len(rows))) + value
    return pras(path)


def test_every_kind_of_object_is_read_in_its_units(tmp_path):
    """In the second hour B has 1 MW of its own, and the interface lets 2.5 MW in if the unit ran in both hours."""
    result = result_of(write_pras(tmp_path / "two.pras"), "sequential", years=20_000)
    assert_within_std_errors(result.estimate("EENS", "area/B"), 0.81 * 2.5 + 0.09 * 4 + 0.1 * 5)
    assert_within_std_errors(result.estimate("EENS", "area/A"), 0.1 * 8 + 0.09 * 7 + 0.01 * 9)


def lost_in_one_region(tmp_path, load_mw, changes):
    """With 10 MW that never fail in A, and nothing else unless it is in `changes`."""
    idle = dict.fromkeys(["storages/energycapacity", "generatorstorages/inflow", "demandresponses/borrowcapacity"], 0)
    base = {
        "regions/load": 1000 * np.outer(load_mw, [1, 0]),
        "generators/capacity": 10_000,
        "generators/failureprobability": 0,
    }
    system = write_pras(tmp_path / "own.pras", {**idle, **base, **changes}, len(load_mw))
    return result_of({**system, "merge_areas": True}, "sequential", years=2).value("EENS")


def test_the_efficiencies_of_a_store_may_change_from_step_to_step(tmp_path):
    """It takes in 4 x 0.5 and 4 x 0.25, keeps half of that, and delivers 0.8 of the rest."""
    shares = {"charge": [0.5, 0.25, 1], "carryover": [1, 1, 0.5], "discharge": [1, 1, 0.8]}
    changes = {f"storages/{name}efficiency": np.array(each)[:, None] for name, each in shares.items()}
    changes |= {f"storages/{name}capacity": 9000 for name in ("charge", "discharge", "energy")}
    assert lost_in_one_region(tmp_path, [6, 6, 15], changes) == pytest.approx(5 - 1.2)


@pytest.mark.parametrize(
    ("own", "lost_mwh"),
    [
        ({}, 4 - 1),
        ({"borrowedenergyinterest": 0.25}, 4 * 1.25**2 - 1),
        ({"borrowefficiency": 0.5}, 2 - 1),
        ({"paybackefficiency": 0.5}, 4 - 2),
        ({"allowablepaybackperiod": [[0], [5], [5]]}, 4),
        ({"energycapacity": [[9000], [500], [500]]}, 3.5),
    ],
)
def test_demand_response_has_the_interest_and_the_efficiencies_of_pras(tmp_path, own, lost_mwh):
    plain = {
        **dict.fromkeys(["borrowcapacity", "paybackcapacity", "energycapacity"], 9000),
        "allowablepaybackperiod": 5,
    }
    changes = {f"demandresponses/{name}": value for name, value in (plain | own).items()}
    assert lost_in_one_region(tmp_path, [14, 10, 9], changes) == pytest.approx(lost_mwh)


@pytest.mark.parametrize(("group", "lost_mw"), [("generators", 2), ("lines", 1)])
def test_probabilities_that_vary_are_followed_step_by_step(tmp_path, group, lost_mw):
    failure, repair = np.array([[0.1, 0, 0, 0.4, 0.4, 0.05], [0.3, 0.1, 1, 0, 0.6, 0.2]])
    down = [failure[0] / (failure[0] + repair[0])]
    for fails, returns in zip(failure[1:], repair[1:], strict=True):
        down.append(down[-1] * (1 - returns) + (1 - down[-1]) * fails)
    changes = {
        "regions/load": 1000,
        "generators/failureprobability": 0,
        "generatorstorages/inflow": 0,
        "storages/energycapacity": 0,
        f"{group}/failureprobability": failure[:, None],
        f"{group}/repairprobability": repair[:, None],
    }
    system = write_pras(tmp_path / "six.pras", changes, steps=6)
    result = result_of(system, "sequential", years=40_000, tie_years=2)
    by_step = next(table for table in result.tables if table.id == "risk-by-step")
    assert by_step.columns[1].values == pytest.approx(down, abs=4 * 0.5 / 40_000**0.5)
    assert_within_std_errors(result.estimate("EENS"), lost_mw * sum(down))
    for method in ({"type": "area-reduction"}, {"type": "transition-sampling", "years": 9, "clock": "steps"}):
        assert any("rates" in problem for problem in problems_of(study(system, method)))


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"timestep_count": None}, "not a .pras file"),
        ({"timestep_count": 3}, "for 3 steps"),
        ({"power_unit": "hp"}, "cannot be 'hp'"),
        ({"pras_dataversion": "v1.0.0"}, "is not known"),
        ({"generators/capacity": None}, "no dataset 'generators/capacity'"),
        ({"generators/capacity": [[1], [np.nan]]}, "of 'G' in step 2"),
        ({"storages/chargeefficiency": [[0.8], [1.2]]}, "of 'S' in step 2 must be between"),
        ({"demandresponses/borrowedenergyinterest": -2}, "between -1 and 1"),
    ],
)
def test_a_faulty_pras_file_is_refused(tmp_path, changes, message):
    (problem,) = problems_of(study(write_pras(tmp_path / "two.pras", changes), {"type": "sequential", "years": 2}))
    assert message in problem


def test_a_file_that_is_not_hdf5_is_refused(write):
    (problem,) = problems_of(study(pras(write("x.pras", "text")), {"type": "convolution"}))
    assert "not an HDF5 file" in problem


@pytest.fixture(scope="module")
def three_areas():
    return loaded(gmlc(shared("data/rts-gmlc/RTS_Data")))


def test_rts_gmlc_has_its_published_totals(three_areas):
    units = three_areas.units
    thermal = units.take(~units.varies)
    assert (len(thermal.ids), [thermal.in_area(id).installed_mw for id in "123"]) == (73, [2718, 2683, 2675])
    energies = {
        kind: sum(
            mw * detail.profile.sum()
            for id, mw, detail in zip(units.ids, units.capacity_mw, units.details, strict=True)
            if f"_{kind}_" in id
        )
        for kind in ("WIND", "PV", "RTPV", "HYDRO")
    }
    assert energies == pytest.approx({"WIND": 7_149_382, "PV": 3_751_618, "RTPV": 2_147_795, "HYDRO": 4_082_079}, abs=1)
    assert (three_areas.period_h, three_areas.demand().energy_mwh) == pytest.approx((8784, 37_655_799), abs=1)
    sizes = {
        kind: [mw for id, mw in zip(units.ids, units.capacity_mw, strict=True) if f"_{kind}_" in id]
        for kind in energies
    }
    assert [len(each) for each in sizes.values()] == [4, 25, 31, 20]
    assert [sum(each) for each in sizes.values()] == pytest.approx([2507.9, 1554.5, 1161.4, 1000])
    peaks_mw = [area.load.peak_mw for area in (*three_areas.areas, *three_areas.on_one_node().areas)]
    assert peaks_mw == pytest.approx([2850, 2850, 2850, 8191.84], abs=0.005)
    plant, battery = three_areas.storage
    assert (plant.inflow_mw.sum(), battery.energy_mwh, battery.charge_efficiency, battery.area) == (
        pytest.approx(936_412, abs=1),
        150,
        0.85,
        "3",
    )
    assert (plant.injection_mw, battery.injection_mw) == (200, 50)
    limits = {
        pair: sum(tie.forward_mw for tie in three_areas.ties if {tie.start, tie.end} == set(pair))
        for pair in ("12", "13", "23")
    }
    assert limits == {"12": 1175, "13": 600, "23": 500}


@pytest.mark.parametrize(
    ("scale", "expected"), [(1, (0.00189808, 0.233809)), (1.1, (0.241495, 37.6048)), (1.2, (9.49128, 2034.46))]
)
def test_rts_gmlc_on_one_node_has_the_exact_indices_without_hydro_outages(three_areas, scale, expected):
    node = three_areas.on_one_node()
    thermal = Outages(*(array * ~node.units.varies for array in vars(node.units.outages).values()))
    node = replace(
        node, units=replace(node.units, outages=thermal), areas=(replace(node.areas[0], load=node.load.scaled(scale)),)
    )
    assert exposures(node)[0].totals() == pytest.approx(expected, rel=3e-6)


def test_a_gap_in_an_rts_gmlc_series_is_refused_with_its_row(tmp_path):
    folder = shutil.copytree(shared("data/rts-gmlc/RTS_Data"), tmp_path / "data", copy_function=shutil.copyfile)
    wind = folder / "timeseries_data_files/WIND/DAY_AHEAD_wind.csv"
    lines = wind.read_text().splitlines(keepends=True)
    wind.write_text("".join(lines[:9] + lines[11:]))
    (problem,) = problems_of(study(gmlc(folder), {"type": "sequential", "years": 2}))
    assert "DAY_AHEAD_wind.csv:10:" in problem
    assert "comes 3 h after" in problem


@pytest.mark.parametrize(
    ("file", "change", "message"),
    [
        (
            "timeseries_pointers.csv",
            lambda lines: [line for line in lines if "309_WIND_1" not in line],
            "this WIND unit",
        ),
        ("timeseries_pointers.csv", lambda lines: lines[:2] + lines[1:], "another row points to"),
        ("storage.csv", lambda lines: [line.replace("1.2,0,", "1.2,2,") for line in lines], "at most 'Max Volume GWh'"),
    ],
)
def test_rts_gmlc_tables_that_leave_a_doubt_are_refused(tmp_path, file, change, message):
    folder = shutil.copytree(shared("data/rts-gmlc/RTS_Data"), tmp_path / "data", copy_function=shutil.copyfile)
    path = folder / "SourceData" / file
    path.write_text("\n".join(change(path.read_text().splitlines())))
    (problem,) = problems_of(study(gmlc(folder), {"type": "sequential", "years": 2}))
    assert message in problem
