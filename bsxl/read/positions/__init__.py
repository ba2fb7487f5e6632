"""From a broker's export to legs.

A file passes through `scan` (rows to entries of text), `instruments` (what each names), `lots` (which repeat
others), `legs` (their numbers), `units` and `analysis`. Each step notes what it assumed or skipped.
"""
