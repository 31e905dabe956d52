# SPDX-License-Identifier: GPL-2.0
"""A developer's own guest: FILES=, DTS=, output as it comes, and a kernel that crashes."""

import os
import select
import signal
import subprocess
from collections.abc import Callable
from pathlib import Path

from rig.cases import expect, expect_in, refused
from rig.guests import build, guest, kernel, own
from rig.host import ROOT, run
from .devicetree import boards

MAKE = ("make", "-s", "-C", ROOT)
GUEST = (*MAKE, "guest", "KERNEL=pi")
SILENCE_SECONDS = 300
FOREVER = "while :; do sleep 1; done\n"
PROGRAM = """#include <stdio.h>
int main(void) { return fputs("my program", fopen("/dev/lcd", "w")) < 0; }
"""
# It has no header, no light and no label ea_dog, and its contrast is not the default.
NODE = """#include <dt-bindings/gpio/gpio.h>
&spi0 {
    #address-cells = <1>;
    #size-cells = <0>;
    status = "okay";
    mine: display@0 {
        compatible = "display-visions,dogm162";
        reg = <0>;
        rs-gpios = <&gpio 25 GPIO_ACTIVE_HIGH>;
        vdd-supply = <&vdd_3v3_reg>;
        display-visions,contrast = <27>;
    };
};
"""
ALIAS = "&{/aliases} { lcd1 = &mine; };\n"


def _write(file: Path, text: str) -> Path:
    file.parent.mkdir(parents=True, exist_ok=True)
    file.write_text(text)
    return file


def _script(work: Path, text: str) -> str:
    return f"SCRIPT={_write(work / 'script', text)}"


def _files(work: Path) -> None:
    run(f"{kernel.CROSS}gcc", "-static", "-o", work / "program", _write(work / "main.c", PROGRAM))
    _write(work / "my data/deep/menu.txt", "Grüße\n").chmod(0o600)
    _write(work / "my data/tool", "echo no first line\n").chmod(0o755)
    (work / "my data/empty").mkdir()
    (work / "my data/link").symlink_to("deep/menu.txt")
    (work / "large").write_bytes(bytes(150 << 20) + b"end\n")
    printed = run(*GUEST, f"FILES={work}/program '{work}/my data/' {work}/large", _script(work, """
        set -e; /host/program; glass; tail -c 4 /host/large
        cd '/host/my data'; ./tool; cat link; stat -c %a deep/menu.txt; ls -d empty"""))
    expect_in("|my program ", printed)
    expect_in("end\nno first line\nGrüße\n600\nempty\n", printed)
    expect("Warning" not in printed, printed)


def _programs_that_cannot_run(work: Path) -> None:
    source = _write(work / "main.c", PROGRAM)
    run(f"{kernel.CROSS}gcc", "-o", work / "dynamic", source)
    foreign = bytearray((work / "dynamic").read_bytes())
    foreign[own.ELF_MACHINE] = b"\x3e\0"
    (work / "x86").write_bytes(foreign)
    printed = run(*GUEST, f"FILES={work}/dynamic {work}/x86", "WIRING=none", _script(work, ":"))
    expect_in("dynamic needs a C library", printed)
    expect_in("x86 is for another CPU", printed)


def _own_node(work: Path) -> None:
    node = f"DTS={_write(work / 'mine.dts', NODE)}"
    script = _script(work, "echo mine > /dev/lcd; glass; glass state; ls /sys/class/ea-dog/dog0")
    # The option's overlay would have given the node a backlight.
    printed = run(*GUEST, node, "OPTIONS=backlight", script)
    expect_in("|mine            |\n", printed)
    expect_in("\ncontrast=27\n", printed)
    expect("\nbacklight\n" not in printed, printed)
    expect_in("did not bind to the simulated dogs164-i2c", refused(
        *GUEST, "DTS=dts/ea-dogs164-i2c-overlay.dts", "PARAMETERS=addr=0x3d", script))


def _wired_as_described(work: Path) -> None:
    script = _script(work, "printf '\\fmine' > /dev/lcd; glass; glass state")
    on_i2c = boards.node("I2C").replace("3c", "3d")
    on_spi = NODE.replace("3v3", "5v0").replace("@0", "@1").replace("reg = <0>;", """reg = <1>;
        backlight-gpios = <&gpio 18 GPIO_ACTIVE_LOW>;""")
    for node, also in ((on_i2c, "lit=1"), (on_spi, "backlight=1")):
        printed = run(*GUEST, f"DTS={_write(work / 'mine.dts', node)}", script)
        expect_in("|mine ", printed)
        expect_in(f"\n{also}\n", printed)


def _nodes_of_the_page(work: Path) -> None:
    script = _script(work, "printf '\\fhello' > /dev/lcd; glass")
    for bus in boards.BUSES:
        expect_in("|hello ", run(*GUEST, f"DTS={_write(work / 'my.dts', boards.node(bus))}",
                                 script))


def _without_a_node(_: Path) -> None:
    add, delete = boards.code_under("Without a devicetree")
    # The simulated USB bridge takes only short messages.
    printed = guest.run_script(guest.Guest(f"""set -e
        glass attach dogm204-i2c short-i2c
        [ ! -e /sys/module/ea_dog_i2c ]
        {add}
        udevadm settle
        printf '\\fhello' > /dev/lcd; glass
        {delete}
        [ ! -e "$DOG" ]""".encode(), kernel=kernel.DISTRO, packages=["udev"], overlays=["i2c-bus"]))
    expect_in("|hello ", printed)


