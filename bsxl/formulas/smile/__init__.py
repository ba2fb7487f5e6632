"""From one expiry's quotes to a curve, and from curves to a surface.

Every fit starts alike: `quotes` puts the quotes in the units below, and `spline` smooths them and finds the
outliers. `svi` and `sabr` then use the spline's weights in `least_squares`. `fit` extends the spline with
`extrapolation` and fits a mixture of lognormals to it, which `mixture` and `surface` read.

Throughout, k is ln(strike / forward), s is a total vol, vol·√years, and s0 is s at the money. Prices are
undiscounted shares of the forward.

The constants were tuned on the chains of docs/smile.md. Figures beside them are for the 77 expiries there
that have bids and asks. As it stands, the fit is inside 98.5% of their spreads, 4 of its densities have
several peaks, and its wings miss quotes that it has not seen by 0.70 vol points.
"""
