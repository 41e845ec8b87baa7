from .checking import agreeing, prediction

SHARES = [[0.5], [0], [1], [0.5, 0.5], [0.42, 0.47], [0.50001, 0.50002], [0.75, 0.25, 0], [1, 0.6, 0.6, 0.2]]


def _rounded(y: list[float], threshold: float) -> frozenset[int]:
    return frozenset(i for i, share in enumerate(y) if share >= threshold)


CHECKS = {
    "6.1": prediction(
        lambda: [len(_rounded([0.9, 0.5, 0.5, 0.2], threshold)) for threshold in (0.1, 0.5, 0.7)],
        "A rotation is eliminated when its share reaches the threshold.",
        {"A share that equals the threshold is rounded up.": [..., 1, ...]},
    ),
    "6.2": agreeing(
        lambda: zip(SHARES),
        lambda y: len({_rounded(y, threshold) for threshold in [*y, 1] if threshold > 0}),
        {
            "Can any threshold change what happens to a share of 0, or of 1?": lambda y: len(set(y)) + 1,
            "Evenly spaced thresholds miss shares that are close together.": (
                lambda y: len({_rounded(y, step / 10) for step in range(1, 11)})
            ),
        },
    ),
    "6.3": agreeing(
        lambda: zip([0.5, 0.25, 0.75, 0.1, 0.6]),
        lambda theta: 1 / min(theta, 1 - theta),
        {
            "That covers the men. What can rounding down do to a woman?": lambda theta: 1 / theta,
            "That covers the women. What can rounding up do to a man?": lambda theta: 1 / (1 - theta),
            "The factor must hold for both sides at once.": lambda theta: 1 / max(theta, 1 - theta),
        },
    ),
}
