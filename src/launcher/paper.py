"""Executes the article's notebook in the real kernel, and saves it as a web page."""

import argparse
import os
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

NOTEBOOK = Path(__file__).resolve().parents[2] / "notebooks" / "paper.ipynb"


def usable_folder(folder: Path) -> Path:
    try:
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError as error:
        sys.exit(f"fracplanck: cannot write to {folder}: {error.strerror}. Give another --out.")
    return folder.resolve()


def write_whole(path: Path, text: str) -> None:
    partial = path.with_name(f".{path.name}.{os.getpid()}.part")
    try:
        partial.write_text(text, encoding="utf-8")
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)


def print_summary(cells: list[Any]) -> None:
    for cell in cells:
        if "summary" in cell.metadata.get("tags", []):
            for output in cell.get("outputs", []):
                text = output.get("text") or output.get("data", {}).get("text/plain")
                if text:
                    print(text.rstrip(), end="\n\n")


def main() -> None:
    parser = argparse.ArgumentParser(prog="./fracplanck paper", description=__doc__)
    parser.add_argument("--out", type=Path, default=Path("out/paper"), metavar="DIR")
    out = usable_folder(parser.parse_args().out)
    # These take seconds to import, which a mistake in the arguments should not wait for.
    import nbformat
    from nbclient import NotebookClient
    from nbclient.exceptions import CellExecutionError
    from nbconvert import HTMLExporter

    notebook = nbformat.read(NOTEBOOK, as_version=4)
    print(f"Executing {NOTEBOOK.name} ...", end="\n\n", flush=True)
    start = time.perf_counter()
    try:
        NotebookClient(notebook, startup_timeout=300).execute(
            cwd=NOTEBOOK.parent, env={**os.environ, "FRACPLANCK_OUT": str(out)}
        )
    except CellExecutionError as error:
        sys.exit(f"fracplanck: {NOTEBOOK.name} failed: {error.evalue}")
    except KeyboardInterrupt:
        sys.exit("fracplanck: stopped.")
    seconds = time.perf_counter() - start
    print_summary(notebook.cells)
    page, _ = HTMLExporter().from_notebook_node(notebook, {"metadata": {"name": "fracplanck"}})
    write_whole(out / "paper.html", page)
    print(f"The notebook took {seconds:.1f} s, with the start of its kernel.")
    print(f"paper.html, the figures as PNG and PDF, and weighted-errors.csv are in {out}")


if __name__ == "__main__":
    main()
