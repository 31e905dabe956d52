# SPDX-License-Identifier: GPL-2.0
"""Arguments, messages, list, bringup, and what is installed with the command."""

import os
import re
import shutil
import subprocess

from rig.cases import expect, expect_in
from rig.host import ROOT, run

from .desk import Desk, finish, same

NOBODY = 65534
COMMANDS = "list show term clear get set doctor bringup"
SOURCES = ROOT / "tools/ea-dog"


def test_version_is_the_packages(desk: Desk) -> None:
    version = re.findall(r'PACKAGE_VERSION="(.*)"', (ROOT / "dkms.conf").read_text())[0]
    same(desk.run("--version"), (0, f"ea-dog {version}\n", ""))


def test_help_and_manual_name_the_same(desk: Desk) -> None:
    shutil.rmtree(desk.sysfs)
    status, text, errors = desk.run("--help")
    same((status, errors), (0, ""))
    same(desk.run("show", "-h")[1], text)
    page = subprocess.run(["man", "--warnings", "-l", SOURCES / "ea-dog.1"], text=True,
                          capture_output=True, env=desk.environment | {"LC_ALL": "C.UTF-8"})
    same(page.stderr, "")
    options = re.findall(r"^ +((?:-\w, )?--\w+)", text, re.MULTILINE)
    commands = set(re.findall(r"^  ([a-z]+) .*  ", text, re.MULTILINE))
    same((len(options), commands), (16, set(COMMANDS.split())))
    for word in (*options, *(f"   {command}\n" for command in commands)):
        expect_in(word, page.stdout)


def test_bad_arguments(desk: Desk) -> None:
    for arguments, words in {
            "": ("missing", "--help"), "shwo": ("'shwo'", "--help"), "-x list": ("-x", "--help"),
            "show --colour": ("--colour", "put --"), "show -d": ("-d", "value"),
            "-d one show": ("'one'", "ea-dog list"), "-d -1 list": ("'-1'", "ea-dog list"),
            "-d 99999999999 term": ("99999999999",), "-d dog0/.. term": ("dog0/..",),
            "bringup dog1": ("'dog1'", "-d N"), "list -e utf8": ("--encoding",),
            "term -e klingon": ("'klingon'", "iconv -l"), "show -e klingon x": ("iconv -l",),
            "show --row 4 x": ("0 to 3",), "term --rows 2-9 true": ("0 to 3",),
            "clear --row -1": ("'-1'", "--row 0"), "clear --rows 3-1": ("--rows 1-3",),
            "show --rows 1- x": ("'1-'",), "show --rows 1,2 x": ("'1,2'",), "clear 1": ("--row N",),
            "show --row 99999999999 x": ("--row 0",), "show --row 0 --row 1 x": ("twice",),
            "show --center --right x": ("either",), "term --scroll": ("for show",),
            "list --row 0": ("for show, term and clear",), "show --follow x": ("standard input",),
            "get rows columns": ("one name",), "show --follow -e klingon": ("iconv -l",),
            **{f"show --{option}={time} x": (f"'{time}'", "2s") for option in ("for", "pages")
               for time in ("", "soon", "-1s", "2x", "1e3", "off", "2s2", "9999h", "9" * 12)},
            "show --for 2 x": ("unit", "2s"), "show --pages 0 x": ("'0'",),
            "show --for": ("value",),
            "show --for 1s --row 0 x": ("--for", "--row"), "clear --for 1s": ("for show",),
            "show --for 1s --pages 1s x": ("--pages",), "show --notice": ("for clear",),
            "show --pages 1s --follow": ("--pages",), "clear --notice --row 0": ("whole screen",),
            "show --null": ("add --follow",), "show --columns 0-3 x": ("--row 0",),
            "show --row 0 --columns 15-20 x": ("0 to 19",), "clear --row 0 --columns 9-3": ("0-7",),
            "show --row 0 --columns 0-3 --scroll x": ("whole row",),
            "term --row 0 --columns 0-3": ("for show and clear",),
    }.items():
        before = desk.files()
        desk.complains(2, words, *arguments.split())
        same(desk.files(), before, arguments)


def test_no_display(desk: Desk) -> None:
    for command in ("list", "show", "term", "clear", "get", "set", "bringup"):
        desk.complains(1, ("no display dog3", "ea-dog list"), "-d3", command)
        desk.complains(1, ("no display;", "ea-dog doctor"), command, EA_DOG_SYSFS="absent")
    desk.plug(columns=4000)
    desk.complains(1, ("size",), "term")


def test_no_permission(desk: Desk) -> None:
    desk.text.chmod(0o444)
    desk.folder.chmod(0o755)
    # Root may write to anything, and nobody else may enter root's cache.
    user = {"user": NOBODY, "group": NOBODY, "extra_groups": []} if os.getuid() == 0 else {}
    for file in (desk.command, *desk.command.parent.glob("libvterm.so*")):
        shutil.copy(file, desk.folder)
    desk.command = desk.folder / "ea-dog"
    for arguments in (("show", "x"), ("term", "touch", "ran"), ("clear",), ("bringup",)):
        with desk.started(*arguments, **user) as process:
            status, errors = finish(process)
        same((status, errors.count("\n")), (1, 1), errors)
        expect_in("no permission to use dog0; use sudo", errors)


