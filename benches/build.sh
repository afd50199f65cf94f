#!/usr/bin/env bash
# What a dependency adds to a clean release build, to a rebuild after the program has changed, and to
# the stripped binary. Each program parses its first argument, sets the key in its second, and prints
# what it reads back there. Two of them also derive `Deserialize`, and so compile the parser that
# `thiserror`'s macro needs anyway.
#
# To measure another checkout of dottie, pass its folder.
set -euo pipefail
dottie=$(cd "${1:-$(dirname "$0")/..}" && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

program() {
    mkdir -p "$work/$1/src"
    cat >"$work/$1/Cargo.toml" <<TOML
[package]
name = "program"
edition = "2024"

[dependencies]
serde_json = "1"
$2

[profile.release]
strip = true
TOML
    cat >"$work/$1/src/main.rs" <<RUST
fn main() -> Result<(), Box<dyn std::error::Error>> {
    let args = Vec::from_iter(std::env::args());
    let (mut doc, key): (serde_json::Value, _) = (args[1].parse()?, &args[2]);
    $3
    Ok(println!("{}", found.ok_or("absent")?))
}
RUST
    cargo fetch --quiet --manifest-path "$work/$1/Cargo.toml"
    names+=("$1")
}

program serde_json '' \
    '*doc.pointer_mut(key).ok_or("absent")? = 1.into();
    let found = doc.pointer(key);'
program jsonptr 'jsonptr = "0.8"' \
    'let key = jsonptr::Pointer::parse(key)?;
    key.assign(&mut doc, 1)?;
    let found = key.resolve(&doc).ok();'
program figment 'figment = { version = "0.10", features = ["json", "env"] }' \
    'let layers = figment::Figment::from(figment::providers::Serialized::defaults(doc.take()));
    let found = layers.merge((key, 1)).extract_inner::<serde_json::Value>(key).ok();'
program dottie "dottie = { path = \"$dottie\" }" \
    'dottie::set(&mut doc, key, 1)?;
    let found = dottie::get(&doc, key);'
program lightest "dottie = { path = \"$dottie\", default-features = false, features = [\"std\"] }" \
    'dottie::set(&mut doc, key, 1)?;
    let found = dottie::get(&doc, key);'
program overrides "dottie = { path = \"$dottie\" }" \
    'let key = dottie::resolve_key(&doc, key)?;
    dottie::apply_overrides(&mut doc, [dottie::Override::new(&key.to_string(), "1")?])?;
    let found = dottie::get(&doc, &key);'

serde='serde = { version = "1", features = ["derive"] }'
derive='#[derive(serde::Deserialize)]
    struct Limits { max: u32 }
    let max = <Limits as serde::Deserialize>::deserialize(&doc)?.max;'
program derive "$serde" \
    "$derive"'
    *doc.pointer_mut(key).ok_or("absent")? = max.into();
    let found = doc.pointer(key);'
program derive+dottie "$serde
dottie = { path = \"$dottie\" }" \
    "$derive"'
    dottie::set(&mut doc, key, max)?;
    let found = dottie::get(&doc, key);'

seconds_to_build() {
    local TIMEFORMAT=%R
    { time cargo build --quiet --release --offline --target-dir target 2>&3; } 3>&2 2>&1
}

for round in 1 2 3 4 5; do
    for name in "${names[@]}"; do
        cd "$work/$name"
        rm -rf target
        clean=$(seconds_to_build)
        touch src/main.rs
        rebuild=$(seconds_to_build)
        echo "$round $name $clean $rebuild $(wc -c <target/release/program)"
    done
done | awk '$2 == "serde_json" || $2 == "derive" { base = $2; clean = $3; rebuild = $4; bytes = $5 }
    { printf "%d %-13s beside %-10s  clean %5.1f s, %.2f times;  rebuild %4.2f s, %.2f times;  %4.0f kB more\n",
        $1, $2, base, $3, $3 / clean, $4, $4 / rebuild, ($5 - bytes) / 1000 }'
