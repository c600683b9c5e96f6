"""What a sample of one column's cells says about it."""

import re
from collections.abc import Callable, Iterable, Sequence
from functools import cached_property
from itertools import combinations, islice
from typing import Any

import numpy as np
import pandas as pd

from ..cells import NUMBER, SPREADSHEET_ERRORS, cell_text, indicator, number
from ..table import Table
from ..times import NO_TIME, is_clock, is_date

SAMPLE_ROWS = 10_000
JUDGED_TEXTS = 200
FEW_LAYERS = 50  # a column with more values is the layer only by its name, or as the only text
FEW_NUMBERS = 5  # any two columns of small numbers share fewer
FEW_ROWS = 4  # in so few, a column may repeat nothing by chance
YEARS = (1000, 2100)
UNIX_SECONDS = (3e8, 4.2e9)  # 1979 to 2103
UNIX_UNITS = (1, 1e3, 1e6, 1e9)
COMPACT_DATE = r"(19|20)\d\d(0[1-9]|1[0-2])(0[1-9]|[12]\d|3[01])(\d{4}|\d{6})?"
YEAR_LAST = (
    r"(0?[1-9]|[12]\d|3[01])(0[1-9]|[12]\d|3[01])(1[89]|20)\d\d"  # 15032021
    r"|(0?[1-9]|1[0-2])[.,]((1[89]|20)\d\d|(19|20)[1-9])"  # 3.2021, and 3.202 for 3.2020
)
RISES_PER_FALL = 20  # of a column in ascending order, in which a few rows are out of place
LEAST_CLOCK_STEP = 15  # ids of layers lie closer together
LEAST_OVERLAP = 0.1  # of the labels of two columns that are evidently the ends
PAIRED_COLUMNS = 30  # of a wider table, only the most varied are compared in pairs
SPLIT_NAMES = r"(?i)train(ing)?|val(id(ation)?)?|dev|test(ing)?|holdout|eval"


