# Sourced by the other scripts, from the project's root.

find_python() {
    for candidate in "${PYTHON:-python3}" python3.14 python3.13 python3.12 python3.11 python; do
        if "$candidate" -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null; then
            echo "$candidate"
            return
        fi
    done
    echo "Python 3.11 or newer is needed. Install it, or set PYTHON to its path." >&2
    return 1
}

# use_venv FILE: make .venv, install FILE into it unless that is done already, and activate it.
use_venv() {
    if ! .venv/bin/python -c 'import pip' 2>/dev/null; then
        python=$(find_python)
        echo "Creating .venv"
        "$python" -m venv --clear .venv
    fi
    wanted=$(cat requirements.txt "$1" | cksum)
    if [ "$wanted" != "$(cat ".venv/$1.installed" 2>/dev/null)" ]; then
        echo "Installing $1"
        .venv/bin/python -m pip install --quiet --disable-pip-version-check -r "$1"
        echo "$wanted" >".venv/$1.installed"
    fi
    PATH="$PWD/.venv/bin:$PATH"
}
