from matplotlib.figure import Figure

from ggism_lab.plots import svg

LOOKS = [
    {},
    {"text": "<known 0>"},
    {"x": 0.6},
    {"y": 0.6},
    {"color": "red"},
    {"fontsize": 20},
    {"fontweight": "bold"},
    {"rotation": 30},
    {"ha": "right"},
    {"va": "top"},
    {"visible": False},
    {"bbox": {"facecolor": "red"}},
    {"bbox": {"facecolor": "blue"}},
    {"bbox": {"facecolor": "blue", "pad": 9}},
    {"bbox": {"facecolor": "blue", "linewidth": 3}},
]


def test_a_remembered_text_is_what_would_be_drawn_afresh():
    figure = Figure(dpi=svg.POINTS_PER_INCH)
    for look in LOOKS * 2:
        text = figure.text(0.5, 0.5, "Sue")
        text.set(**look)
        assert svg.elements(figure, [text]) == svg._drawn(figure, [text], svg.attributes), look