class Values:
    """Some cells of a column, in their order. Each fact is worked out when it is first needed."""

    def __init__(self, cells: Sequence[Any]) -> None:
        self.cells = cells

    @cached_property
    def texts(self) -> list[str]:
        """The cells as a file would spell them."""
        return [cell_text(cell) for cell in self.cells]

    @cached_property
    def filled(self) -> list[str]:
        """The texts that are not blank."""
        return [text for text in self.texts if text]

    @cached_property
    def first(self) -> str:
        """The first text that is no gap, or ''."""
        return next((x for x in map(cell_text, self.cells) if x.lower() not in NO_TIME), "")

    @cached_property
    def distinct(self) -> set[str]:
        """The different texts, without blanks and failed formulas."""
        return set(self.filled) - SPREADSHEET_ERRORS

    @cached_property
    def numbers(self) -> np.ndarray:
        """The value of each distinct text that is a number."""
        return np.array([number(x, missing=0) for x in self.distinct if NUMBER.fullmatch(x)])

    @cached_property
    def indicators(self) -> set[float]:
        """The distinct cells as indicators or counts, among them NaN if one is neither."""
        return {indicator(text) for text in self.distinct}

    @property
    def are_numbers(self) -> bool:
        """Whether every value is a number."""
        return len(self.numbers) == len(self.distinct)

    @property
    def are_words(self) -> bool:
        """Whether half of the values or more are no numbers; a stray NA is not enough."""
        return 2 * len(self.numbers) <= len(self.distinct)

    @property
    def are_weights(self) -> bool:
        """Whether the values are numbers, apart from such cells as NA and 1,200.5."""
        if self.are_numbers:
            return True
        return len(self.numbers) > 0 and not any(np.isnan(number(x, 1)) for x in self.distinct)

    @property
    def are_binary(self) -> bool:
        """Whether each value is 0 or 1, or a word for those."""
        return len(self.distinct) <= FEW_LAYERS and self.indicators <= {0, 1}

    @property
    def zero_share(self) -> float:
        """The share of the cells that are blank, 0, or a word for that."""
        zeros = {"", *(text for text in self.distinct if indicator(text) == 0)}
        return sum(text in zeros for text in self.texts) / len(self.texts)

    @property
    def have_fractions(self) -> bool:
        """Whether the values are numbers, and not all whole."""
        return self.are_numbers and bool(np.any(self.numbers != np.round(self.numbers)))

    @property
    def have_negatives(self) -> bool:
        """Whether the values are numbers, and some below 0."""
        return self.are_numbers and bool(np.any(self.numbers < 0))

    @property
    def have_gaps(self) -> bool:
        """Whether some cell is blank."""
        return len(self.filled) < len(self.texts)

    @property
    def recur(self) -> bool:
        """Whether some value is repeated, as far as the rows are enough to tell."""
        return len(self.distinct) < len(self.filled) or len(self.filled) <= FEW_ROWS

    @cached_property
    def are_dates(self) -> bool:
        """Whether most values are spelt like dates."""
        return self._mostly(is_date)

    @cached_property
    def are_clocks(self) -> bool:
        """Whether most values are times of day."""
        return self._mostly(is_clock)

    @cached_property
    def are_stamps(self) -> bool:
        """Whether the values are numbers that spell dates: Unix times, or such as 20210301."""
        if re.fullmatch(YEAR_LAST, self.first) and self.are_all(YEAR_LAST):
            return True
        if len(self.first) < len("20210301") or not self.are_weights or not len(self.numbers):
            return False
        earliest, latest = UNIX_SECONDS
        times = self.numbers[self.numbers > 0] if len(self.numbers) > FEW_LAYERS else self.numbers
        for unit in UNIX_UNITS if len(times) else ():
            if earliest * unit <= times.min() and times.max() <= latest * unit:
                return True
        return self.are_all(COMPACT_DATE)

    @property
    def are_years(self) -> bool:
        """Whether the values are numbers that could all be years."""
        first, last = YEARS
        return self.are_numbers and all(first <= x <= last for x in self.numbers)

    @property
    def are_splits(self) -> bool:
        """Whether the values are such as train, valid and test."""
        return len(self.distinct) > 1 and all(re.fullmatch(SPLIT_NAMES, x) for x in self.distinct)

    @cached_property
    def ascend(self) -> bool:
        """Whether the values are numbers in ascending order, which rise at least twice."""
        if not self.are_numbers:
            return False
        steps = np.diff([number(text, missing=0) for text in self.filled])
        rises = np.count_nonzero(steps > 0)
        return bool(rises >= 2 and rises >= RISES_PER_FALL * np.count_nonzero(steps < 0))

    @property
    def run_like_a_clock(self) -> bool:
        """Whether the values ascend in steps too wide for ids, as seconds from a start do."""
        if not self.ascend or self.are_years:
            return False
        return bool(np.ptp(self.numbers) >= LEAST_CLOCK_STEP * (len(self.numbers) - 1))

    @property
    def count_the_rows(self) -> bool:
        """Whether the values are whole numbers that ascend from 0 or 1 and never recur."""
        starts_low = self.texts[:1] in (["0"], ["1"]) or len(self.texts) == SAMPLE_ROWS
        return starts_low and not self.recur and self.ascend and not self.have_fractions

    @cached_property
    def times(self) -> list[str]:
        """The distinct texts that are no gaps, in their order."""
        texts = (text.removesuffix(".0") for text in dict.fromkeys(self.filled))
        return [text for text in texts if text.lower() not in NO_TIME]

    def are_all(self, pattern: str) -> bool:
        """Whether there are values, and each matches a pattern, gaps apart."""
        return bool(self.times) and all(re.fullmatch(pattern, text) for text in self.times)

    @cached_property
    def _judged(self) -> list[str]:
        texts = (text for text in self.filled if text.lower() not in NO_TIME)
        return list(islice(texts, JUDGED_TEXTS))

    def _mostly(self, test: Callable[[str], bool]) -> bool:
        return 2 * sum(map(test, self._judged)) > len(self._judged)


def sample_values(table: Table, width: int, header: list[str]) -> list[Values]:
    """The values of each column, in rows from all over a table."""
    cells = table.cells
    if len(cells) > SAMPLE_ROWS:  # at random, since layers may take turns
        rows = np.random.default_rng(0).choice(len(cells), SAMPLE_ROWS, replace=False)
        cells = cells.iloc[np.sort(rows)]
    grid = cells.to_numpy(object)
    if not table.is_text:
        grid = grid[pd.notna(grid).any(axis=1)]
    else:
        grid = grid[(grid != "").any(axis=1)]
        if 1 < len(header) <= grid.shape[1]:  # files that were joined repeat it
            grid = grid[(grid[:, : len(header)] != np.array(header, object)).any(axis=1)]
    return [Values(grid[:, i] if i < grid.shape[1] else [""] * len(grid)) for i in range(width)]


def pooled_values(samples: Iterable[list[Values]]) -> list[Values]:
    """The values of several tables with the same columns, as if they were one."""
    columns = zip(*samples, strict=True)
    return [Values([cell for values in column for cell in values.cells]) for column in columns]


def overlap(first: Values, second: Values) -> float:
    """The share of two columns' labels that both have."""
    return len(first.distinct & second.distinct) / max(len(first.distinct | second.distinct), 1)


def evident_ends(values: list[Values], among: Iterable[int]) -> tuple[int, int] | None:
    """The two columns that share the most labels, if that is a fair part of theirs."""
    varied = sorted(among, key=lambda i: -len(values[i].distinct))[:PAIRED_COLUMNS]
    shared = {
        (i, j): len(values[i].distinct & values[j].distinct)
        for i, j in combinations(sorted(varied), 2)
        if overlap(values[i], values[j]) >= LEAST_OVERLAP
    }
    return max(shared, key=shared.__getitem__, default=None)
