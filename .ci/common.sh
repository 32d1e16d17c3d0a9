# shellcheck shell=bash
# Sourced by each script here. It moves to the repository's root, and gives a scratch folder outside it.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

export DOTNET_NOLOGO=1 DOTNET_CLI_TELEMETRY_OPTOUT=1 DOTNET_CLI_UI_LANGUAGE=en MSBUILDTERMINALLOGGER=off

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

fail() {
    echo "error: $*" >&2
    exit 1
}

# prints PATTERN COMMAND...: the command must succeed, and a line of its output must match.
prints() {
    local pattern=$1
    shift
    echo "+ $*"
    if ! "$@" >"$scratch/output" 2>&1 || ! grep -qE -- "$pattern" "$scratch/output"; then
        cat "$scratch/output"
        fail "'$*' failed, or printed no line like '$pattern'."
    fi
}

# only_unitsnet_warns LOG: the output of a Native AOT build must hold no warning of other code.
only_unitsnet_warns() {
    if grep -E 'warning|ILC ?:' "$1" | grep -vE 'IL[0-9]+: UnitsNet\.|NU190[0-4]'; then
        fail "Native AOT warns of code other than UnitsNet's."
    fi
}

# Runs a self-contained linux-arm64 program. qemu cannot follow the runtime's double mapping of code.
on_arm64() {
    DOTNET_EnableWriteXorExecute=0 qemu-aarch64-static -L /usr/aarch64-linux-gnu "$@"
}
