"""The lessons' widgets. Each wires controls to plots, and holds no mathematics."""

from .explorer import Explorer, WeightSliders
from .formula import FormulaFlipper
from .inverse import InverseQuestion
from .lottery import LotteryDraws
from .own_market import OwnMarket
from .rounding import ThresholdSlider, TightInstance
from .stability import Matchmaker, ProposalStepper
from .steps import Steps
from .toggles import RotationToggles
from .transfer import Transfer
from .tree import TreeBrowser

__all__ = [
    "Explorer",
    "FormulaFlipper",
    "InverseQuestion",
    "LotteryDraws",
    "Matchmaker",
    "OwnMarket",
    "ProposalStepper",
    "RotationToggles",
    "Steps",
    "ThresholdSlider",
    "TightInstance",
    "Transfer",
    "TreeBrowser",
    "WeightSliders",
]
