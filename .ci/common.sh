# Sourced by the checks: $repository, a $scratch folder that is removed on exit, and assertions on JSON.
set -euo pipefail
repository=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
scratch=$(mktemp --directory)
trap 'rm -rf "$scratch"' EXIT

# The published maximum modularity of the karate club.
karate_optimum=0.4197896120973046

# expect CLAIM FILE FILTER: fails unless the jq filter is true of the JSON in the file.
expect() {
    if [[ $(jq --argjson karate "$karate_optimum" "def near(x): (. - x | fabs) < 1e-9; $3" "$2") == true ]]; then
        echo "ok: $1"
    else
        cat "$2"
        echo "FAILED: $1" >&2
        exit 1
    fi
}
