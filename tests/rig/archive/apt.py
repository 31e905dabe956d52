# SPDX-License-Identifier: GPL-2.0
"""apt on a private view of one suite and architecture, which leaves the host's apt alone."""

import re
import time
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import unquote

from rig.host import CACHE, CommandFailed, RigError, locked, run, say

KEYRING = "/usr/share/keyrings/debian-archive-keyring.gpg"
LISTS_LAST_SECONDS = 6 * 60 * 60
STARTED = time.time()
NO_CONNECTION = re.compile(r"(Could not (resolve|connect)|Temporary failure resolving|Unable to "
                           r"connect|Cannot initiate the connection|Connection (failed|timed)).*")
FAILED_FILE = re.compile(r"^E: Failed to fetch (\S+\.deb) +(.*?)(?: \[IP: .*)?$", re.MULTILINE)
NOT_LISTED = re.compile("Unable to locate package|has no (installation )?candidate|"
                        "Can't select|Can't find a source|unmet dependencies")
# What follows an Unavailable that reaches the user
CURE = ("If the name is right, the mirror may be in the middle of an update. Try again in some "
        "hours,\nor name another in /etc/apt/sources.list and run 'sudo apt-get update'.")


class Unavailable(RigError):
    """The mirror answers and lacks what was asked for, so another choice may do."""


def _mirror(label: str) -> str | None:
    """The host's own mirror of the archive with this label."""
    printed = run("apt-get", "indextargets", "--format", "$(REPO_URI)", f"Label: {label}")
    # Warnings come with them.
    found = re.search(r"^[a-z+]+:\S+$", printed, re.MULTILINE)
    return found[0] if found else None


def _errors(printed: str) -> str:
    return "\n".join(re.findall(r"^(?:E:|The following| \S+ : ).*", printed, re.MULTILINE)[:4])


def _check_connection(printed: str) -> None:
    if cause := NO_CONNECTION.search(printed):
        raise RigError(f"Debian's mirror cannot be reached: {cause[0]}\n"
                       "Check the network, and that 'sudo apt-get update' works. Then run this "
                       "again: what is already in the cache is kept.")


@dataclass(frozen=True)
class View:
    suite: str
    # "source" stands for the source packages.
    architecture: str

    @property
    def _state(self) -> Path:
        return CACHE / f"apt-{self.suite}-{self.architecture}"

    def _sources(self) -> str:
        main, security = _mirror("Debian"), _mirror("Debian-Security")
        if not main:
            raise RigError("apt knows no Debian mirror.\nName one in /etc/apt/sources.list if "
                           "there is none, and run 'sudo apt-get update'.")
        archives = [(main, self.suite)]
        if self.suite.endswith("-backports"):
            archives.append((main, self.suite.removesuffix("-backports")))
        else:
            # Debian 12's newer kernels are only there, so a host that lacks it needs a guess.
            archives.append((security or f"{main.rstrip('/')}-security", f"{self.suite}-security"))
        kind = "deb-src" if self.architecture == "source" else "deb"
        return "".join(f"{kind} [signed-by={KEYRING}] {uri} {name} main\n"
                       for uri, name in archives)

    def _apt(self, tool: str, *arguments: str, cwd: Path | None = None) -> str:
        state = self._state
        architecture = "arm64" if self.architecture == "source" else self.architecture
        options = (f"-o{option}" for option in (
            f"Dir::State={state}", "Dir::State::status=/dev/null", f"Dir::Cache={state}",
            "Dir::Cache::pkgcache=pkgcache.bin", f"Dir::Etc::SourceList={state}/sources.list",
            "Dir::Etc::SourceParts=-", f"Dir::Etc::Preferences={state}/gone",
            "Dir::Etc::PreferencesParts=-", "APT::Default-Release=",
            f"APT::Architecture={architecture}", f"APT::Architectures={architecture}",
            "APT::Sandbox::User=root", "Debug::NoLocking=1", "Acquire::Languages=none",
            "Acquire::Retries=3"))
        # Its messages are read here, so they must not be translated.
        return run("env", "LC_ALL=C", tool, *options, *arguments, cwd=cwd)

    def _update(self, unless_since: float) -> bool:
        """Fetch the lists if they are older than that, and say whether they were."""
        state = self._state
        stamp = state / "updated"
        with locked(state):
            if stamp.exists() and stamp.stat().st_mtime >= unless_since:
                return False
            (state / "lists/partial").mkdir(parents=True, exist_ok=True)
            (state / "sources.list").write_text(self._sources())
            (state / "gone").unlink(missing_ok=True)
            try:
                self._apt("apt-get", "--error-on=any", "update")
            except CommandFailed as error:
                _check_connection(error.printed)
                raise Unavailable(f"the mirror has no usable list of {self.suite} for "
                                  f"{self.architecture}:\n{_errors(error.printed)}") from error
            self._apt("apt-cache", "gencaches")
            stamp.touch()
        return True

    def _pass_over(self, url: str, reason: str) -> str:
        """A preference against this file's version, and against what was built with it."""
        file = unquote(url.rpartition("/")[2])
        say(f"The mirror lists {file}, but it cannot be fetched ({reason}). Trying another.")
        for record in self._apt("apt-cache", "show", file.partition("_")[0]).split("\n\n"):
            fields = dict(re.findall(r"^(\w+): (\S+)", record, re.MULTILINE))
            if fields.get("Filename", "").endswith(f"/{file}"):
                return (f"Package: src:{fields.get('Source', fields['Package'])}\n"
                        f"Pin: version {fields['Version']}\nPin-Priority: -1\n\n")
        raise Unavailable(f"{file} cannot be fetched")

    def run(self, tool: str, *arguments: str, cwd: Path | None = None) -> str:
        """Run apt-get or apt-cache. A file that cannot be fetched gives way to an older version."""
        self._update(time.time() - LISTS_LAST_SECONDS)
        tried: set[str] = set()
        while True:
            try:
                return self._apt(tool, *arguments, cwd=cwd)
            except CommandFailed as error:
                printed = error.printed
                _check_connection(printed)
                if "No space left" in printed or not (
                        "Failed to fetch" in printed or NOT_LISTED.search(printed)):
                    raise
            # The mirror may have moved on since the lists were fetched.
            if self._update(STARTED):
                continue
            failed = {url: " ".join(reason.split()) for url, reason in FAILED_FILE.findall(printed)}
            if failed.keys() <= tried:
                raise Unavailable(f"apt cannot provide this from {self.suite} for "
                                  f"{self.architecture}:\n{_errors(printed)}")
            tried |= failed.keys()
            with locked(self._state), open(self._state / "gone", "a") as preferences:
                preferences.writelines(self._pass_over(*file) for file in failed.items())

    def names(self, prefix: str) -> set[str]:
        """The packages whose names start with `prefix`. A suite that is gone has none."""
        try:
            return set(self.run("apt-cache", "pkgnames", prefix).split())
        except Unavailable as error:
            say(f"Passing over {self.suite}, since {error}")
            return set()