def _demo(work: Path) -> None:
    printed = run(*MAKE, "demo", "KERNEL=", "WIRING=", "OPTIONS=",
                  f"DTS={_write(work / 'mine.dts', NODE + ALIAS)}", f"FILES={work}/mine.dts")
    for part in ("A simulated dogm162-spi", "/sys/class/ea-dog/dog1", "/host has mine.dts",
                 "$ echo hello > /dev/lcd1"):
        expect_in(part, printed)


def _bad_values(work: Path) -> None:
    _write(work / "a/same", "")
    _write(work / "b/same", "")
    os.mkfifo(work / "a/fifo")
    with open(work / "huge", "wb") as huge:
        huge.truncate((own.MOST_MEGABYTES << 20) + 1)
    (work / "cut.dtbo").write_bytes(build.overlays()[0].read_bytes()[:100])
    overlays = {
        "&spi0 {\n oops": "bad0.dts:2",
        "#include <no/such.h>\n": "no/such.h",
        "/dts-v1/;\n/ { };\n": "is not an overlay",
        '&spi0 { status = "okay"; };\n': "has no node whose compatible",
        NODE.replace("&gpio ", "&gpio3 "): "&gpio3, which the simulated board does not have",
        NODE.replace("dogm162", "dogm999"): "no wiring 'dogm999-spi'"}
    for setting, complaint in (
            (f"FILES={work}/none", "does not exist"),
            (f"FILES={work}/a/same {work}/b/same", "only one of them can be /host/same"),
            (f"FILES={work}/a", "neither a file nor a folder"),
            (f"FILES={work}/huge", "that fit in a guest"),
            ("FILES='open", "no closing quotation"),
            (f"DTS={work}/none", "DTS= must name a file"),
            (f"DTS={work}", "DTS= must name a file"),
            (f"DTS={work}/cut.dtbo", "does not compile"),
            *((f"DTS={_write(work / f'bad{number}.dts', text)}", complaint)
              for number, (text, complaint) in enumerate(overlays.items()))):
        printed = refused(*GUEST, _script(work, ":"), setting)
        expect_in(complaint, printed)
        expect("Traceback" not in printed, printed)


def _output_as_it_comes(work: Path) -> None:
    script = _script(work, "echo to output; echo to error >&2\n" + FOREVER)
    with subprocess.Popen([*GUEST, script], stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                          stderr=subprocess.PIPE, start_new_session=True) as make:
        try:
            for pipe, wanted in ((make.stdout, b"to output\n"), (make.stderr, b"to error\n")):
                seen = b""
                while pipe and wanted not in seen:
                    ready = select.select([pipe], [], [], SILENCE_SECONDS)[0]
                    more = os.read(pipe.fileno(), 4096) if ready else b""
                    expect(more, f"no {wanted!r} in {seen!r}")
                    seen += more
            expect(make.poll() is None, "the guest has ended")
        finally:
            if make.poll() is None:
                os.killpg(make.pid, signal.SIGKILL)


def _oops_module() -> Path:
    return build.test_module("oops", "tests/guest/oops", kernel.build("pi"))[0]


def _oops(work: Path) -> None:
    printed = refused(*GUEST, f"FILES={_oops_module()}",
                      _script(work, "echo before; sleep 1; insmod /host/oops.ko\n" + FOREVER))
    for part in ("before\n", "Call trace:", "oops_on_purpose", "Kernel panic",
                 "Failed: the kernel reported a bug"):
        expect_in(part, printed)


def _hang_after_a_crash(_: Path) -> None:
    # With panic=0 the kernel spins for ever, so only the rig can end the guest.
    result = guest.boot(guest.Guest(b"insmod /oops.ko", kernel="pi", cmdline="panic=0",
                                    files={"oops.ko": _oops_module().read_bytes()}))
    expect(result.problem == "the kernel reported a bug", str(result.problem))
    expect_in("oops_on_purpose", result.console)


def _warning_of_a_script(work: Path) -> None:
    expect_in("WARNING:root:low", run(*GUEST, _script(work, "echo WARNING:root:low >&2")))


TESTS: dict[str, Callable[[Path], None]] = {
    "FILES= brings programs, folders, links and modes": _files,
    "FILES= warns of a program that cannot run": _programs_that_cannot_run,
    "DTS= replaces the wiring's overlay": _own_node,
    "DTS= without WIRING= gets a module that is wired as its node says": _wired_as_described,
    "boards.md: each node runs as it stands": _nodes_of_the_page,
    "boards.md: new_device makes udev load the driver": _without_a_node,
    "the demo takes FILES=, and a node with an alias and no light": _demo,
    "bad FILES= and DTS= get a clear error": _bad_values,
    "output comes while the guest runs": _output_as_it_comes,
    "an oops ends the guest, with its trace": _oops,
    "a kernel that hangs after a crash is stopped": _hang_after_a_crash,
    "a script's own warning is not the kernel's": _warning_of_a_script,
}
