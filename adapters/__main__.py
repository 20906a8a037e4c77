"""Start the `criteria` command. What loading makes lives to the end, so searching it for garbage only costs time."""

import gc
import os

gc.disable()
os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "__all__")  # or it reads every installed package's metadata

from adapters.cli import main  # noqa: E402

gc.freeze()
gc.enable()


def run() -> int:
    try:
        return main()
    finally:
        gc.freeze()


if __name__ == "__main__":
    raise SystemExit(run())
