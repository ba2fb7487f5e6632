"""American options, one method a file. `price`, `greeks` and `implied` choose among them.

With one exercise boundary, `integral` gives the price. With two, or with cash dividends, `rollback` gives it
on trinomial grids: `layout` places them, `grid` steps along one, and `interpolation` reads between its nodes.

The closed forms and the integral equation work on puts alone, apart from Barone-Adesi and Whaley's. A call is
the put with spot and strike swapped, and rate and yield too (McDonald and Schroder 1998).
"""
