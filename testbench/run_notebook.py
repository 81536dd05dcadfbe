#!/usr/bin/env python3
"""Runs docs/example.ipynb in a Jupyter kernel, in a temporary folder. With --save, stores its outputs in it."""

import os
import sys
import tempfile
from pathlib import Path

import nbformat
from nbclient import NotebookClient

ROOT = Path(__file__).resolve().parents[1]
FILE = ROOT / "docs" / "example.ipynb"


def main() -> None:
    os.environ["PYTHONPATH"] = str(ROOT / "src" / "main" / "python")
    os.environ.pop("MPLBACKEND", None)
    notebook = nbformat.read(FILE, as_version=4)
    with tempfile.TemporaryDirectory() as folder:
        os.environ.update(IPYTHONDIR=folder, JUPYTER_RUNTIME_DIR=folder, PYDEVD_DISABLE_FILE_VALIDATION="1")
        NotebookClient(notebook, timeout=300, record_timing=False, resources={"metadata": {"path": folder}}).execute()
    if "--save" in sys.argv:
        nbformat.write(notebook, FILE)


if __name__ == "__main__":
    main()
