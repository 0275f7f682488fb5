"""Keeps the garbage collector off what lives as long as the process."""

import gc


def settle_memory() -> None:
    """Call once start-up is over. Requests make many short-lived cycles, and each full pass would stall them all."""
    gc.collect()
    gc.freeze()
    gc.set_threshold(10_000)
