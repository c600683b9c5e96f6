"""SimBinsPlus, our own model and not the paper's, with its baselines, studies and plots."""

from .models import BoostedTrees, Forest, RecentActivity, SimBinsPlus
