#!/bin/sh
# Runs cargo with the given arguments, after getting the cmake and make that HDF5's build needs.
set -eu

root=$(CDPATH='' cd -- "$(dirname -- "$0")/.." && pwd)
tools="$root/target/tools"
PATH="$PATH:$tools/bin"
export PATH

has() { command -v "$1" >/dev/null 2>&1; }

as_root() {
    if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

# Needs no privileges, so it is tried first. The subshell keeps a failure from ending the script.
cmake_from_pip() (
    has python3 && python3 -m venv "$tools" && "$tools/bin/pip" install --quiet 'cmake>=3.25,<4'
)

from_system() {
    if has apt-get; then
        as_root apt-get update -qq && as_root apt-get install -y -qq "$1"
    elif has dnf; then
        as_root dnf install -y "$1"
    elif has zypper; then
        as_root zypper --non-interactive install "$1"
    elif has pacman; then
        as_root pacman -S --noconfirm --needed "$1"
    elif has apk; then
        as_root apk add "$1"
    elif has brew; then
        brew install "$1"
    else
        return 1
    fi
}

for tool in cmake make; do
    has "$tool" && continue
    echo "Getting $tool, to build HDF5." >&2
    if { [ "$tool" = cmake ] && cmake_from_pip; } >&2 || from_system "$tool" >&2; then
        continue
    fi
    echo "Could not get $tool. Install it, or load its module, and run this again." >&2
    exit 3
done

exec cargo "$@"
