"""Running the system's package manager."""

import os
import shutil
import subprocess
import sys

_UNATTENDED = {"apt-get": "-y", "dnf": "-y", "zypper": "-y", "pacman": "--noconfirm"}


def install(what: str, command: str) -> None:
    words = command.removeprefix("sudo ").split()
    if sys.platform == "win32" or not shutil.which(words[0]):
        sys.exit(f"{what} is missing. Install it with: {command}")
    print(f"{what} is missing, and will now be installed with: {command}", flush=True)
    sudo = ["sudo"] if command.startswith("sudo ") and os.geteuid() else []
    if words[0] == "apt-get":
        subprocess.run([*sudo, "apt-get", "update"], check=False)
    if subprocess.run(
        [*sudo, *words, *filter(None, [_UNATTENDED.get(words[0])])], check=False
    ).returncode:
        sys.exit(f"That failed. Install {what} yourself, and run make again.")
