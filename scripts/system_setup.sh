#!/bin/sh
# What pip cannot install. Usage: system_setup.sh venv FOLDER | browser | nginx
set -eu

has() { command -v "$1" >/dev/null 2>&1; }

as_root() {
    if [ "$(id -u)" = 0 ]; then "$@"
    elif has sudo && [ -t 0 ]; then sudo "$@"
    elif has sudo; then sudo -n "$@"
    else return 1
    fi
}

apt_install() {
    has apt-get || return 1
    echo "Installing $* with apt-get."
    # One unreachable source fails the update, yet the others may hold the packages.
    as_root apt-get update -qq || true
    as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@"
}

# The versions that every dependency has wheels for.
SUPPORTED='import platform, sys
newest = (3, 13) if (sys.platform, platform.machine()) == ("darwin", "x86_64") else (3, 14)
sys.exit(not (3, 11) <= sys.version_info[:2] <= newest)'

find_python() {
    for candidate in ${PYTHON:-python3 python3.14 python3.13 python3.12 python3.11 python}; do
        if "$candidate" -c "$SUPPORTED" 2>/dev/null; then
            echo "$candidate"
            return
        fi
    done
    return 1
}

create_venv() {
    if ! python=$(find_python); then
        echo "Surto needs Python 3.11 to 3.14, or to 3.13 on an Intel Mac." >&2
        echo "Install one, or name it: make run PYTHON=/path/to/python" >&2
        exit 1
    fi
    # Debian and Ubuntu ship Python without the part that makes environments.
    if ! "$python" -c 'import ensurepip' 2>/dev/null; then
        package=$("$python" -c 'import sys; print("python%d.%d-venv" % sys.version_info[:2])')
        apt_install "$package" || { echo "Install the package $package, then run this again." >&2; exit 1; }
    fi
    "$python" -m venv "$1"
}

has_browser() {
    has chromedriver || return 1
    has chromium || has chromium-browser || has google-chrome || [ -d "/Applications/Google Chrome.app" ]
}

install_browser() {
    if has apt-get; then
        # The tests are quicker in the headless shell, where there is one.
        apt_install chromium chromium-driver chromium-headless-shell || apt_install chromium chromium-driver ||
            apt_install chromium-browser chromium-chromedriver
    elif has dnf; then as_root dnf install -y chromium chromedriver
    elif has pacman; then as_root pacman -S --needed --noconfirm chromium
    elif has brew; then
        [ -d "/Applications/Google Chrome.app" ] || brew install --cask google-chrome
        brew install --cask chromedriver
    fi
}

ensure_browser() {
    has_browser || install_browser || true
    has_browser && return
    echo "The browser tests need Chrome or Chromium, and its chromedriver on PATH." >&2
    echo "On Debian: sudo apt-get install chromium chromium-driver" >&2
    exit 1
}

# Only one test needs it, and that says so if it is missing.
ensure_nginx() {
    has nginx || [ -x /usr/sbin/nginx ] || apt_install nginx-light || echo "Without nginx, its test is skipped." >&2
}

case "${1:-}" in
    venv) create_venv "$2" ;;
    browser) ensure_browser ;;
    nginx) ensure_nginx ;;
    *) echo "Usage: $0 venv FOLDER | browser | nginx" >&2; exit 2 ;;
esac
