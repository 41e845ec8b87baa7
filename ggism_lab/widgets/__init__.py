"""The lessons' widgets, and the parts to write one with.

A widget is a state, events and a view. It asks the package for every optimum, and works out for itself only
what its own picture explains, such as the next step of a proof.
"""

from ..moved import keep_old_paths
from .base import LessonWidget, dropdown, slider
from .explorer import Explorer
from .lessons.exact_optima.level_switches import LevelSwitches
from .lessons.exact_optima.lottery import LotteryDraws, LotteryStrip
from .lessons.exploring_weights.breakpoints import Breakpoints, WeightStack
from .lessons.exploring_weights.inverse_question import InverseQuestion
from .lessons.exploring_weights.weight_sliders import WeightSliders
from .lessons.exploring_weights.winner_map import WinnerMap
from .lessons.few_weights import ChildSearch, SettleByHand, TreeBrowser
from .lessons.np_hardness.formula_flipper import FormulaFlipper
from .lessons.np_hardness.only_assignments import OnlyAssignments
from .lessons.np_hardness.ring_by_hand import RingByHand
from .lessons.own_market.widget import OwnMarket
from .lessons.places_and_ties import Improvement, TieLottery, lists_view
from .lessons.rotation_posets.rotation_finder import RotationFinder
from .lessons.rotation_posets.rotation_toggles import RotationToggles
from .lessons.rounding.doubling import DoublingGame, DoublingProof
from .lessons.rounding.factor_of_two import ThresholdSlider, TightInstance
from .lessons.rounding.fractional_matchings import FractionalPoint, WaterLine
from .lessons.stable_marriages import Matchmaker, ProposalStepper
from .lessons.start_here import FirstExplorer
from .lessons.what_is_fair.candidates import Candidates
from .lessons.what_is_fair.minimum_cut import MinimumCut
from .lessons.what_is_fair.transfer import Transfer
from .picking_people import PairPicker, RotationPicker
from .predict import Predict
from .proofs import Proof
from .sandbox.widget import Sandbox
from .steps import Steps
from .view import Button, Grid, Panel, View

__all__ = [
    "Breakpoints",
    "Button",
    "Candidates",
    "ChildSearch",
    "DoublingGame",
    "DoublingProof",
    "Explorer",
    "FirstExplorer",
    "FormulaFlipper",
    "FractionalPoint",
    "Grid",
    "Improvement",
    "InverseQuestion",
    "LessonWidget",
    "LevelSwitches",
    "LotteryDraws",
    "LotteryStrip",
    "Matchmaker",
    "MinimumCut",
    "OnlyAssignments",
    "OwnMarket",
    "PairPicker",
    "Panel",
    "Predict",
    "Proof",
    "ProposalStepper",
    "RingByHand",
    "RotationFinder",
    "RotationPicker",
    "RotationToggles",
    "Sandbox",
    "SettleByHand",
    "Steps",
    "ThresholdSlider",
    "TieLottery",
    "TightInstance",
    "Transfer",
    "TreeBrowser",
    "View",
    "WaterLine",
    "WeightSliders",
    "WeightStack",
    "WinnerMap",
    "dropdown",
    "lists_view",
    "slider",
]

keep_old_paths(__name__)
