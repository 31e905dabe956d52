# SPDX-License-Identifier: GPL-2.0
"""Apply the patch series to a copy of a kernel tree, and run the kernel's own checks there."""

import re
import shutil
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from pathlib import Path

from rig import suite
from rig.archive import debian
from rig.cases import Cases, expect, expect_guest_passes, expect_in, refused
from rig.guests import build, guest, kernel
from rig.host import CACHE, JOBS, ROOT, RigError, digest, install, locked, run

AUXDISPLAY = "drivers/auxdisplay"
DRIVER = f"{AUXDISPLAY}/ea-dog"
LONGEST_PATCH = 1000
PATCHES = ("env", "GIT_AUTHOR_NAME=The Submitter", "GIT_AUTHOR_EMAIL=submitter@example.org",
           "/usr/bin/python3", "-B")
PARTS = ("", "_SPI", "_I2C", "_GPIO", "_KUNIT_TEST")
# What the buses need, on top of the driver's .kunitconfig.
OPTIONS = ("MODULES", "OF", "SPI", "I2C", "GPIOLIB", *(f"EA_DOG{part}" for part in PARTS))
RELATED_SCHEMAS = re.compile("display-visions|vendor-prefixes|peripheral-props|^spi-controller")
SYSTEM_PATH = "/usr/bin:/bin"

# The kernel's users of charlcd and linedisp. The guest kernel has all that the first kind needs.
LINKED = ("charlcd", "hd44780", "hd44780_common", "lcd2s", "line-display", "seg-led-gpio")
COMPILED = ("ht16k33", "img-ascii-lcd", "max6959", "panel")
THEIR_OPTIONS = ("FB", "HT16K33", "INPUT", "LCD2S", "MAX6959", "PARPORT", "PARPORT_PANEL",
                 "SEG_LED_GPIO")

SCRIPTS = ["backlight", "charlcd-traps", "displays", "escapes", "greeting", "linedisp", "notice",
           "shutdown", "unbind"]
# A kernel may take the fixes to charlcd and no more. The out-of-tree driver must work on it.
CHARLCD_FIXES = 2
SCRIPTS_ON_FIXES = ["charlcd-traps", "dev-lcd", "lost-text", "twins", "unbind"]
# The cases of two more scripts that need compat/filter.c, which is not sent upstream.
NEED_FILTER = {
    "dev-lcd": {"CRLF", "CRLF that a terminal has doubled", "CRLF after a colour", "colours",
                "CRLF around a colour", "tput sc, rc and smkx",
                "tput sgr0", "other control sequences", "a long control sequence",
                "clear on an xterm", "clear on the Linux console"},
    "differential": {"ea-dog: CRLF", "ea-dog: a colour"}}
# Without the first two patches, these crash the kernel and make /proc/misc endless.
HD44780_SCRIPT = b"""
. /lib/testlib.sh

second() {
    add_overlay hd44780-4x20 && rmmod hd44780 && load hd44780 && lcd first &&
        same "$(head -n 50 /proc/misc | grep -c ' lcd$')" 1
}

outlived() {
    exec 3>/dev/lcd
    rmmod hd44780 hd44780_common && ! rmmod charlcd 2>/dev/null &&
        contains "$(echo late | cat 2>&1 >&3)" "No such device" && exec 3>&- && rmmod charlcd
}

load charlcd hd44780_common hd44780 && add_overlay hd44780 || exit
step "a second hd44780 is refused" second
step "an open file outlives hd44780" outlived
"""


def _quiet(*command: str | Path, cwd: Path) -> None:
    printed = run(*command, cwd=cwd)
    expect(not printed, printed)


def _write_series(source: Path, work: Path) -> list[Path]:
    run(*PATCHES, ROOT / "scripts/patches.py", source, work / "patches")
    return sorted(work.glob("patches/*.patch"))


