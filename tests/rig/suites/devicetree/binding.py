# SPDX-License-Identifier: GPL-2.0
"""Check devicetrees against the binding, and that the binding refuses what is wrong."""

import shutil
from pathlib import Path

from rig.archive import debian
from rig.cases import Cases, expect, expect_in
from rig.guests import kernel
from rig.guests.fdt import Tree
from rig.host import ROOT, run

BINDINGS = "Documentation/devicetree/bindings"
# The kernel's schema that the binding refers to, and those that it refers to in turn
COMMON_SCHEMAS = "*-peripheral-props.yaml"
# Each row has an overlay, arguments of fdtput that spoil its display, and the binding's complaint.
MISTAKES = [
    ("ea-dogm162-spi", "-d {} vdd-supply", "'vdd-supply' is a required"),
    ("ea-dogm162-spi", "-d {} rs-gpios", "'rs-gpios' is a required"),
    ("ea-dogs104-spi", "-d {} spi-cpha", "'spi-cpha' is a dependency"),
    ("ea-dogm162-spi", "-tu {} rotation 180", "rotation"),
    ("ea-dogm162-spi", "-ts {} display-visions,rom b", "does not allow"),
    ("ea-dogs104-spi", "-tu {} spi-max-frequency 1000", "less than the minimum"),
    ("ea-dogm204-i2c", "-tu {} display-visions,contrast 64", "greater than the maximum"),
    ("ea-dogm204-i2c", "-tu {} contrast 1", "'contrast' was unexpected"),
    ("ea-dogm204-i2c", "-ts {} display-visions,encoding ascii", "'ascii' is not one of"),
    ("ea-dogm204-i2c", "-tu {} rotation 90", "90 is not one of"),
    ("ea-dothat", "-ts {} display-visions,led-controller red,green", "led-controller"),
    ("ea-dogm204-4bit", "-d {} enable-gpios", "'enable-gpios' is a dependency"),
    ("ea-dogm204-4bit", "-ts {} compatible display-visions,dogs104", "does not allow"),
    ("ea-dogm204-i2c", "-tu {} power-supply 1", "'power-supply' was unexpected"),
    ("ea-dogm204-i2c", "-c {}/port", "'port' was unexpected"),
    ("ea-dogm204-i2c", "-c {}/panel-timing", "'panel-timing' was unexpected"),
]
# Arguments of fdtput that add what the binding allows and no overlay sets
EXTRAS = ("-ts {} label front", "-tu {} width-mm 61", "-tu {} height-mm 20",
          "-ts {} display-visions,encoding latin1")


class Schema:
    """The binding, as dt-validate takes it."""

    def __init__(self, work: Path) -> None:
        self.tools, self.file = debian.dt_schema(), work / "schema.json"
        theirs, schemas = kernel.source(kernel.FLAVOURS["debug"]) / BINDINGS, work / "schemas"
        shutil.copytree(ROOT / BINDINGS, schemas)
        for schema in theirs.rglob(COMMON_SCHEMAS):
            copy = schemas / schema.relative_to(theirs)
            copy.parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(schema, copy)
        run(self.tools / "dt-mk-schema", "-j", "-o", self.file, schemas)

    def complaints(self, *trees: Path) -> str:
        return run(self.tools / "dt-validate", "-l", "display-visions", "-s", self.file, *trees)


def change_display(tree: Path, change: str) -> None:
    """Run fdtput with these arguments, in which {} stands for the display's node."""
    option, *rest = change.format(*Tree(tree).compatible("display-visions,")).split()
    run("fdtput", option, tree, *rest)


def run_cases(cases: Cases, schema: Schema, trees: Path) -> None:
    """`trees` holds a merged tree for each overlay, and for each of its parameters."""
    extras = shutil.copy(trees / "ea-dogm204-i2c.dtb", trees / "extras.dtb")
    for change in EXTRAS:
        change_display(extras, change)
    merged = list(trees.glob("*.dtb"))
    with cases.case(f"the binding accepts {len(merged)} merged trees"):
        expect(not (found := schema.complaints(*merged)), found)

    for number, (name, change, _) in enumerate(MISTAKES):
        change_display(shutil.copy(trees / f"{name}.dtb", trees / f"mistake{number}.dtb"), change)
    lines = schema.complaints(*trees.glob("mistake*.dtb")).splitlines()
    for number, (name, change, complaint) in enumerate(MISTAKES):
        with cases.case(f"the binding refuses {name} after fdtput {change.replace('{} ', '')}"):
            expect_in(complaint, "\n".join(line for line in lines if f"mistake{number}." in line))
