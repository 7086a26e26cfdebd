"""Holds the command to independent tools: the scorer, BioSig's readers, and HL7's schema.

usage: cross_check.py DATA SCORER
"""
import json
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path

import numpy as np

COMMAND = Path(__file__).resolve().parents[1] / "ecgqt"
OUR_PROTOCOLS = {"single": "single", "combined": "combined", "best_per_beat": "best_beat"}
MEASURE_RUNS: dict[str, list[list[str]]] = {
    "qtdb": [["--per-lead"], []], "ludb": [["--per-lead"]], "mitdb": [["--lead", "0"]]}
Figures = dict[str, dict[str, float]]


def run(*args: object) -> str:
    return subprocess.run([str(arg) for arg in args], check=True, stdout=subprocess.PIPE, text=True).stdout


def scored(folder: Path, method: str, scorer: str, scratch: Path) -> Figures:
    lines: list[str] = []
    for flags in MEASURE_RUNS[folder.name]:
        run(COMMAND, "measure", folder, "--method", method, "--beats", scratch / "part.csv", *flags)
        lines += (scratch / "part.csv").read_text().splitlines(keepends=True)[bool(lines):]
    (scratch / "beats.csv").write_text("".join(lines))
    records = [header.with_suffix("") for header in folder.glob("*.hea")]
    return json.loads(run(sys.executable, scorer, scratch / "beats.csv", *records))


def convert(source: Path, target: Path) -> None:
    """The command replaces no file of another layout."""
    target.unlink(missing_ok=True)
    run(COMMAND, "convert", source, target)


def check_evaluate(folder: Path, method: str, scorer: str, scratch: Path) -> Figures:
    theirs = scored(folder, method, scorer, scratch)
    ours = json.loads(run(COMMAND, "evaluate", folder, "--method", method, "--json"))
    assert theirs
    for key, figures in theirs.items():
        _, measure, *protocol = key.split(".")
        row = ours["beats"][0] if not protocol else next(
            row for row in ours["marks"][0]["figures"]
            if (row["measure"], row["leads"]) == (measure, OUR_PROTOCOLS[protocol[0]]))
        for name, value in figures.items():
            assert abs(row[name] - value) <= 0.011, (key, name, row[name], value)
    print(f"evaluate agrees with the scorer on {folder.name}")
    return theirs


def check_edf(record: Path, scratch: Path) -> None:
    for extension in ("edf", "csv"):
        convert(record, scratch / f"ours.{extension}")
    run("save2gdf", "-CSV", scratch / "ours.edf", scratch / "theirs.csv")
    theirs, ours = (np.loadtxt(scratch / name, delimiter=",", skiprows=1) for name in ("theirs.csv", "ours.csv"))
    np.testing.assert_allclose(theirs, ours[:, 1:], atol=1e-5)
    print("BioSig reads our EDF")


def check_aecg(data: Path, record: Path, scratch: Path) -> None:
    run(COMMAND, "measure", record, "--aecg", scratch)
    convert(record, scratch / "ours.csv")
    written = scratch / f"{record.name}.xml"
    run("xmllint", "--noout", "--nonet", "--schema", data / "aecg-schema/schema/PORT_MT020001.xsd", written)
    run("save2gdf", "-CSV", written, scratch / "theirs.csv")
    theirs, ours = (np.loadtxt(scratch / name, delimiter=",", skiprows=1) for name in ("theirs.csv", "ours.csv"))
    np.testing.assert_allclose(theirs / 1000, ours[:, 1:], atol=1e-3)
    print("Our aECG is valid, and BioSig reads it")


def check_notices() -> None:
    with zipfile.ZipFile(COMMAND.parent / "qt-cli/target/ecgqt.jar") as jar:
        notice = jar.read("META-INF/NOTICE").decode()
        assert "ecgqt" in notice and "Hipparchus" in notice, notice
        assert b"Apache" in jar.read("META-INF/licenses/Hipparchus.txt")
        assert b"Redistributions in binary form" in jar.read("META-INF/licenses/JTransforms.txt")


def main(data: Path, scorer: str) -> None:
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        check_edf(data / "qtdb/sel100", scratch)
        check_aecg(data, data / "ludb/1", scratch)
        check_notices()
        check_evaluate(data / "ludb", "neural", scorer, scratch)
        check_evaluate(data / "mitdb", "neural", scorer, scratch)
        integral = check_evaluate(data / "qtdb", "int", scorer, scratch)["qtdb.t_end.best_per_beat"]
        assert integral["record_sd"] <= 21, integral


if __name__ == "__main__":
    main(Path(sys.argv[1]), sys.argv[2])
