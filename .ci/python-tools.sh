# Sourced by the checks of Python code: $tools, whose bin folder has ruff, mypy and pytest.
# Debian 12 has no ruff, and its mypy cannot follow `match`, so these come from conda-forge.
tools=$repository/artifacts/python-tools
if [[ ! -x $tools/bin/ruff ]]; then
    if ! command -v micromamba >/dev/null; then
        echo "FAILED: micromamba is needed to install ruff, mypy and pytest from conda-forge" >&2
        exit 1
    fi

    micromamba create --yes --quiet --prefix "$tools" --channel conda-forge mypy pytest ruff
fi
