# Generated from the catalogue by `python -m tools.generate`. Do not edit.
"""Normal CDFs and their inverses: the Python functions for bsxl/catalogue/cdfs.py."""

from __future__ import annotations

from typing import overload

from bsxl.runtime.python import RUN, Floats, Many, One


@overload
def cdf_exact(x: One) -> float: ...
@overload
def cdf_exact(x: Many) -> Floats: ...
def cdf_exact(x):
    """N(x), the standard normal CDF.

    Args:
        x (standard deviations): The point at which to take the CDF.

    Returns: a probability.
    Source: The standard function.

    Core function: bsxl.formulas.cdfs.exact_cdf
    """
    return RUN["CDF_EXACT"](x)


@overload
def cdf_taylor(x: One) -> float: ...
@overload
def cdf_taylor(x: Many) -> Floats: ...
def cdf_taylor(x):
    """1/2 + 0.4x. Error under 0.009 for |x| to 0.5; it leaves 0 to 1 past 1.25.

    Args:
        x (standard deviations): The point at which to take the CDF.

    Returns: a probability.
    Source: Pianca (2005).

    Core function: bsxl.formulas.cdfs.taylor_cdf
    """
    return RUN["CDF_TAYLOR"](x)


@overload
def cdf_logistic(x: One) -> float: ...
@overload
def cdf_logistic(x: Many) -> Floats: ...
def cdf_logistic(x):
    """Logistic CDF with k = π/√3.41. Error under 0.0095.

    Args:
        x (standard deviations): The point at which to take the CDF.

    Returns: a probability.
    Source: Pianca (2005).

    Core function: bsxl.formulas.cdfs.logistic_cdf
    """
    return RUN["CDF_LOGISTIC"](x)


@overload
def cdf_tanh(x: One) -> float: ...
@overload
def cdf_tanh(x: Many) -> Floats: ...
def cdf_tanh(x):
    """Logistic CDF with k = π/√3, a tanh. Error under 0.023.

    Args:
        x (standard deviations): The point at which to take the CDF.

    Returns: a probability.
    Source: Quant StackExchange.

    Core function: bsxl.formulas.cdfs.tanh_cdf
    """
    return RUN["CDF_TANH"](x)


@overload
def cdf_polya(x: One) -> float: ...
@overload
def cdf_polya(x: Many) -> Floats: ...
def cdf_polya(x):
    """Pólya's CDF. Error under 0.0032; its tails are too thin.

    Args:
        x (standard deviations): The point at which to take the CDF.

    Returns: a probability.
    Source: Pólya (1945).

    Core function: bsxl.formulas.cdfs.polya_cdf
    """
    return RUN["CDF_POLYA"](x)


@overload
def cdf_bowling(x: One) -> float: ...
@overload
def cdf_bowling(x: Many) -> Floats: ...
def cdf_bowling(x):
    """Logistic of a cubic. Error under 0.00015.

    Args:
        x (standard deviations): The point at which to take the CDF.

    Returns: a probability.
    Source: Bowling et al. (2009).

    Core function: bsxl.formulas.cdfs.bowling_cdf
    """
    return RUN["CDF_BOWLING"](x)


@overload
def cdf_matic(x: One) -> float: ...
@overload
def cdf_matic(x: Many) -> Floats: ...
def cdf_matic(x):
    """Pólya's CDF with a polynomial. Error under 5.8e-6.

    Args:
        x (standard deviations): The point at which to take the CDF.

    Returns: a probability.
    Source: Matić, Radoičić and Stefanica (2018).

    Core function: bsxl.formulas.cdfs.matic_cdf
    """
    return RUN["CDF_MATIC"](x)


