"""Has the tool draw a partition."""

from dataclasses import dataclass
from typing import Any

from ._call import Call
from ._sources import Source


@dataclass(frozen=True)
class Scene:
    """The graph and the objective that a partition belongs to."""

    source: Source
    alpha: float
    resolution: float | None

    def draw(self, partition: Any) -> str:
        with Call([self.source], is_quiet=True) as call:
            picture = call.folder / "picture.svg"
            words = ["score", *call.graphs, call.required_partition(partition)]
            options = {"alpha": self.alpha, "resolution": self.resolution, "report": picture}
            return call.run(words, options, lambda _: picture.read_text(encoding="utf-8"))
