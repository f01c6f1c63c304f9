"""Cures for the command line's arguments, and for the files that it names."""
from cures.rows import Input, Locked, Row, solve
from running import ROOT, run

ONE = "x^2 = 2"
TWO = "x^2 + y^2 = 1; y = x^3"
FOLD = "x^3 - x = a"
DECLARED = "parameters a, b; x^3 - b*x = a"
HELP = Input("--help")
SAVE = "--json -o answer system"
CHECKPOINT = (ROOT / "test" / "data" / "format1.checkpoint").read_bytes()
VERSION_AT, FINGERPRINT_AT = 16, 24


def changed(content, at):
    return content[:at] + bytes([content[at] + 1]) + content[at + 1:]


def resume(content):
    return Input("--checkpoint saved system", system=TWO, saved=content)


def lines_of_sweep(count):
    def answer():
        lines = run("--json", "--sweep", "a=0:1:2", "-e", FOLD).stdout.splitlines(keepends=True)
        return "".join(lines[-count:])
    return Input("verify system answer", system=FOLD, answer=answer)


ARGUMENTS = [
    Row("see isoroot --help", solve(ONE, "--digit 3"), HELP, ("--digit", "--digits")),
    Row("see isoroot --help", solve(ONE, "sovle"), HELP, ("sovle", "solve")),
    Row("name a file, use - for standard input, or write -e 'x^2 = 2'", Input(""),
        ONE, Input("- <system", system=ONE), Input("-e 'x^2 = 2'")),
    Row("put -e before equations", Input("x^2=2"), Input("-e x^2=2")),
    Row("put -e before equations", Input("count 'x/2 = 1.5'"), ("count", "count -e")),
    Row("put -e before equations", Input("x+" * 200 + "1"), Input("-e " + "x+" * 200 + "1")),
    Row("write equations in quotes after -e", Input("x^2 = 2"), Input("-e 'x^2 = 2'")),
    Row("write equations in quotes after -e", Input("-e x^2 - 2"), Input("-e 'x^2 - 2'")),
    Row("an option's values with commas and no blanks", solve(TWO, "--box x=0:1 y=0:1"),
        (" y=", ",y=")),
    Row("give one system to a run", Input("count a b", a=ONE, b=TWO), ("a b", "a")),
    Row("give one system to a run", Input("-e x=1 a", a=ONE), ("-e x=1", "")),
    Row("or begin with verify or certify", Input("system zeros", system=ONE, zeros="1.4\n-1.4"),
        ("system zeros", "certify system zeros")),
    Row("or begin with verify or certify", Input(SAVE, "system answer", system=ONE),
        ("system answer", "verify system answer")),
    Row("name two files, the system's first", Input(SAVE, "verify answer", system=ONE),
        ("verify", "verify system")),
    Row("name a file beside -e", Input("certify -e x=1", zeros="1"), ("x=1", "x=1 zeros")),
    Row("swap the two files", Input(SAVE, "verify answer system", system=ONE),
        ("verify answer system", "verify system answer")),
    Row("name a file for one", Input("--values - - <table", system=FOLD, table="a\n1"),
        ("- -", "- system")),
    Row("name a file for one", Input("certify - - <system", system="x = 1", zeros="1"),
        ("- -", "- zeros")),
    Row("use one of plain, phcpack", solve(ONE, "--format text"), ("text", "plain")),
    Row("give a positive whole number, such as 30", solve(ONE, "--digits many"), ("many", "30")),
    Row("give a positive whole number, such as 2", solve(ONE, "--seed -1"), ("-1", "2")),
    Row("give a smaller number, such as 4", solve(ONE, "--threads 1e10"), ("1e10", "4")),
    Row("give a smaller number, such as 1000000000", solve(ONE, "--max-paths 1e30"),
        ("1e30", "1000000000")),
    Row("give 0 or more", solve(ONE, "--time-limit -1"), ("-1", "600")),
    Row("write name=low:high, as in x=0:1,y=-2:, or low:high for every unknown",
        solve(TWO, "--box x=0..1"), ("x=0..1", "x=0:1,y=-2:"), ("x=0..1", "0:1")),
    Row("leave an end empty", solve(ONE, "--box x=-inf:0"), ("-inf", "")),
    Row("--explain shows the system", "x + y = 1; x + y = 2", "x + y = 1; x - y = 2"),
]

