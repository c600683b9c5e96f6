"""SimBinsPlus, and the baselines that only its studies use."""

from .boosted_trees import BoostedTrees
from .forest import Forest
from .recent_activity import RecentActivity
from .simbins_plus import SimBinsPlus
