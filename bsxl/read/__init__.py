"""Any file to rows, numbers, dates and option symbols. It knows no finance beyond that."""
