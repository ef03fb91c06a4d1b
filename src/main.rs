// Without this, Windows opens a console behind the game.
#![windows_subsystem = "windows"]

/// glibc's allocator would keep the tens of megabytes that each piece of music needs for a moment.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    nightlane::main()
}
