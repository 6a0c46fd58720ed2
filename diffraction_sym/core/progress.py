"""How a long computation tells its caller where it is."""

from collections.abc import Callable

Progress = Callable[[str, float], None]
"""Called now and then with the name of a task and the fraction of it done, from 0 to 1."""


def for_task(progress: Progress | None, task: str) -> Callable[[float], None]:
    """The callback that a kernel takes: it reports the fraction done under the name `task`."""
    if progress is None:
        return lambda fraction: None
    return lambda fraction: progress(task, fraction)
