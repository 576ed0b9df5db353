"""Reads free text as Tabfit does: TF-IDF of words and of runs of characters, reduced where a model needs that."""

import re
import unicodedata
from functools import cache
from itertools import pairwise

import numpy as np
from scipy import sparse
from sklearn.base import BaseEstimator, TransformerMixin
from sklearn.feature_extraction.text import CountVectorizer, TfidfVectorizer
from sklearn.utils.extmath import randomized_svd

MAX_CHARACTERS = {"words": 10_000, "characters": 1000}
FEW_TEXTS = 2000
LONGEST_WORD = 60
IDEOGRAPHS = re.compile("CJK (UNIFIED|COMPATIBILITY) IDEOGRAPH|(HIRAGANA|KATAKANA) LETTER")


@cache
def spaced(character):
    """Python's patterns lack Unicode's classes, so each character is looked up."""
    category = unicodedata.category(character)
    if category in ("So", "Sc") or character in "!?%" or IDEOGRAPHS.match(unicodedata.name(character, "")):
        return f" {character} "
    return character if category[0] in "LMN" else " "


def words_of(text, analyzer):
    return "".join(map(spaced, unicodedata.normalize("NFKC", text[: MAX_CHARACTERS[analyzer]]).lower())).split()


def words_and_pairs(text):
    words = [word for word in words_of(text, "words") if len(word) <= LONGEST_WORD]
    return words + [" ".join(pair) for pair in pairwise(words)]


def character_runs(text):
    marked = [f" {word} " for word in words_of(text, "characters")]
    return [word[at : at + size] for word in marked for size in (3, 4, 5) for at in range(len(word) - size + 1)]


ANALYZERS = {"words": words_and_pairs, "characters": character_runs}


def commonest_terms(texts, analyzer, limit, min_df):
    """By the number of texts that hold them. An empty term, which no text has, stands in where there are none."""
    if not any(map(analyzer, texts)):
        return [""]
    counter = CountVectorizer(analyzer=analyzer, binary=True)
    document_counts = np.asarray(counter.fit_transform(texts).sum(axis=0)).ravel()
    kept = np.argsort(-document_counts, kind="stable")[:limit]
    return list(counter.get_feature_names_out()[kept[document_counts[kept] >= min_df]]) or [""]


class Text(TransformerMixin, BaseEstimator):
    """`reading` is a column's entry under "texts" in experiment.json. Every value is multiplied by `weight`."""

    def __init__(self, reading, weight, seed):
        self.reading, self.weight, self.seed = reading, weight, seed

    def fit(self, column, y=None):
        texts, components = column.fillna(""), self.reading.get("components")
        min_df = 1 if components is None and len(texts) < FEW_TEXTS else 2
        self.vectorizers_ = []
        for analyzer in map(ANALYZERS.get, self.reading["analyzers"]):
            terms = commonest_terms(texts, analyzer, self.reading["mostTerms"], min_df)
            self.vectorizers_.append(TfidfVectorizer(analyzer=analyzer, vocabulary=terms, sublinear_tf=True).fit(texts))
        self.axes_ = randomized_svd(self._terms(column), components, random_state=self.seed)[2].T if components else None
        return self

    def transform(self, column):
        terms = self._terms(column) * self.weight
        return terms if self.axes_ is None else terms @ self.axes_

    def _terms(self, column):
        return sparse.hstack([each.transform(column.fillna("")) for each in self.vectorizers_], format="csr")
