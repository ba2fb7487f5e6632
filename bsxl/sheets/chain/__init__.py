"""The sheets Chain and Quotes, which work out one expiry live, and in `workbook` what `bsxl chain` writes."""
