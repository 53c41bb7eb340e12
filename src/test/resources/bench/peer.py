"""Forecasts a long file with statsforecast, on one core: peer.py TRAIN.csv SEASON HORIZON OUT.csv MODEL...

OUT.csv gets the median of the models' deciles, cut at zero, in the columns of `nstar forecast --out`. A model that cannot
fit a series is left out for it. The processor time of the fitting alone is printed, in seconds.
"""
import csv
import sys
import time
import warnings
from collections import Counter, defaultdict

import numpy as np
from statsforecast.models import AutoARIMA, AutoCES, AutoETS, AutoTheta

warnings.simplefilter("ignore")
train, season, horizon, out, names = sys.argv[1], int(sys.argv[2]), int(sys.argv[3]), sys.argv[4], sys.argv[5:]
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

rows = [["series", "horizon"] + [f"q0.{i}" for i in range(1, 10)]]
failures = Counter()
start = time.process_time()
for label, values in series.items():
    fits = []
    for name in names:
        try:
            forecast = MODELS[name]().forecast(np.array(values), horizon, level=WIDTHS)
            fits.append(np.asarray_chkfinite([forecast[key] for key in DECILES]).T)
        except Exception:
            failures[name] += 1
    deciles = np.maximum(np.sort(np.median(fits, axis=0), axis=1), 0)
    rows += [[label, step, *row] for step, row in enumerate(deciles, 1)]
print(time.process_time() - start)

with open(out, "w", newline="") as file:
    csv.writer(file).writerows(rows)
if failures:
    print("Series that a model could not fit:", dict(failures), file=sys.stderr)
