"""The problem that SCIP gets is the one that isoroot read."""

import unittest

from scip import Unsupported, cip_text


class Cip(unittest.TestCase):
    def test_names_definitions_and_relations(self):
        text = cip_text("p := sqrt(x[1]);\nmaximize -x^2 + 1/4*p;\nx^x[1] - 2 >= 0;\n",
                        ["x", "x[1]"])
        self.assertIn("Sense : maximize", text)
        self.assertIn("((-1*(<v_0>^(2.0)))+((0.25)*(<v_1>^0.5))) - <goal> >= 0;", text)
        self.assertIn("(exp(<v_1>*log(<v_0>))-(2.0)) >= 0;", text)

    def test_what_scip_lacks_is_refused(self):
        for problem in "minimize tan(x)", "minimize x\nx != 0":
            with self.assertRaises(Unsupported):
                cip_text(problem, ["x"])
