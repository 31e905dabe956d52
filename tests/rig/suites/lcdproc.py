# SPDX-License-Identifier: GPL-2.0
"""The plug-in against Debian's lcdproc: its source, its configuration tool, and the recipe."""

import re
import shlex
import shutil
import socket
import tempfile
import textwrap
from pathlib import Path

from tools.desk import Desk, finish, until

from rig.archive import debian
from rig.cases import Cases, expect, expect_guest_passes, expect_in
from rig.guests import build, guest, kernel
from rig.host import CACHE, JOBS, ROOT, RigError, cached, digest, install, run

SUITES = ("bookworm", "trixie")
PLUGIN = ROOT / "tools/lcdproc"
# What LCDd's configure script would find, which takes longer than to compile it.
LCDD_CONFIG = "".join(f"#define {line}\n" for line in (
    'VERSION "0.5.9"', 'API_VERSION "0.5"', 'PROTOCOL_VERSION "0.3"', "LCDPORT 13666",
    'SYSCONFDIR "/etc"', 'MODULE_EXTENSION ".so"', "TIME_WITH_SYS_TIME 1", "HAVE_SA_RESTART 1"))
# Each of these leaves valid C.
MISTAKES = {
    "members swapped": ("char *name;\n\tchar *filename;", "char *filename;\n\tchar *name;"),
    "a member missing": ("\tint (*request_display_height)(void);\n", ""),
    "a member added": ("height)(void);\n", "height)(void);\n\tvoid *extra;\n"),
    "a member's result": ("short (*config_get_bool)", "int (*config_get_bool)"),
    "a member's argument": ("int skip, long absent", "int skip, int absent"),
    "an entry point's argument": ("ea_dog_num(struct lcd_logical_driver *driver, int x, ",
                                  "ea_dog_num(struct lcd_logical_driver *driver, "),
    "an entry point's name": ("ea_dog_hbar", "ea_dog_h_bar"),
    "a required symbol missing": ("extern int supports_multiple;\n", ""),
    "a variable's type": ("extern int stay_in_foreground", "extern char stay_in_foreground"),
    "report()": ("report(int level", "report(long level"),
    "a constant": ("0x208", "0x209"),
    "an icon missing": ("#define LCDD_ICON_REC", "// "),
    "the version": ('"0.5"', '"0.4"'),
}


def _source(suite: str) -> Path:
    """The upstream part of Debian's source package."""
    def fill(directory: Path) -> None:
        debian.apt("apt-get", "source", "--download-only", "--tar-only", "lcdproc", suite=suite,
                   source=True, cwd=directory)
        run("tar", "-xf", next(directory.glob("*.orig.tar.*")), "--strip-components=1",
            cwd=directory)

    return cached("source-lcdproc", digest(suite), fill)


def _declarations() -> str:
    return "".join((PLUGIN / name).read_text().replace('#include "lcdd.h"', "")
                   for name in ("lcdd.h", "plugin.h"))


def _symbols(declarations: str) -> list[str]:
    return re.findall(r"(?:^extern .*?|\b(?=ea_dog_))(\w+)[(;]", declarations, re.MULTILINE)


