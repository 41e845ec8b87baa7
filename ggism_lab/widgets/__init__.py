"""The lessons' widgets. Each wires controls to plots, and holds no mathematics."""

from .breakpoints import Breakpoints, WeightStack
from .candidates import Candidates
from .cut import MinimumCut
from .explorer import Explorer
from .finder import RotationFinder
from .first_explorer import FirstExplorer
from .formula import FormulaFlipper, OnlyAssignments
from .free_hand import WeightSliders
from .inverse import InverseQuestion
from .lottery import LotteryDraws
from .own_market import OwnMarket
from .picker import PairPicker, RotationPicker
from .places import Improvement, TieLottery, lists_view
from .proofs import Proof
from .relaxing import FractionalPoint, WaterLine
from .rounding import DoublingProof, ThresholdSlider, TightInstance
from .stability import Matchmaker, ProposalStepper
from .steps import Steps
from .switches import LevelSwitches
from .toggles import RotationToggles
from .transfer import Transfer
from .tree import ChildSearch, SettleByHand, TreeBrowser
from .winner_map import WinnerMap

__all__ = [
    "Breakpoints",
    "Candidates",
    "ChildSearch",
    "DoublingProof",
    "Explorer",
    "FirstExplorer",
    "FormulaFlipper",
    "FractionalPoint",
    "Improvement",
    "InverseQuestion",
    "LevelSwitches",
    "LotteryDraws",
    "Matchmaker",
    "MinimumCut",
    "OnlyAssignments",
    "OwnMarket",
    "PairPicker",
    "Proof",
    "ProposalStepper",
    "RotationFinder",
    "RotationPicker",
    "RotationToggles",
    "SettleByHand",
    "Steps",
    "ThresholdSlider",
    "TieLottery",
    "TightInstance",
    "Transfer",
    "TreeBrowser",
    "WaterLine",
    "WeightSliders",
    "WeightStack",
    "WinnerMap",
    "lists_view",
]
