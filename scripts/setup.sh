# shellcheck shell=bash
# Sourced by the other scripts: finds what this machine lacks, and installs it where it can.

# The Debian package for each thing that the game needs, then Fedora's and Arch's names for it.
declare -rA OTHER_NAMES=(
    [build-essential]="gcc-c++ base-devel"
    [pkg-config]="pkgconf-pkg-config pkgconf"
    [libasound2-dev]="alsa-lib-devel alsa-lib"
    [libudev-dev]="systemd-devel systemd-libs"
    [libwayland-dev]="wayland-devel wayland"
    [libxkbcommon-dev]="libxkbcommon-devel libxkbcommon"
    [libxkbcommon-x11-0]="libxkbcommon-x11 libxkbcommon-x11"
    [libx11-xcb1]="libX11-xcb libx11"
    [libxcursor1]="libXcursor libxcursor"
    [libxi6]="libXi libxi"
    [libvulkan1]="vulkan-loader vulkan-icd-loader"
    [mesa-vulkan-drivers]="mesa-vulkan-drivers vulkan-swrast"
    [xvfb]="xorg-x11-server-Xvfb xorg-server-xvfb"
    [xdotool]="xdotool xdotool"
    [xprintidle]="xprintidle xprintidle"
    [dbus-daemon]="dbus-daemon dbus"
    [ffmpeg]="ffmpeg-free ffmpeg"
    [imagemagick]="ImageMagick imagemagick"
    [shellcheck]="ShellCheck shellcheck"
    [clang]="clang clang"
    [nodejs]="nodejs nodejs"
    [npm]="npm npm"
    [chromium]="chromium chromium"
    [pulseaudio]="pulseaudio pulseaudio"
    [pulseaudio-utils]="pulseaudio-utils libpulse"
    [librsvg2-bin]="librsvg2-tools librsvg"
)
declare -ra GAME_PACKAGES=(
    build-essential pkg-config libasound2-dev libudev-dev libwayland-dev libxkbcommon-dev
    libxkbcommon-x11-0 libx11-xcb1 libxcursor1 libxi6 libvulkan1 mesa-vulkan-drivers
)

note() { printf '%s\n' "$*" >&2; }

has_command() { command -v "$1" >/dev/null; }

has_headers() { has_command pkg-config && pkg-config --exists "$1"; }

has_library() { [[ $(PATH="$PATH:/sbin:/usr/sbin" ldconfig -p 2>/dev/null) == *"$1"* ]]; }

is_present() {
    case $1 in
    build-essential) has_command c++ ;;
    libasound2-dev) has_headers alsa ;;
    libudev-dev) has_headers libudev ;;
    libwayland-dev) has_headers wayland-client ;;
    libxkbcommon-dev) has_headers xkbcommon ;;
    libxkbcommon-x11-0) has_library libxkbcommon-x11.so.0 ;;
    libx11-xcb1) has_library libX11-xcb.so.1 ;;
    libxcursor1) has_library libXcursor.so.1 ;;
    libxi6) has_library libXi.so.6 ;;
    libvulkan1) has_library libvulkan.so.1 ;;
    mesa-vulkan-drivers) compgen -G '/usr/share/vulkan/icd.d/*.json' >/dev/null || compgen -G '/etc/vulkan/icd.d/*.json' >/dev/null ;;
    imagemagick) has_command montage ;;
    xvfb) has_command Xvfb ;;
    nodejs) has_command node ;;
    chromium) [[ -n ${CHROMIUM:-} ]] || has_command chromium || has_command chromium-browser || has_command google-chrome ;;
    pulseaudio-utils) has_command parec ;;
    librsvg2-bin) has_command rsvg-convert ;;
    *) has_command "$1" ;;
    esac
}

# Installs the game's packages and any others that are named, if they are missing.
set_up() {
    find_rust
    install_missing "${GAME_PACKAGES[@]}" "$@"
}

find_rust() {
    PATH="$PATH:$HOME/.cargo/bin"
    if ! has_command cargo; then
        note "Rust is not installed; get it from https://rustup.rs and run this again."
        exit 1
    fi
}

# Installs those of the named Debian packages that are missing.
install_missing() {
    local -a missing=() as_root=()
    local package
    for package in "$@"; do
        is_present "$package" || missing+=("$package")
    done
    ((${#missing[@]})) || return 0

    if ! has_command apt-get; then
        note "These are missing; install them and run this again (Debian: Fedora, Arch):"
        for package in "${missing[@]}"; do
            note "  $package: ${OTHER_NAMES[$package]/ /, }"
        done
        exit 1
    fi
    if ((EUID != 0)); then
        as_root=(sudo)
        if ! has_command sudo; then
            note "Some packages are missing; as root, run: apt-get install ${missing[*]}"
            exit 1
        fi
    fi
    note "Installing ${missing[*]}"
    # One unreachable source fails the update, though the packages may well be there.
    "${as_root[@]}" apt-get update -qq >&2 || true
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2
}
