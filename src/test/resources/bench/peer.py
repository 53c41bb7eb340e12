"""Forecasts a long file with statsforecast, on one core: peer.py TRAIN.csv SEASON HORIZON OUT.csv

OUT.csv gets the deciles of AutoETS, and of the ensemble: the median of four models' deciles, cut at zero. A model that
cannot fit a series is left out of its ensemble. The last line printed is AutoETS's processor time in seconds.
"""
import csv
import sys
import time
import warnings
from collections import defaultdict

import numpy as np
from statsforecast.models import AutoARIMA, AutoCES, AutoETS, AutoTheta

warnings.simplefilter("ignore")
train, season, horizon, out = sys.argv[1], int(sys.argv[2]), int(sys.argv[3]), sys.argv[4]
WIDTHS = [20, 40, 60, 80]
DECILES = [f"lo-{w}" for w in reversed(WIDTHS)] + ["mean"] + [f"hi-{w}" for w in WIDTHS]
MODELS = {
    "ets": lambda: AutoETS(season_length=season),
    "theta": lambda: AutoTheta(season_length=season),
    "arima": lambda: AutoARIMA(season_length=season, approximation=True),
    "ces": lambda: AutoCES(season_length=season),
}

series = defaultdict(list)
with open(train) as file:
    for row in csv.DictReader(file):
        series[row["unique_id"]].append(float(row["y"]))

seconds = defaultdict(float)
failures = defaultdict(int)
with open(out, "w", newline="") as file:
    rows = csv.writer(file)
    for name, values in series.items():
        fits = {}
        for model, make in MODELS.items():
            start = time.process_time()
            try:
                forecast = make().forecast(np.array(values), horizon, level=WIDTHS)
                deciles = np.array([forecast[key] for key in DECILES]).T
                if not np.isfinite(deciles).all():
                    raise ValueError("not finite")
                fits[model] = deciles
            except Exception:
                failures[model] += 1
            seconds[model] += time.process_time() - start
        ensemble = np.sort(np.median(list(fits.values()), axis=0), axis=1)
        for method, deciles in (("ensemble", ensemble), ("ets", fits.get("ets", ensemble))):
            for step, row in enumerate(np.maximum(deciles, 0), 1):
                rows.writerow([method, name, step, *row])

print("Series that a model could not fit:", dict(failures) or "none", file=sys.stderr)
print(seconds["ets"])
