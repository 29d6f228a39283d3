"""Puts the self-contained tool into the wheel. SCALEDNAP_RUNTIME, such as win-x64, builds it for another platform."""

import os
import shutil
import sys
from pathlib import Path

from setuptools import Distribution, setup
from setuptools.command.build_py import build_py

try:
    from setuptools.command.bdist_wheel import bdist_wheel
except ImportError:
    from wheel.bdist_wheel import bdist_wheel

SCRIPTS = Path(__file__).resolve().parent.parent / "distribution"
if not SCRIPTS.is_dir():
    sys.exit("error: the wheel is built from a checkout of the whole repository, which has the tool's source")
sys.path.insert(0, str(SCRIPTS))

import bundle  # noqa: E402

RUNTIME = os.environ.get("SCALEDNAP_RUNTIME") or bundle.own_runtime()
bundle.check_runtime(RUNTIME)


class BuildWithTool(build_py):
    def run(self) -> None:
        if self.editable_mode:
            bundle.publish(RUNTIME, Path("src/scalednap_exact/tool"))
            return

        # Files of an earlier build must not get into this wheel.
        package = Path(self.build_lib, "scalednap_exact")
        shutil.rmtree(package, ignore_errors=True)
        super().run()
        bundle.publish(RUNTIME, package / "tool")


class PlatformDistribution(Distribution):
    def has_ext_modules(self) -> bool:
        return True


class PlatformWheel(bdist_wheel):
    def get_tag(self) -> tuple[str, str, str]:
        """The tool ties the wheel to a platform, but to no version of Python."""
        return "py3", "none", bundle.WHEEL_PLATFORMS[RUNTIME]


setup(
    version=bundle.version(),
    distclass=PlatformDistribution,
    cmdclass={"build_py": BuildWithTool, "bdist_wheel": PlatformWheel},
)
