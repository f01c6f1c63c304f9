"""Cures for loops, indices and the tables of --data."""
from cures.rows import Input, Row, solve

FROM_TABLE = "x[i] = t[i] for i in 1..length(t)"


def data(table, system=FROM_TABLE):
    return Input("--data table system", system=system, table=table)


ROWS = [
    Row("if it is a boundary value, write u[0] := 0 before this",
        "u[i] = u[i-1] + 1 for i in 1..3", ("u[i] =", "u[0] := 0; u[i] =")),
    Row("keep its index within 1..2", "t := [1, 2]; x[i] = t[i] for i in 1..3", ("..3", "..2")),
    Row("define each name in it first", "x[i] = i for i in 1..n", ("x[i]", "n := 10; x[i]")),
    Row("write first..last", "x[i] = i for i in 1:3", (":", "..")),
    Row("give this index another name", "x[i] = sum(i for i in 1..2) for i in 1..2",
        ("i for i in 1..2)", "j for j in 1..2)")),
    Row("use shorter ranges", "x = sum(i for i in 1..10^6)", ("10^6", "10")),
    Row("give it two whole numbers below 10^9", "x[i] = mod(i, 0) for i in 1..2", (", 0", ", 2")),
    Row("give it a list such as t := [1, 2, 4]", FROM_TABLE, "t := [1, 2, 4]; " + FROM_TABLE,
        data("t\n1\n2")),
    Row("put the lists' names in a header", data("1\n2"), data("t\n1\n2")),
    Row("remove this definition, or rename the column", data("t,s\n1,2", "s := [3]; x = t[1] s[1]"),
        ("s := [3]; ", ""), ("t,s", "t,r")),
    Row("write the equations as plain text, or leave out the table",
        data("x\n1", "Solve[x[1] == 1, x[1]]"), data("x\n1", "y = x[1]"),
        solve("Solve[x[1] == 1, x[1]]")),
    Row("leave out the rows that are not needed", data(lambda: "t\n" + "1\n" * 100_001),
        data("t\n1"), heavy=True),
]
