"""Publishes the tool with its own .NET runtime, and with the licences of all that it holds."""

import json
import platform
import shutil
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

REPOSITORY = Path(__file__).resolve().parent.parent
LICENCES = REPOSITORY / "distribution" / "licences"

# A build of its own leaves the checkout's bin and obj folders as they are.
BUILD_FOLDER = REPOSITORY / "artifacts" / "self-contained"

# .NET's name for each platform that the solvers ship for, and Python's.
WHEEL_PLATFORMS = {
    "linux-x64": "linux_x86_64",
    "linux-arm64": "linux_aarch64",
    "win-x64": "win_amd64",
    "osx-arm64": "macosx_14_0_arm64",
    "osx-x64": "macosx_14_0_x86_64",
}


def version() -> str:
    return ElementTree.parse(REPOSITORY / "Directory.Build.props").findtext(".//Version", "")


def own_runtime() -> str:
    system = {"win32": "win", "darwin": "osx"}.get(sys.platform, sys.platform)
    machine = platform.machine().lower()
    processor = {"x86_64": "x64", "amd64": "x64", "aarch64": "arm64"}.get(machine, machine)
    return f"{system}-{processor}"


def check_runtime(runtime: str) -> None:
    if runtime not in WHEEL_PLATFORMS:
        sys.exit(f"error: the tool can be built for {', '.join(WHEEL_PLATFORMS)}, not for {runtime}")


def publish(runtime: str, folder: Path) -> Path:
    """Replaces the folder with the tool, and returns the program in it."""
    dotnet = shutil.which("dotnet")
    if dotnet is None:
        sys.exit("error: building the tool needs the .NET 10 SDK, from https://dotnet.microsoft.com/download")

    shutil.rmtree(folder, ignore_errors=True)
    command = [
        dotnet,
        "publish",
        str(REPOSITORY / "src" / "ScaledNap.Cli"),
        "--configuration=Release",
        f"--runtime={runtime}",
        "--self-contained",
        f"--artifacts-path={BUILD_FOLDER}",
        f"--output={folder.resolve()}",
        "--disable-build-servers",
        "-p:RunAnalyzers=false",
        "-p:EnforceCodeStyleInBuild=false",
        "-p:PublishDocumentationFile=false",
        "-p:PublishReferencesDocumentationFiles=false",
    ]
    if subprocess.run(command).returncode != 0:
        sys.exit(f"error: dotnet could not build the tool for {runtime}")

    _add_licences(folder)
    ending = ".exe" if runtime.startswith("win") else ""
    program = (folder / f"ScaledNap.Cli{ending}").rename(folder / f"scalednap{ending}")
    program.chmod(0o755)
    return program


def _add_licences(folder: Path) -> None:
    target = folder / "licences"
    shutil.copytree(LICENCES, target)
    shutil.copy(REPOSITORY / "LICENSE", folder)
    shutil.copy(REPOSITORY / "instances" / "README.md", target / "instances.md")
    shutil.copy(REPOSITORY / "instances" / "LICENSE-NetworkX.txt", target)

    libraries = json.loads((folder / "ScaledNap.Cli.deps.json").read_text(encoding="utf-8"))["libraries"]
    for name, library in libraries.items():
        if library["type"] == "package":
            check_credited(name.split("/")[0])
        elif library["type"] == "runtimepack":
            _copy_notices(_restored(name.removeprefix("runtimepack.")), target)


def check_credited(package: str) -> None:
    """A new dependency must not ship without its licence."""
    family = package.split(".runtime.")[0]
    if f"`{family}`" not in (LICENCES / "README.md").read_text(encoding="utf-8"):
        sys.exit(f"error: the tool holds {package}, which {LICENCES / 'README.md'} does not list")


def _restored(package: str) -> Path:
    """The folder of NAME/VERSION in NuGet's cache."""
    assets = json.loads((BUILD_FOLDER / "obj" / "ScaledNap.Cli" / "project.assets.json").read_text(encoding="utf-8"))
    for cache in assets["packageFolders"]:
        if Path(cache, package.lower()).is_dir():
            return Path(cache, package.lower())
    sys.exit(f"error: {package} is not among the restored packages, so its licence cannot be copied")


def _copy_notices(runtime_pack: Path, target: Path) -> None:
    for name in ("LICENSE.TXT", "THIRD-PARTY-NOTICES.TXT"):
        shutil.copy(runtime_pack / name, target / f"dotnet-{name}")
