"""From a user's file to quotes, legs, dividends or holidays.

`source` gives a file's rows. `scanner` sorts them into a `Table` of text, by the schema of one kind of table,
and a `Converter` turns its columns into numbers and dates. `chain`, `positions` and `lists` each have a
schema, and make their own records from the table.
"""