def _refusals(cases: Cases, source: Path, work: Path) -> None:
    with tempfile.TemporaryDirectory(dir=work) as scratch:
        checkout, tree = Path(scratch, "checkout"), Path(scratch, "linux")
        before = {path: path.read_bytes() for path in work.glob("patches/*")}

        with cases.case("a file that no patch claims is an error"):
            for name in ("Documentation", "drivers", "scripts"):
                shutil.copytree(ROOT / name, checkout / name)
            (checkout / DRIVER / "stray.c").touch()
            expect_in(f"no patch in scripts/patches.txt claims {DRIVER}/stray.c",
                      refused(*PATCHES, checkout / "scripts/patches.py", source, work / "patches"))

        with cases.case("a missing anchor is an error, and the last series stays"):
            tree.mkdir()
            run("cp", "-al", "--parents", "MAINTAINERS", "Documentation", "include/linux",
                "scripts", AUXDISPLAY, tree, cwd=source)
            run("sed", "-i", "s/must_clear/greets/", tree / AUXDISPLAY / "charlcd.c")
            expect_in("charlcd_priv has 'must_clear' in 0 places",
                      refused(*PATCHES, ROOT / "scripts/patches.py", tree, work / "patches"))
            expect(before == {path: path.read_bytes() for path in work.glob("patches/*")},
                   "the patches have changed")


def _check_text(patch: Path) -> None:
    text = patch.read_text()
    added = sum(int(line.split()[0]) for line in
                run("git", "apply", "--numstat", patch, cwd=Path("/")).splitlines())
    expect(0 < added <= LONGEST_PATCH, f"it adds {added} lines")
    expect_in("\nAssisted-by: LLM", text)
    expect("Signed-off-by" not in text, "only the submitter may sign off")


def _configure(tree: Path, output: Path, guest_kernel: Path) -> None:
    """The guest kernel's configuration, with all that the tree has of the driver so far."""
    options = dict.fromkeys(THEIR_OPTIONS, "m")
    if (kconfig := tree / DRIVER / "Kconfig").exists():
        options |= {name: "y" if kind == "bool" else "m" for name, kind in
                    re.findall(r"^config (\w+)\n\t(\w+)", kconfig.read_text(), re.MULTILINE)}
    lines = [f"CONFIG_{name}={value}" for name, value in options.items()]
    config = output / ".config"
    if config.exists() and lines == (output / "options").read_text().split():
        return

    (output / "options").write_text("\n".join(lines))
    config.write_text((guest_kernel / ".config").read_text() + "\n".join(lines) + "\n")
    run(*kernel.MAKE, f"O={output}", "olddefconfig", cwd=tree)
    lost = set(lines) - set(config.read_text().splitlines())
    expect(not lost, f"the configuration lost {', '.join(lost)}")


def _build(tree: Path, output: Path) -> list[Path]:
    """Compile drivers/auxdisplay, link its modules against the guest kernel, and return them."""
    modules = [f"{AUXDISPLAY}/{name}.ko" for name in LINKED]
    others = [f"{AUXDISPLAY}/{name}.o" for name in COMPILED]
    if (tree / DRIVER).exists():
        rules, config = (tree / DRIVER / "Makefile").read_text(), (output / ".config").read_text()
        modules += [f"{DRIVER}/{name}.ko" for name in re.findall(r"obj-.* (\S+)\.o", rules)]
        modules += ["lib/kunit/kunit.ko"] * ("KUNIT" in rules)
        # The option of a part comes with its last patch. Until then its files are only compiled.
        for symbol, objects in re.findall(r"^ea-dog-\$\((\w+)\) \+= (.*)", rules, re.MULTILINE):
            for name in objects.split() * (f"{symbol}=y" not in config):
                others += [f"{DRIVER}/{name}", f"CFLAGS_{name}=-D{symbol}=1"]

    _quiet(*kernel.MAKE, "-s", f"O={output}", "W=1", *modules, *others, cwd=tree)
    for file in (tree / DRIVER).rglob("*.c"):
        expect((output / file.relative_to(tree)).with_suffix(".o").exists(), f"no rule for {file}")
    return [output / module for module in modules]


