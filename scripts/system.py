"""Running the system's package manager."""

import os
import shutil
import subprocess
import sys

# The flag that keeps each package manager from asking questions.
_UNATTENDED = {"apt-get": "-y", "dnf": "-y", "zypper": "-y", "pacman": "--noconfirm"}


def install(what: str, command: str) -> None:
    """Install a system package with `command`, or exit and say how to do so."""
    words = command.removeprefix("sudo ").split()
    manager = words[0]
    if sys.platform == "win32" or not shutil.which(manager):
        sys.exit(f"{what} is missing. Install it with: {command}")
    print(f"{what} is missing, and will now be installed with: {command}", flush=True)
    needs_sudo = command.startswith("sudo ") and os.geteuid() != 0
    sudo = ["sudo"] if needs_sudo else []
    if manager == "apt-get":
        subprocess.run([*sudo, "apt-get", "update"], check=False)
    if manager in _UNATTENDED:
        words.append(_UNATTENDED[manager])
    installation = subprocess.run([*sudo, *words], check=False)
    if installation.returncode != 0:
        sys.exit(f"That failed. Install {what} yourself, and run make again.")