def test_list_and_choice(desk: Desk) -> None:
    shutil.rmtree(desk.sysfs)
    for number, bus, model, rows, columns in ((10, "platform", "dogm081", 1, 8),
                                              (2, "spi", "dogm163", 3, 16)):
        display = desk.plug(number, model=model, rows=rows, columns=columns,
                            charlcd=int(number == 2))
        for name in (bus, model):
            (desk.folder / name).mkdir()
        (desk.folder / model / "subsystem").symlink_to(desk.folder / bus)
        (display / "device").symlink_to(desk.folder / model)
    lines = ["2  dogm163  16x3  spi       /dev/lcd\n", "10  dogm081  8x1   parallel  -\n"]
    same(desk.run("list"), (0, "".join(lines), ""))
    same(desk.run("list", "-d", "10"), (0, lines[1], ""))
    (desk.folder / "misc/lcd10").mkdir(parents=True)
    same(desk.run("list", "-d", "10")[1], lines[1].replace("-", "/dev/lcd10"))
    for at, (number, arguments) in enumerate(((2, "show"), (10, "-d 10 show"), (10, "show -d10"),
                                              (10, "--display=dog10 term echo"))):
        same(desk.run(*arguments.split(), str(at))[0], 0)
        same(desk.rows(number), [str(at)])


def test_installed(desk: Desk) -> None:
    built = desk.command.parent
    run("make", "-C", ROOT / "tools", f"O={built}", "-o", "command", "install-command",
        f"DESTDIR={desk.folder}", "PREFIX=/usr")
    for file in ("man/man1/ea-dog.1", "man/man1/ea-dog-bringup.1",
                 "bash-completion/completions/ea-dog"):
        expect((desk.folder / "usr/share" / file).exists(), f"{file} is not installed")
    desk.plug(1)
    desk.command = desk.folder / "usr/bin/ea-dog"
    script = desk.command.with_name("ea-dog-bringup")
    same(script.read_bytes(), (ROOT / "tools/ea-dog-bringup").read_bytes())

    # What it says depends on this machine.
    said = desk.run("doctor", LD_LIBRARY_PATH=str(built))
    expect(re.search("^(ok|MISSING): ", said[1], re.MULTILINE) and not said[2], str(said))
    shutil.rmtree(desk.folder / "usr/share/ea-dog")
    how = {"PATH": "/absent", "LD_LIBRARY_PATH": str(built)}
    desk.complains(127, ("doctor", "install"), "doctor", given=None, **how)

    script.write_text('#!/bin/sh\necho "$@"\nexit 5\n')
    same(desk.run("bringup", "-d", "1", given=None, **how), (5, "dog1\n", ""))
    script.unlink()
    desk.complains(127, ("ea-dog-bringup", "install"), "bringup", given=None, **how)


def test_completion(desk: Desk) -> None:
    desk.plug(1, layouts="normal tall")
    wanted = {"ea-dog ": COMMANDS, "ea-dog -d 1 sh": "show", "ea-dog clear --rows 1-2 --h":
              "--help", "ea-dog show --row ": "0 1 2 3", "ea-dog get con": "contrast",
              "ea-dog set -d 1 layout ": "normal tall", "ea-dog set enabled ": "on off",
              "ea-dog term --s": "", "ea-dog show --s": "--scroll", "ea-dog get te": "text",
              "ea-dog -d ": "0 1", "ea-dog show --display = ": "0 1", "ea-dog show --e":
              "--encoding", "ea-dog show -e windows-1252": "WINDOWS-1252", "ea-dog show x ": "",
              "ea-dog term -d 1 ea-dog-b": "ea-dog-bringup", "ea-dog term ea-dog li": "list",
              "ea-dog show --fo": "--for --follow", "ea-dog clear --n": "--notice",
              "ea-dog --for 2s sh": "show", "ea-dog show --pages 2": "2s", "ea-dog list --w":
              "--wait", "ea-dog show --columns ": "0-19", "ea-dog get no": "notice notice_ms",
              "ea-dog get st": "status", "ea-dog set st": "", "ea-dog show --n": "--null"}
    script = f"""
        . /usr/share/bash-completion/bash_completion; . {SOURCES}/completion.bash
        for COMP_LINE; do
            read -ra COMP_WORDS <<<"$COMP_LINE"
            [[ $COMP_LINE != *' ' ]] || COMP_WORDS+=('')
            COMP_CWORD=$((${{#COMP_WORDS[@]}} - 1)) COMP_POINT=${{#COMP_LINE}} COMPREPLY=()
            _ea_dog ea-dog
            echo "${{COMPREPLY[*]}}"
        done"""
    done = subprocess.run(["bash", "-c", script, "bash", *wanted], env=desk.environment,
                          capture_output=True, text=True)
    same(dict(zip(wanted, done.stdout.splitlines())), wanted, done.stderr)