def _compare(source: Path, ours: str) -> None:
    """Compile both sets of declarations together. Equal types hold on every architecture."""
    theirs = re.sub(r"/\*.*?\*/", "", (source / "server/drivers/lcd.h").read_text(), flags=re.S)
    body = theirs.partition("lcd_logical_driver {")[2].partition("}")[0]
    members = [re.findall(r"(\w+)\s*(?:\)|$)", line)[0] for line in body.split(";")[:-1]]
    looked_for = dict(re.findall(r'{ "(\w+)",\s+offsetof\(Driver, \1\),\s+(\d) }',
                                 (source / "server/driver.c").read_text()))
    symbols = {symbol.removeprefix("ea_dog_"): symbol for symbol in _symbols(ours)}
    required = {name for name, needed in looked_for.items() if needed == "1"}
    expect(required and required <= symbols.keys() <= looked_for.keys(),
           f"LCDd needs {sorted(required)}, takes {sorted(looked_for)}, gets {sorted(symbols)}")
    version = re.findall(r'API_VERSION\s+(".*")', ours)[0]
    expect_in(f"(API_VERSION, {version},", (source / "configure.ac").read_text())

    constants = {*re.findall(r"#define LCDD_((?:RPT|ICON)_\w+)", ours),
                 *re.findall(r"#define (ICON_\w+)", theirs)}
    same_type = "__builtin_types_compatible_p(typeof({}), typeof({}))".format
    claims = ["sizeof(struct ours) == sizeof(Driver)",
              *(f"offsetof(struct ours, {name}) == offsetof(Driver, {name})" for name in members),
              *(same_type(f"ours.{name}", f"theirs.{name}") for name in members),
              *(same_type(f"&{symbol}", f"theirs.{name}") for name, symbol in symbols.items()),
              *(f"LCDD_{name} == {name}" for name in sorted(constants))]
    with tempfile.TemporaryDirectory() as scratch:
        probe = Path(scratch) / "probe.c"
        # Only the definition is renamed, so that arguments refer to LCDd's own structure.
        probe.write_text('#include "server/drivers/lcd.h"\n#include "shared/report.h"\n'
                         + ours.replace("struct lcd_logical_driver {", "struct ours {")
                         + "struct ours ours;\nDriver theirs;\n"
                         + "".join(f'_Static_assert({claim}, "");\n' for claim in claims))
        run("gcc", "-std=gnu11", "-fsyntax-only", f"-I{source}", probe)


def _notices(source: Path, old: str, new: str) -> None:
    expect_in(old, _declarations())
    try:
        _compare(source, _declarations().replace(old, new))
    except RigError:
        return
    raise RigError("the comparison passed")


def _exports_what_it_declares() -> None:
    listing = run(f"{kernel.CROSS}nm", "--dynamic", "--defined-only", "--just-symbols",
                  next(build.tools().rglob("ea_dog.so")))
    expect(sorted(listing.split()) == sorted(_symbols(_declarations())), listing)


def _with_entry_points(count: int) -> Path:
    """Debian's LCDd for this machine, with more members where LCDproc's master has put pbar."""
    def fill(directory: Path) -> None:
        shutil.copytree(_source(SUITES[0]), directory, dirs_exist_ok=True)
        header = directory / "server/drivers/lcd.h"
        header.write_text(header.read_text().replace(
            "\tvoid (*num)", f"\tvoid (*added[{count}])(void);\n\tvoid (*num)"))
        (directory / "config.h").write_text(LCDD_CONFIG)
        run("gcc", "-w", "-fcommon", "-rdynamic", "-DHAVE_CONFIG_H", "-I.", "-Ishared", "-Iserver",
            "-o", "LCDd", *(path for pattern in ("server/*.c", "server/commands/*.c", "shared/*.c")
                            for path in directory.glob(pattern)), cwd=directory)

    return cached("lcdd", digest(str(count), LCDD_CONFIG), fill) / "LCDd"


def _serve(daemon: Path) -> tuple[str, str]:
    """Run it on a display of plain files until it has drawn or ended. Returns the text and log."""
    plugin = build.mirrored("plugin-host", build.TOOLS, lambda copy: run(
        "make", f"-j{JOBS}", "-C", copy / "tools/lcdproc", f"O={copy}/out")) / "out"
    with tempfile.TemporaryDirectory() as name, socket.socket() as unused:
        desk = Desk(daemon, Path(name))
        desk.plug(0, text="", **{f"glyph{slot}": "" for slot in range(8)})
        unused.bind(("127.0.0.1", 0))
        (desk.folder / "conf").write_text(
            f"[server]\nDriverPath={plugin}/\nDriver=ea_dog\nBind=127.0.0.1\n"
            f"Port={unused.getsockname()[1]}\n[ea_dog]\nContrast=1000\n")
        unused.close()
        with desk.started("-f", "-c", "conf") as process:
            until(lambda: process.poll() is not None or bool(desk.rows()), True)
            shown = f"{desk.value('contrast')} {desk.value('text')}"
            process.terminate()
            status, log = finish(process)
    expect(status >= 0, f"LCDd died of signal {-status}")
    return shown, log


