"""From a broker's export to legs with their vols and Greeks.

A file passes through `scan` (rows to entries of text), `instruments` (what each names), `lots` (which repeat
others), `legs` (their numbers), `units` and `analysis`. Each step notes what it assumed or skipped.
"""
