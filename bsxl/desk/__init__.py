"""The desk tools from end to end: a file and flags in, and rows for a CSV file or for Python out."""
