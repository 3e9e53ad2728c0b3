"""What compiling a unit gives."""

from array import array
from collections.abc import Callable
from dataclasses import dataclass, field
from time import perf_counter
from typing import Any

import pynini

Progress = Callable[[str], None]


@dataclass
class Compiled:
    """Machines for the FAR archive, and their run-time tables."""

    machines: dict[str, pynini.Fst] = field(default_factory=dict)
    sections: "dict[str, array[int] | str]" = field(default_factory=dict)
    meta: dict[str, Any] = field(default_factory=dict)
    statistics: list[dict[str, Any]] = field(default_factory=list)
    _clock: float = field(default_factory=perf_counter)

    def add(
        self, name: str, machine: pynini.Fst, sections: "dict[str, array[int] | str] | None" = None
    ) -> None:
        """Record a machine, and charge it with the time since the one before it."""
        self.machines[name] = machine
        self.sections |= {f"{name}.{part}": data for part, data in (sections or {}).items()}
        started, self._clock = self._clock, perf_counter()
        self.statistics.append(
            {
                "machine": name,
                "states": machine.num_states(),
                "arcs": sum(machine.num_arcs(state) for state in machine.states()),
                "bytes": len(machine.write_to_string()),
                "seconds": round(self._clock - started, 1),
            }
        )
