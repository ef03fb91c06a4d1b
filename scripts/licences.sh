# shellcheck shell=bash
# Sourced by the scripts that make something to give to others.

# Prints the licences of the crates and the typeface in a build. The arguments go to `cargo tree`.
third_party_licences() {
    local crate release licence source
    cargo tree --locked --edges normal --prefix none --format '{p} {l}' "$@" | grep -v '^nightlane' |
        sed 's/ (\*)$//; s/ (proc-macro)//' | sort -u | while read -r crate release licence; do
        printf '\n==== %s %s: %s\n\n' "$crate" "$release" "$licence"
        for source in "${CARGO_HOME:-$HOME/.cargo}"/registry/src/*/"$crate-${release#v}"; do
            # At any depth, for the C that some of them carry.
            find "$source" -type f -regex '.*/\(LICEN[CS]E\|COPYING\|OFL\)[^/]*' -exec cat {} +
            # meshoptimizer's is only at the foot of its header.
            find "$source" -name meshoptimizer.h -exec sed -n '/^ \* Copyright (c)/,$p' {} +
        done
    done
}
