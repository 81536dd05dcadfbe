"""Requests and replies, as the program's class Wire reads and writes them: a line of JSON, and then the arrays that it names."""

from __future__ import annotations

import json
import os
from dataclasses import dataclass, field
from typing import IO, Any, Union

import numpy as np
from numpy.typing import NDArray

ComplexArray = NDArray[np.complex128]
RealArray = NDArray[np.float64]
FilePath = Union[str, "os.PathLike[str]"]

VALUE = np.dtype("<c16")


@dataclass(frozen=True)
class Message:
    fields: dict[str, Any]
    arrays: dict[str, ComplexArray] = field(default_factory=dict)

    def adding(self, *words: str, **fields: Any) -> Message:
        return Message({**self.fields, **fields, "words": [*self.fields["words"], *words]}, self.arrays)

    def write(self, pipe: IO[bytes]) -> None:
        shapes = {name: values.shape for name, values in self.arrays.items()}
        pipe.write(json.dumps({**self.fields, "arrays": shapes}).encode() + b"\n")
        for values in self.arrays.values():
            pipe.write(np.ascontiguousarray(values, VALUE).reshape(-1).view(np.uint8).data)
        pipe.flush()

    @staticmethod
    def read(pipe: IO[bytes]) -> Message:
        """Raises EOFError if the other end has gone."""
        line = pipe.readline()
        if not line.endswith(b"\n"):
            raise EOFError
        fields = json.loads(line)
        arrays = {name: np.empty(shape, VALUE) for name, shape in fields.pop("arrays").items()}
        for values in arrays.values():
            if pipe.readinto(values.reshape(-1).view(np.uint8)) < values.nbytes:  # type: ignore[attr-defined]
                raise EOFError
        return Message(fields, arrays)


def request(*words: str, **options: Any) -> Message:
    """Each option becomes the flag of its name. One that is None or False is left out."""
    flags = {"--" + name.replace("_", "-"): value.item() if isinstance(value, np.generic) else value for name, value in options.items()}
    return Message({"words": [*words, *(flag if value is True else f"{flag}={value}" for flag, value in flags.items() if value is not None and value is not False)]})


def absolute(path: FilePath) -> str:
    """The worker stays in the folder that it started in."""
    return os.path.join(os.getcwd(), os.path.expanduser(path))


def optional(path: FilePath | None) -> str | None:
    return None if path is None else absolute(path)