def _configure(root: Path, with_models: bool) -> str:
    """Do to LCDd.conf what lcdproc's postinst does on arm64, and return it."""
    def fill(directory: Path) -> None:
        with debian.downloaded("lcdproc") as (deb,):
            run("dpkg-deb", "--control", deb, directory)

    postinst = (cached("control-lcdproc", digest(debian.SUITE), fill) / "postinst").read_text()
    command = shlex.split(re.findall(r"^\s*(cme .*?) \|\|", postinst, re.MULTILINE)[0])
    models = build.tools() / "usr/share/perl5" if with_models else ""
    (root / "etc").mkdir(exist_ok=True)
    run("env", "DEB_HOST_ARCH=arm64", f"PERL5LIB={models}", *command, "-root-dir", root)
    return (root / "etc/LCDd.conf").read_text()


def _survives_an_upgrade(root: Path, fresh: str) -> None:
    (root / "etc/LCDd.conf").write_text(fresh.replace("[server]", "[server]\nDriver=ea_dog")
                                        + "[ea_dog]\nDisplay=1\nContrast=700\n"
                                        "Brightness=900\nOffBrightness=50\nCharset=KOI8-R\n")
    upgraded = _configure(root, with_models=True)
    for line in ("Driver = ea_dog", "[ea_dog]", "Display = 1", "Contrast = 700",
                 "Brightness = 900", "OffBrightness = 50", "Charset = KOI8-R"):
        expect_in(line, upgraded)


def _recipe(fresh: str) -> None:
    section = (ROOT / "Documentation/recipes.md").read_text().partition("\n## LCDproc\n")[2]
    blocks = re.findall(r"(?:^    .*\n)+", section, re.MULTILINE)
    setting = re.search(r"`(SupplementaryGroups=\w+)`", section)
    if len(blocks) != 2 or not setting:
        raise RigError("recipes.md lacks the commands, the client or the group for LCDproc")
    expect_guest_passes(guest.Guest(
        (ROOT / "tests/tools/lcdproc-recipe.sh").read_bytes(), "dogm204-i2c",
        kernel=kernel.DISTRO, packages=["lcdproc", "netcat-openbsd", "systemd", "udev"],
        files={"etc/LCDd.conf": fresh.encode(), "recipe": textwrap.dedent(blocks[0]).encode(),
               "client": textwrap.dedent(blocks[1]).encode(),
               "drop-in": f"[Service]\n{setting[1]}\n".encode()}))


def run_all() -> bool:
    install("cme", "libconfig-model-lcdproc-perl", "libdpkg-perl")
    cases = Cases()
    for suite in SUITES:
        with cases.case(f"the declarations are those of {suite}'s LCDd"):
            _compare(_source(suite), _declarations())
    for name, mistake in MISTAKES.items():
        with cases.case(f"a mistake is noticed: {name}"):
            _notices(_source(SUITES[0]), *mistake)
    with cases.case("the plug-in exports what it declares, and nothing else"):
        _exports_what_it_declares()
    with cases.case("it works in an LCDd that has one more entry point, as master has"):
        shown = _serve(_with_entry_points(1))[0]
        expect(shown.startswith("63 ") and "LCDproc Server" in shown, shown)
    with cases.case("it refuses an LCDd that it cannot make out"):
        expect_in("unknown interface", _serve(_with_entry_points(9))[1])
    with tempfile.TemporaryDirectory(dir=CACHE) as scratch:
        fresh = _configure(Path(scratch), with_models=False)
        with cases.case("an upgrade of lcdproc keeps the plug-in's settings"):
            _survives_an_upgrade(Path(scratch), fresh)
    with cases.case("the recipe works from Debian's own LCDd.conf, under systemd"):
        _recipe(fresh)
    return cases.finish()