@overload
def cdf_mills(x: One) -> float: ...
@overload
def cdf_mills(x: Many) -> Floats: ...
def cdf_mills(x):
    """Density times a Mills-ratio polynomial. Error under 7.5e-8.

    Args:
        x (standard deviations): The point at which to take the CDF.

    Returns: a probability.
    Source: Abramowitz and Stegun (1964), 26.2.17.

    Core function: bsxl.formulas.cdfs.mills_cdf
    """
    return RUN["CDF_MILLS"](x)


@overload
def cdf_spline(x: One) -> float: ...
@overload
def cdf_spline(x: Many) -> Floats: ...
def cdf_spline(x):
    """Cubic spline through a table of N. Error under 2.3e-8.

    Args:
        x (standard deviations): The point at which to take the CDF.

    Returns: a probability.
    Source: Quant StackExchange; our knots.

    Core function: bsxl.formulas.cdfs.spline_cdf
    """
    return RUN["CDF_SPLINE"](x)


@overload
def inv_exact(probability: One) -> float: ...
@overload
def inv_exact(probability: Many) -> Floats: ...
def inv_exact(probability):
    """The inverse of CDF_EXACT.

    Args:
        probability (decimal): A probability: 0.975 is 97.5%.

    Returns: standard deviations.
    Source: The standard function.

    Core function: bsxl.formulas.cdfs.exact_inverse
    """
    return RUN["INV_EXACT"](probability)


@overload
def inv_taylor(probability: One) -> float: ...
@overload
def inv_taylor(probability: Many) -> Floats: ...
def inv_taylor(probability):
    """The inverse of CDF_TAYLOR. Within 1.11 of INV_EXACT for probabilities from 1% to 99%.

    Args:
        probability (decimal): A probability: 0.975 is 97.5%.

    Returns: standard deviations.
    Source: Pianca (2005).

    Core function: bsxl.formulas.cdfs.taylor_inverse
    """
    return RUN["INV_TAYLOR"](probability)


@overload
def inv_logistic(probability: One) -> float: ...
@overload
def inv_logistic(probability: Many) -> Floats: ...
def inv_logistic(probability):
    """The inverse of CDF_LOGISTIC. Within 0.38 of INV_EXACT for probabilities from 1% to 99%.

    Args:
        probability (decimal): A probability: 0.975 is 97.5%.

    Returns: standard deviations.
    Source: Pianca (2005).

    Core function: bsxl.formulas.cdfs.logistic_inverse
    """
    return RUN["INV_LOGISTIC"](probability)


@overload
def inv_tanh(probability: One) -> float: ...
@overload
def inv_tanh(probability: Many) -> Floats: ...
def inv_tanh(probability):
    """The inverse of CDF_TANH. Within 0.21 of INV_EXACT for probabilities from 1% to 99%.

    Args:
        probability (decimal): A probability: 0.975 is 97.5%.

    Returns: standard deviations.
    Source: Quant StackExchange.

    Core function: bsxl.formulas.cdfs.tanh_inverse
    """
    return RUN["INV_TANH"](probability)


@overload
def inv_polya(probability: One) -> float: ...
@overload
def inv_polya(probability: Many) -> Floats: ...
def inv_polya(probability):
    """The inverse of CDF_POLYA. Within 0.075 of INV_EXACT for probabilities from 1% to 99%.

    Args:
        probability (decimal): A probability: 0.975 is 97.5%.

    Returns: standard deviations.
    Source: Pólya (1945).

    Core function: bsxl.formulas.cdfs.polya_inverse
    """
    return RUN["INV_POLYA"](probability)


@overload
def inv_bowling(probability: One) -> float: ...
@overload
def inv_bowling(probability: Many) -> Floats: ...
def inv_bowling(probability):
    """The inverse of CDF_BOWLING. Within 0.004 of INV_EXACT for probabilities from 1% to 99%.

    Args:
        probability (decimal): A probability: 0.975 is 97.5%.

    Returns: standard deviations.
    Source: Bowling et al. (2009).

    Core function: bsxl.formulas.cdfs.bowling_inverse
    """
    return RUN["INV_BOWLING"](probability)