def _with_modules(scripts: list[str], name: str, modules: list[Path]) -> list[suite.Job]:
    """The boots of the scripts on the kernel `name`, with `modules` in place of the guest's own."""
    files = {f"modules/{module.name}": module.read_bytes() for module in modules}
    return [replace(job, guest=replace(job.guest, files=files))
            for job in suite.jobs(scripts, name) if job.guest.driver == build.FULL
            and job.guest.kernel == name and job.name.split()[0] in scripts]


def _expect_all_pass(jobs: list[suite.Job]) -> None:
    counts = suite.run(jobs)
    expect(set(+counts) == {"ok"}, suite.tally(counts))


def _apply_each(cases: Cases, patches: list[Path], tree: Path, name: str) -> list[Path]:
    """Return the modules as the last patch leaves them, or none if they do not build."""
    output, guest_kernel = tree.parent / "arm64", kernel.build(name)
    shutil.rmtree(output / AUXDISPLAY, ignore_errors=True)
    output.mkdir(exist_ok=True)
    for stale in (".config", "vmlinux.o"):
        (output / stale).unlink(missing_ok=True)
    # modpost finds the kernel's exports in this, so the rest need not be built again.
    (output / "vmlinux.o").symlink_to(guest_kernel / "vmlinux.o")

    modules: list[Path] = []
    for number, patch in enumerate(patches, 1):
        run("patch", "-p1", "--fuzz=0", "--no-backup-if-mismatch", "-i", patch, cwd=tree)
        with ThreadPoolExecutor() as pool, cases.case(patch.stem):
            checkpatch = pool.submit(
                _quiet, "env", f"PATH={SYSTEM_PATH}", "scripts/checkpatch.pl", "--strict",
                "--quiet", "--no-summary", "--no-signoff", "--show-types", patch, cwd=tree)
            if f"\n+++ b/{AUXDISPLAY}/" in patch.read_text():
                modules = []
                _configure(tree, output, guest_kernel)
                modules = _build(tree, output)
            _check_text(patch)
            checkpatch.result()
        if number == CHARLCD_FIXES:
            with cases.case("the out-of-tree driver works on a kernel with only these fixes"):
                expect(modules, "charlcd was not built")
                _expect_all_pass(_with_modules(SCRIPTS_ON_FIXES, name, modules))
    return modules


def _same_driver(tree: Path) -> None:
    """An older kernel needs the quotes of namespaces and the const of bin_attribute taken off."""
    older = "__stringify(ns)" in (tree / "include/linux/export.h").read_text()

    def contents(root: Path) -> dict[Path, str]:
        return {path.relative_to(root): path.read_text() for path in (root / DRIVER).rglob("*")
                if path.is_file() and not build.PRODUCTS.intersection(path.suffixes)}

    ours, theirs = contents(ROOT), contents(tree)
    expect(ours.keys() == theirs.keys(), f"only one has {ours.keys() ^ theirs.keys()}")
    for name, text in ours.items():
        text = text.replace("ea-dog-y += $(EA_DOG_COMPAT)\n", "")
        if older:
            text = re.sub(r'(_NS(?:_GPL)?\((?:\w+, )?)"(\w+)"', r"\1\2", text)
            text = text.replace("const struct bin_attribute *attr", "struct bin_attribute *attr")
        expect(text == theirs[name], f"{name} differs")


def _boot(cases: Cases, name: str, modules: list[Path]) -> None:
    with cases.case("the driver in the tree passes the scripts for /dev/lcd, sysfs and linedisp"):
        _expect_all_pass(_with_modules(SCRIPTS, name, modules))

    for script, wanted in NEED_FILTER.items():
        with cases.case(f"and {script}.sh, but for the cases that need the filter"):
            result = guest.boot(_with_modules([script], name, modules)[0].guest)
            failed = set(re.findall(r"^not ok (.*?)\r?$", result.output, re.MULTILINE))
            expect(not result.problem and failed == wanted and "\nok " in result.output,
                   f"{result.problem}\n{result.output}{result.console}")

    with cases.case("hd44780 gains from the fixes to charlcd"):
        files = {f"modules/{module.name}": module.read_bytes() for module in modules}
        expect_guest_passes(guest.Guest(HD44780_SCRIPT, kernel=name, files=files))


