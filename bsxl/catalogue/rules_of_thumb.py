"""Rules of thumb, each with the arguments of the accurate function that it stands for."""

from bsxl.catalogue.args import A_VOL, PREMIUM
from bsxl.catalogue.barriers import A_CHANCE, BARRIER_ARGS, CHANCE_ARGS
from bsxl.catalogue.desk import EVENT_ARGS, OUT_OF_ORDER
from bsxl.catalogue.entry import Family, Function, Reason, always
from bsxl.formulas import rules_of_thumb

FAMILY = Family(
    "Rules of thumb",
    (
        Function(
            "PROB_TOUCH_MENTAL",
            rules_of_thumb.mental_prob_touch,
            CHANCE_ARGS,
            "PROB_TOUCH as twice the chance of finishing beyond the level. Exact if the log price has no "
            "drift.",
            A_CHANCE,
            "The reflection principle",
        ),
        Function(
            "BARRIER_SYMMETRY",
            rules_of_thumb.barrier_by_symmetry,
            BARRIER_ARGS,
            "BARRIER_PRICE from vanillas, by put-call symmetry, for a down call or an up put with no rebate. "
            "Exact if rate equals div_yield.",
            PREMIUM,
            "Put-call symmetry",
            {"barrier": 90, "knock": "down-out", "rebate": 0},
            reasons=(
                Reason(
                    always,
                    "The rule needs a barrier that is not yet touched, an option with no intrinsic value "
                    "there, and no rebate. Use BARRIER_PRICE.",
                    {"barrier": 130, "knock": "up-out"},
                ),
            ),
        ),
        Function(
            "FORWARD_VOL_MENTAL",
            rules_of_thumb.mental_forward_vol,
            EVENT_ARGS[:4],
            "FORWARD_VOL as if vols added over time, in the place of variances. Good while the two vols are "
            "close.",
            A_VOL,
            "A rule of thumb",
            reasons=(
                OUT_OF_ORDER,
                Reason(
                    always,
                    "far_vol is {far_vol}, so total variance falls with time: a calendar arbitrage.",
                    {"far_vol": 0.1},
                ),
            ),
        ),
    ),
)
