"""Runs the notebook, and the Python examples in the docs."""

import re
import sys
from pathlib import Path

import nbclient
import nbformat
import pytest

REPOSITORY = Path(__file__).resolve().parents[2]


def test_the_notebook_proves_draws_and_measures():
    notebook = nbformat.read(REPOSITORY / "python" / "tour.ipynb", as_version=4)
    client = nbclient.NotebookClient(notebook)
    # The kernel must be this environment's Python, and is reached through files, not ports.
    client.km = client.create_kernel_manager()
    client.km.kernel_spec.argv[0] = sys.executable
    client.km.transport = "ipc"
    client.execute(cleanup_kc=True)

    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    printed = "".join(output.get("text", "") for output in outputs)
    shown = [output["data"] for output in outputs if "data" in output]
    assert "optimal 0.41978961" in printed
    assert sum("image/svg+xml" in data for data in shown) == 4
    assert any(re.search(r"propagate +milano +worse", data["text/plain"]) for data in shown)


@pytest.mark.parametrize("page", ["README.md", "python/README.md", "docs/python.md"])
def test_the_examples_run(page, capsys):
    text = (REPOSITORY / page).read_text(encoding="utf-8")
    exec("\n".join(re.findall(r"```python\n(.*?)```", text, re.DOTALL)), {})
    printed = capsys.readouterr().out
    assert "optimal" in printed
    for promised in re.findall(r"^print\(.*\)  # (.*?)(?:\.\.\.)?$", text, re.MULTILINE):
        assert promised in printed