def _binding(tree: Path) -> None:
    # The other bindings take minutes to load, and one of 7.3's crashes Debian's dt-schema.
    for schema in tree.glob("Documentation/devicetree/bindings/**/*.yaml"):
        if not RELATED_SCHEMAS.search(schema.name):
            schema.unlink()
    printed = run("env", f"PATH={debian.dt_schema()}:{SYSTEM_PATH}", "make", "-s",
                  "O=../bindings", "dt_binding_check",
                  "DT_SCHEMA_FILES=display-visions:vendor-prefixes", cwd=tree)
    expect(not printed, printed)
    expect(list(tree.parent.glob("bindings/**/display-visions*.example.dtb")), "no example built")


def _on_uml(cases: Cases, tree: Path) -> None:
    output = tree.parent / "uml"
    make = ("make", "-s", f"-j{JOBS}", "ARCH=um", f"O={output}")

    with cases.case("kunit.py passes, with the driver and its buses built in"):
        printed = run("/usr/bin/python3", "-B", "tools/testing/kunit/kunit.py", "run",
                      f"--kunitconfig={DRIVER}", f"--build_dir={output}", f"--jobs={JOBS}",
                      *(f"--kconfig_add=CONFIG_{option}=y" for option in OPTIONS), cwd=tree)
        summary = re.search(r"Ran (\d+) tests: passed: \1$", printed, re.MULTILINE)
        expect(summary, printed)
        print(f"      {summary and summary[0]}")
        for bus in ("spi", "i2c", "gpio"):
            expect_in(f"ea_dog_{bus}_probe", (output / "System.map").read_text())

    with cases.case("it builds as modules, and W=1 is silent"):
        run("scripts/config", "--file", output / ".config",
            *(word for part in PARTS for word in ("--module", f"EA_DOG{part}")), cwd=tree)
        run(*make, "olddefconfig", cwd=tree)
        run(*make, "vmlinux", "modules", cwd=tree)
        expect(len(list(output.glob(f"{DRIVER}/*.ko"))) == len(PARTS), "a module is missing")
        shutil.rmtree(output / DRIVER)
        _quiet(*make, "W=1", f"{DRIVER}/", cwd=tree)
    (output / ".config").unlink(missing_ok=True)


def run_all(name: str) -> bool:
    if name not in kernel.FLAVOURS:
        raise RigError(f"no kernel '{name}'; the kernels are: {' '.join(kernel.FLAVOURS)}")
    # This one has the same source, and also linedisp.
    name = "debug" if name == "pi" else name
    install("git", "patch", "python3-git", "python3-ply", "python3-ruamel.yaml", "yamllint")
    source, cases = kernel.source(kernel.FLAVOURS[name]), Cases()
    work = CACHE / f"upstream-{digest(source.name, str(ROOT))}"
    with locked(work):
        work.mkdir(exist_ok=True)
        patches, tree = _write_series(source, work), work / "linux"
        _refusals(cases, source, work)

        # Hard links keep the copy cheap and its dates old; "patch" replaces a file it changes.
        shutil.rmtree(tree, ignore_errors=True)
        run("cp", "-al", source, tree)
        modules = _apply_each(cases, patches, tree, name)
        with cases.case("the patched tree has the driver as it is here"):
            _same_driver(tree)
        with cases.case("its manual does not promise what only compat/ does"):
            manual = (tree / "Documentation/admin-guide/auxdisplay/ea-dog.rst").read_text()
            expect("When the display goes away" in manual and "meant for a terminal" not in manual,
                   manual)
        with cases.case("dt_binding_check"):
            _binding(tree)
        if modules:
            _boot(cases, name, modules)
        _on_uml(cases, tree)
    return cases.finish()
