"""Prints, as JSON, the trials of each study in a storage."""

import json
import sys

import optuna

storage = sys.argv[1].replace("postgresql://", "postgresql+psycopg://")
studies = [
    [
        {"state": trial.state.name, "value": trial.value, "model": trial.params.get("model"), **trial.user_attrs}
        for trial in optuna.load_study(study_name=name, storage=storage).trials
    ]
    for name in optuna.get_all_study_names(storage)
]
print(json.dumps(studies))
