"""The releases, which programs and stored files of users were made with. They come from the git history."""

import io
import os
import subprocess
import tarfile
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
RELEASES = {"1.0": "23b37a9", "1.1": "2242ba7"}

only_in_ci = pytest.mark.skipif(not os.environ.get("CI"), reason="slow, so it runs only if CI is set")


def unpack(release, folder, *parts):
    """Write these folders of a release into `folder`."""
    try:
        command = ["git", "archive", RELEASES[release], *parts]
        archive = subprocess.run(command, cwd=ROOT, capture_output=True, check=True).stdout
    except (OSError, subprocess.CalledProcessError):
        pytest.skip(f"needs the git history, which holds release {release}")
    with tarfile.open(fileobj=io.BytesIO(archive)) as files:
        files.extractall(folder, filter="data")
    return folder
