"""Opens the one study that every machine shares."""

import os
import warnings
from contextlib import contextmanager

import optuna
import sqlalchemy

from project import FOLDER, fingerprint
from space import point_of

LOCK_KEY = int.from_bytes(b"tabfit")
HEARTBEAT_SECONDS = 60

warnings.filterwarnings("ignore", category=optuna.exceptions.ExperimentalWarning)


def add_storage_option(parser):
    parser.add_argument(
        "--storage",
        default=os.environ.get("TABFIT_STORAGE") or f"sqlite:///{FOLDER / 'study.db'}",
        help="a postgresql:// or sqlite:/// URL (default: $TABFIT_STORAGE, or else study.db in this folder)",
    )


def parse_storage(text):
    scheme, _, rest = text.partition("://")
    if scheme in ("postgres", "postgresql"):
        scheme = "postgresql+psycopg"
    if scheme.partition("+")[0] not in ("postgresql", "sqlite") or not rest:
        raise SystemExit("The storage must be a URL that starts with postgresql:// or sqlite:///.")
    return f"{scheme}://{rest}"


@contextmanager
def storage_lock(url):
    """Optuna's creation of its tables is not safe from a second machine, and nor is enqueueing only once."""
    if url.startswith("sqlite"):
        # A lock on the study's own file would shut Optuna out too.
        engine = sqlalchemy.create_engine(f"{url}.lock", connect_args={"timeout": 600})
        lock = "BEGIN EXCLUSIVE"
    else:
        engine = sqlalchemy.create_engine(url)
        lock = f"SELECT pg_advisory_xact_lock({LOCK_KEY})"
    try:
        # The lock ends with the transaction, and so also when this process dies.
        with engine.begin() as connection:
            connection.exec_driver_sql(lock)
            yield
    except sqlalchemy.exc.OperationalError as error:
        raise SystemExit(f"The storage could not be opened. {error.orig}") from None
    finally:
        engine.dispose()


def seeds_of(project):
    """Tabfit's best trials of the searched rows, best first."""
    rows, experiment = project.rows, project.experiment
    unknown = [name for name in experiment["searched"] if name not in rows]
    if unknown:
        raise SystemExit(f'"searched" in experiment.json lists {unknown}, but the rows are {list(rows)}.')
    seeds = [(rows[name], trial) for name in experiment["searched"] for trial in rows[name]["trials"]]
    return sorted(seeds, key=lambda seed: seed[1]["mean"], reverse=experiment["higherIsBetter"])


def enqueue_seeds(study, seeds):
    enqueued = {trial.user_attrs.get("seed") for trial in study.get_trials(deepcopy=False)}
    for number, (row, trial) in enumerate(seeds):
        if number not in enqueued:
            point = {f"{row['id']}.{name}": value for name, value in point_of(row, trial["params"]).items()}
            notes = {"seed": number, "changes": trial["params"], "tabfit_score": trial["mean"]}
            study.enqueue_trial({"model": row["id"], **point}, user_attrs=notes)


def open_study(project, storage):
    url, seeds, name = parse_storage(storage), seeds_of(project), f"tabfit-{fingerprint()}"
    with storage_lock(url):
        study = optuna.create_study(
            study_name=name,
            storage=optuna.storages.RDBStorage(
                url,
                engine_kwargs={"pool_pre_ping": True},
                heartbeat_interval=HEARTBEAT_SECONDS,
                heartbeat_stale_trial_callback=optuna.storages.RetryHeartbeatStaleTrialCallback(max_retry=1),
            ),
            direction="maximize" if project.experiment["higherIsBetter"] else "minimize",
            # No seed: machines that shared one would all propose the same trials.
            sampler=optuna.samplers.TPESampler(multivariate=True, group=True, constant_liar=True),
            pruner=optuna.pruners.MedianPruner(n_warmup_steps=1),
            load_if_exists=True,
        )
        enqueue_seeds(study, seeds)
    return study


def best_trial(study):
    has_one = study.get_trials(deepcopy=False, states=[optuna.trial.TrialState.COMPLETE])
    return study.best_trial if has_one else None
