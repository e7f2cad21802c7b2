"""Run programs as a user would."""

import csv
import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).parents[1]
PAPERS = ["varying_demand", "cold_standby", "server_failure", "bathtub_warranty"]
RELCORE = [sys.executable, "-m", "relcore.book"]


def call(*words, cwd, check=True, env=None):
    environment = os.environ | {key: str(value) for key, value in (env or {}).items()}
    command = list(map(str, words))
    done = subprocess.run(command, cwd=cwd, env=environment, capture_output=True, text=True)
    assert not check or done.returncode == 0, done.stdout[-3000:] + done.stderr[-3000:]
    return done


def relcore(*words, **options):
    return call(*RELCORE, *words, **options)


def contents(folder):
    return {p.relative_to(folder): p.read_bytes() for p in folder.rglob("*") if p.is_file()}


def read_csv(path):
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))
