# Sourced by the other scripts, from the project's root.

# use_venv FILE: make .venv, install FILE into it unless that is done already, and activate it.
use_venv() {
    scripts/launch install "$1" || return
    PATH="$PWD/.venv/bin:$PATH"
}
