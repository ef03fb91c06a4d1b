# shellcheck shell=bash
# Sourced after setup.sh by the scripts that build for a browser. They run at the checkout's top.

declare -r WASM=wasm32-unknown-unknown
declare -r TOOLS=${XDG_CACHE_HOME:-$HOME/.cache}/nightlane/tools
# The page's tools and tests are compiled to this folder, from where they can find their packages.
declare -r NODE_CACHE=node_modules/.cache/nightlane
# conda-forge has no wasm32 library for the oldest Rust that the game supports.
declare -r CONDA_RUST=1.96.0

refuse() {
    note "$*"
    exit 1
}

# The browser's build may have another compiler, so it has a target folder of its own.
browser_target() { realpath -m "${CARGO_TARGET_DIR:-target}/browser"; }

# Installs Node and the page's packages. The argument is the oldest Node that will do.
set_up_node() {
    install_missing nodejs npm
    local version
    version=$(node --print process.versions.node)
    printf '%s\n' "$1" "$version" | sort --version-sort --check=quiet ||
        refuse "This needs Node $1 or later, and this machine has $version; see https://nodejs.org."
    if ! cmp --silent package-lock.json "$NODE_CACHE/installed.json"; then
        npm ci --ignore-scripts --no-audit --no-fund --loglevel=error >&2
        install -D -m 644 package-lock.json "$NODE_CACHE/installed.json"
    fi
}

# Compiles TypeScript files for Node, into the folder that is named first.
compile_for_node() {
    local folder=$NODE_CACHE/$1
    shift
    rm -rf "$folder"
    node_modules/.bin/esbuild "$@" --bundle --platform=node --format=esm --packages=external \
        --sourcemap=inline --log-level=warning --outdir="$folder" --out-extension:.js=.mjs
}

has_wasm_library() { [[ -d $("$1" --print target-libdir --target "$WASM" 2>/dev/null) ]]; }

# Finds a Rust that can build for wasm32, and sets `wasm_path` to a PATH that has it first.
set_up_wasm() {
    find_rust
    install_missing build-essential clang
    wasm_path=$PATH
    has_wasm_library rustc && return
    if ! has_wasm_library "$TOOLS/rust/bin/rustc"; then
        has_command rustup && rustup target add "$WASM" >&2 && return
        has_command micromamba ||
            refuse "Rust's $WASM target is missing, and neither rustup nor micromamba could install it."
        note "Installing Rust $CONDA_RUST with its $WASM target in $TOOLS/rust"
        micromamba create --yes --quiet --prefix "$TOOLS/rust" --channel conda-forge \
            "rust=$CONDA_RUST" "rust-std-$WASM=$CONDA_RUST" >&2
    fi
    wasm_path=$TOOLS/rust/bin:$PATH
}

# Every crate keeps its bitcode, so a quick build and a release share all but their last step.
wasm_cargo() {
    PATH=$wasm_path CARGO_TARGET_DIR=$(browser_target) \
        CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS="-C embed-bitcode=yes" \
        CC_wasm32_unknown_unknown=clang AR_wasm32_unknown_unknown=ar cargo "$@"
}

# The program must have the very version of the crate that the game is built with.
set_up_wasm_bindgen() {
    local version scratch status=0
    version=$(sed -n '/^name = "wasm-bindgen"$/{n;s/version = "\(.*\)"/\1/p}' Cargo.lock)
    PATH=$TOOLS/bin:$PATH
    [[ $(wasm-bindgen --version 2>/dev/null) == "wasm-bindgen $version" ]] && return
    note "Installing wasm-bindgen $version in $TOOLS"
    scratch=$(mktemp -d)
    # Unoptimised, it builds in a fraction of the time. Its own lock file names versions that a
    # registry's mirror may lack.
    CARGO_TARGET_DIR=$scratch cargo install --debug --force --root "$TOOLS" --bin wasm-bindgen \
        --version "$version" wasm-bindgen-cli >&2 || status=$?
    rm -r "$scratch"
    return "$status"
}
