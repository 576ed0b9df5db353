// The leaderboard's special rows. This file imports nothing, so that the page can use it without loading the engine.

export const BASELINE = "Dummy";
export const ENSEMBLE = "Ensemble";
/** A saved model that the run must beat. */
export const SAVED_BENCHMARK = "Benchmark";
