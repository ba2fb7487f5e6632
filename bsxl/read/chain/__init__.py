"""From a downloaded option chain to forwards, implied vols and smiles.

`scan` and `reader` turn rows into `Quotes`. `analysis` takes them through `bsxl.market` to a `Chain`, which
`output` sets out in rows. Each step adds what it assumed to the notes of the `Job`.
"""
