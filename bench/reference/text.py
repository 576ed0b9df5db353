"""TF-IDF, its SVD, and the models that read a sparse matrix, on invented sentences beside one column of numbers."""

import numpy as np
from scipy import sparse
from sklearn.decomposition import TruncatedSVD
from sklearn.feature_extraction.text import TfidfVectorizer
from sklearn.linear_model import LogisticRegression, Ridge, RidgeClassifier
from sklearn.naive_bayes import ComplementNB, MultinomialNB
from sklearn.svm import LinearSVC, LinearSVR

TOPICS = ["card cards lost stolen café", "fee fees charge 20 größe", "transfer transfers late pending перевод"]
COMMON = "I my the a Is why was not".split()
ROWS, SHOWN, COMPONENTS = 60, 8, 3


def reference():
    random = np.random.default_rng(0)
    topics = np.arange(ROWS) % 3
    texts = [" ".join(random.choice([*TOPICS[topic].split() * 2, *COMMON], random.integers(2, 9))) for topic in topics]
    numbers = (random.random(ROWS) + topics / 4).round(2)
    targets = {0: topics + numbers + random.normal(0, 0.3, ROWS).round(2), 2: (topics == 1).astype(int), 3: topics}
    vectorizers = {
        "words": TfidfVectorizer(token_pattern=r"\w+", ngram_range=(1, 2), min_df=2, sublinear_tf=True),
        "characters": TfidfVectorizer(analyzer="char_wb", ngram_range=(3, 5), min_df=2, sublinear_tf=True),
    }
    parts = {name: each.fit_transform(texts) for name, each in vectorizers.items()}
    terms = sparse.hstack(list(parts.values()), format="csr")
    svd = TruncatedSVD(COMPONENTS, algorithm="arpack", random_state=0).fit(terms)

    def case(model, peer, classes, params, tolerance, term_weight=1):
        x = sparse.hstack([numbers[:, None], terms * term_weight]).toarray()
        fitted = peer.set_params(**params).fit(x, targets[classes])
        if model == "ComplementNB":
            scores = fitted.predict_joint_log_proba(x)
            output = scores[:, 1] - scores[:, 0] if classes == 2 else scores - scores.mean(axis=1, keepdims=True)
        else:
            name = next(name for name in ["predict_proba", "decision_function", "predict"] if hasattr(fitted, name))
            output = getattr(fitted, name)(x)
        expected = output[:SHOWN].ravel()
        return {"model": model, "classes": classes, "params": params, "tolerance": tolerance, "expected": expected}

    exact = {"tol": 1e-10, "max_iter": 100_000}
    return {
        "texts": texts,
        "numbers": numbers,
        "targets": targets,
        "tfidf": {
            name: {"terms": each.get_feature_names_out(), "rows": parts[name][:SHOWN].toarray().round(7)}
            for name, each in vectorizers.items()
        },
        "svd": {"singularValues": svd.singular_values_, "rows": svd.transform(terms[:SHOWN]).ravel()},
        "fits": [
            # A tenth of the penalty on terms is the same as terms √10 times as large.
            case("LogisticRegression", LogisticRegression(), 2, exact, 1e-3, 10**0.5),
            case("LogisticRegression", LogisticRegression(), 3, {**exact, "C": 0.1}, 1e-3, 10**0.5),
            case("Ridge", Ridge(), 0, {"alpha": 2}, 0.01),
            case("Ridge", Ridge(), 0, {"fit_intercept": False}, 0.01),
            case("Ridge", RidgeClassifier(), 3, {}, 0.01),
            case("LinearSVC", LinearSVC(random_state=0), 2, exact, 1e-3),
            case("LinearSVC", LinearSVC(random_state=0), 3, {**exact, "C": 0.2}, 1e-3),
            # Tabfit rounds the corners of these two over 0.1.
            case("LinearSVC", LinearSVC(random_state=0), 2, {**exact, "loss": "hinge"}, 0.1),
            case("LinearSVR", LinearSVR(random_state=0), 0, {**exact, "epsilon": 0.1}, 0.1),
            case("MultinomialNB", MultinomialNB(), 3, {"alpha": 0.5}, 1e-4),
            case("ComplementNB", ComplementNB(), 2, {}, 1e-4),
            case("ComplementNB", ComplementNB(), 3, {"alpha": 0.1}, 1e-4),
        ],
    }
