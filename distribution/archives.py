#!/usr/bin/env python3
"""Makes archives of the tool that run without .NET. Needs the .NET SDK."""

import argparse
import hashlib
import shutil
import tarfile
import tempfile
from pathlib import Path

import bundle

USUAL_RUNTIMES = ["linux-x64", "linux-arm64", "win-x64", "osx-arm64"]


def make_archive(runtime: str, output: Path) -> Path:
    name = f"scalednap-{bundle.version()}-{runtime}"
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch, name)
        program = bundle.publish(runtime, folder)
        shutil.copy(Path(__file__).with_name("README.txt"), folder)
        if runtime.startswith("win"):
            packed = shutil.make_archive(str(folder), "zip", scratch, name)
        else:
            packed = _tar(folder, program)
        return Path(shutil.move(packed, output / Path(packed).name))


def _tar(folder: Path, program: Path) -> str:
    def with_plain_owner(entry: tarfile.TarInfo) -> tarfile.TarInfo:
        # The modes are set here, since a build on Windows has none.
        entry.mode = 0o755 if entry.isdir() or Path(entry.name).name == program.name else 0o644
        entry.uid = entry.gid = 0
        entry.uname = entry.gname = ""
        return entry

    path = f"{folder}.tar.gz"
    with tarfile.open(path, "w:gz", compresslevel=6) as archive:
        archive.add(folder, folder.name, filter=with_plain_owner)
    return path


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("runtimes", nargs="*", default=USUAL_RUNTIMES, help=f"default: {' '.join(USUAL_RUNTIMES)}")
    parser.add_argument("--output", type=Path, default=bundle.REPOSITORY / "artifacts" / "archives", metavar="FOLDER")
    arguments = parser.parse_args()
    for runtime in arguments.runtimes:
        bundle.check_runtime(runtime)
    try:
        arguments.output.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        parser.error(f"cannot make the folder {arguments.output}: {error.strerror}")

    for runtime in arguments.runtimes:
        archive = make_archive(runtime, arguments.output)
        digest = hashlib.sha256(archive.read_bytes()).hexdigest()
        Path(f"{archive}.sha256").write_text(f"{digest}  {archive.name}\n", encoding="utf-8")
        print(f"wrote {archive}", flush=True)


if __name__ == "__main__":
    main()
