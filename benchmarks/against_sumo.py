"""against_sumo.py CARDO: vehicle updates a second, by Cardo and by SUMO on the OpenDRIVE file of the same city."""
import os
import re
import subprocess
import sys
import tempfile
import time

VEHICLES = 1000
SECONDS = 1200
TICKS_PER_SECOND = 10


def run(folder: str, *words: object) -> str:
    return subprocess.run([str(word) for word in words], cwd=folder, capture_output=True, text=True, check=True,
                          env={**os.environ, "SUMO_HOME": "/usr/share/sumo"}).stdout


def seconds_to_simulate(cardo: str, folder: str, seconds: int) -> float:
    start = time.perf_counter()
    run(folder, cardo, "simulate", "--threads", 1, "--seconds", seconds, "--every", SECONDS, "--vehicles", VEHICLES,
        "--people", 0, "-o", "trace.csv")
    return time.perf_counter() - start


def main(cardo: str) -> None:
    with tempfile.TemporaryDirectory() as folder:
        run(folder, cardo, "generate", "-o", "city.xodr")
        run(folder, "netconvert", "--opendrive-files", "city.xodr", "-o", "city.net.xml")
        run(folder, sys.executable, "/usr/share/sumo/tools/randomTrips.py", "-n", "city.net.xml", "-e", 300, "-p", 0.2,
            "--validate", "-r", "city.rou.xml")
        log = run(folder, "sumo", "-n", "city.net.xml", "-r", "city.rou.xml", "--step-length", 1 / TICKS_PER_SECOND,
                  "--end", 300, "--no-step-log", "--duration-log.statistics")
        theirs = float(re.findall(r"UPS: ([\d.]+)", log)[0])
        spent = seconds_to_simulate(cardo, folder, SECONDS) - seconds_to_simulate(cardo, folder, 0)
    ours = VEHICLES * SECONDS * TICKS_PER_SECOND / spent
    print(f"vehicle updates a second: Cardo {ours:,.0f}, SUMO {theirs:,.0f}; {ours / theirs:.0f} times")


if __name__ == "__main__":
    main(os.path.abspath(sys.argv[1]))
