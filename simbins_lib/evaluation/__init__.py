"""Judging predictors: splits, metrics, intervals, and the workers that share the job."""

from .confidence import by_column, intervals, overall
from .metrics import METRICS, TIMINGS
from .protocol import evaluate, paper_methods, summarize
from .splits import GivenSplit, Split, TimeSplit, held_out_count
from .top_of_list import top_hits
from .trials import Trial, run_trials
from .workers import run_tasks