PARAMETERS = [
    Row("write name=value with a decimal point", solve(FOLD, "--set a=1,5"), ("1,5", "1.5")),
    Row("write a decimal such as -0.25", solve(FOLD, "--set a=pi"), ("pi", "3.14"), ("pi", "22/7")),
    Row("write name=first:last:count", solve(FOLD, "--sweep a=0:1"), ("0:1", "0:1:3")),
    Row("with a count of 2 or more", solve(FOLD, "--sweep a=0:0.1:1"), ("0:0.1:1", "0:1:11")),
    Row("ask for fewer values", solve(FOLD, "--sweep a=0:1:1e20"), ("1e20", "3")),
    Row("ask for fewer values", solve(DECLARED, "--sweep a=1:2:1e8,b=1:2:1e8"), ("1e8", "2")),
    Row("name it in one --set or --sweep", solve(FOLD, "--set a=1 --sweep a=0:1:3"),
        ("--set a=1", ""), ("--sweep a=0:1:3", "")),
    Row("correct it to one of a, x", solve(FOLD, "--set A=1"), ("A=", "a=")),
    Row("leave it out, or correct it", solve(FOLD, "--set a=1,b=2"), (",b=2", "")),
    Row("leave it out, or remove the definition", solve("a := 2x; x = a", "--set a=3"),
        ("--set a=3", ""), ("a := 2x; ", "")),
    Row("give values as in --set a=1.5,b=1.5 or --sweep a=0:1:101,b=0:1:101, or in a table",
        DECLARED, solve(DECLARED, "--set a=1.5,b=1.5"), solve(DECLARED, "--sweep a=0:1:2,b=0:1:2"),
        Input("--values table system", system=DECLARED, table="a,b\n1,2")),
    Row("give values as in --set b=1.5 or --sweep b=0:1:101", solve(DECLARED, "--sweep a=0:1:2"),
        ("--sweep", "--set b=1.5 --sweep"), ("--sweep", "--sweep b=0:1:101 --sweep")),
    Row("give values as in --set b=1.5\n", solve(DECLARED, "count --set a=1"),
        ("a=1", "a=1 --set b=1.5")),
    Row("--csv and --json give each instance's roots", solve(FOLD, "--sweep a=0:1:2"),
        ("--sweep", "--csv --sweep"), ("--sweep", "--json --sweep")),
    Row("see the last column", solve("a*x = 0", "--csv --sweep a=0:1:2"), ("0:1:2", "1:1:1")),
]

FILES = [
    Row("name a file that exists", Input("sytsem", system=ONE), ("sytsem", "system")),
    Row("name a file that exists", Input("c++/one.txt", system=ONE), ("c++/one.txt", "system")),
    Row("name a file that exists", Input("--values a=1 system", system=FOLD, table="a\n1"),
        ("a=1", "table")),
    Row("name a file in that folder", Input("folder", folder=None),
        Input("folder/system", folder=None, **{"folder/system": ONE})),
    Row("name another file", solve(ONE, "-o system"), ("-o system", "-o answer")),
    Row("name another file", solve(ONE, "-o a.svg --plot a.svg"), ("-o a.svg", "-o answer")),
    Row("name another file, or remove that one first",
        Input("--plot notes system", system=ONE, notes="Notes"),
        ("notes", "roots.svg"), solve(ONE, "--plot notes")),
    Row("wait for that run to end, or name another file", resume(Locked()),
        resume(b""), ("saved", "other")),
    Row("repeat the command that made it, or name another file",
        Input("--checkpoint saved system", "--seed 2 --checkpoint saved system", system=TWO),
        ("--seed 2", ""), ("2 --checkpoint saved", "2 --checkpoint other")),
    Row("name another file", resume(b"Notes"), ("saved", "other")),
    Row("use a newer isoroot, or name another file", resume(changed(CHECKPOINT, VERSION_AT)),
        ("saved", "other")),
    Row("delete it to start again, or name another file",
        resume(changed(CHECKPOINT, FINGERPRINT_AT)),
        solve(TWO, "--checkpoint saved"), ("saved", "other")),
]

ANSWERS = [
    Row("give an answer that isoroot solve --json wrote",
        Input("-o answer system", "verify system answer", system=ONE), ("-o", "solve --json -o")),
    Row("give an answer that isoroot solve --json wrote",
        Input("count " + SAVE, "verify system answer", system=ONE), ("count", "solve")),
    Row("give one answer at a time", lines_of_sweep(2), lines_of_sweep(1)),
    # This isoroot stands in for the newer one.
    Row("check it with a newer isoroot",
        Input("verify system answer", system=ONE, answer='{"format": 2}'),
        Input(SAVE, "verify system answer", system=ONE)),
]

ROWS = ARGUMENTS + PARAMETERS + FILES + ANSWERS
