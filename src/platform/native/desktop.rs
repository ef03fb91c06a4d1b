//! What differs between Linux, macOS and Windows when a window is opened.

use std::{
    env::consts::OS,
    panic::{self, AssertUnwindSafe},
};

use crate::failure::Failure;

const NO_DISPLAY: &str = "there is no display to open a window on; run this in a desktop session, or use `drive`, `verify` or `shot`, which need none";

pub fn check_for_display() -> Result<(), Failure> {
    if OS == "linux" && !is_wayland() && !is_set("DISPLAY") {
        return Err(Failure::new(NO_DISPLAY));
    }
    Ok(())
}

/// Runs `connect`, in which Bevy makes the one attempt to reach the display that winit allows.
/// Bevy panics if that fails, and this turns the panic into a sentence.
pub fn catch_dead_display(connect: impl FnOnce()) -> Result<(), Failure> {
    const SYMPTOM: &str = "event loop";
    let usual = panic::take_hook();
    panic::set_hook(Box::new(move |panic| {
        if !panic.payload_as_str().is_some_and(|message| message.contains(SYMPTOM)) {
            usual(panic);
        }
    }));
    panic::catch_unwind(AssertUnwindSafe(connect)).map_err(|panic| {
        match panic.downcast_ref::<String>() {
            Some(message) if message.contains(SYMPTOM) => Failure::new(NO_DISPLAY),
            _ => panic::resume_unwind(panic),
        }
    })
}

/// Asks for an adapter before Bevy does, because Bevy panics when there is none.
pub fn check_for_graphics() -> Result<(), Failure> {
    let instance =
        wgpu::Instance::new(wgpu::InstanceDescriptor::new_without_display_handle_from_env());
    let found = bevy::tasks::block_on(instance.request_adapter(&Default::default()));
    found.map(drop).map_err(|_| {
        Failure::new(format_args!("no graphics adapter was found; {}", driver_advice(OS)))
    })
}

fn driver_advice(system: &str) -> &'static str {
    match system {
        "macos" => "the game needs a Mac that supports Metal",
        "windows" => "update the graphics driver to one with DirectX 12 or Vulkan",
        _ => {
            "install a Vulkan driver (mesa-vulkan-drivers on Debian and Ubuntu, which works even without a GPU)"
        }
    }
}

/// On Windows the program has no console of its own, so that none opens behind the game. This
/// borrows the console that it was started from, and says whether its messages can be read.
pub fn attach_console() -> bool {
    #[cfg(windows)]
    return winsafe::AttachConsole(winsafe::PidParent::Parent).is_ok();
    #[cfg(not(windows))]
    true
}

/// Tells of a failure in a box of the system's own, for a player who has no console to read.
pub fn show_failure(failure: &Failure) {
    rfd::MessageDialog::new()
        .set_level(rfd::MessageLevel::Error)
        .set_title("Nightlane")
        .set_description(format!("Nightlane has to stop: {failure}."))
        .show();
}

pub(super) fn is_wayland() -> bool {
    OS == "linux" && ["WAYLAND_DISPLAY", "WAYLAND_SOCKET"].into_iter().any(is_set)
}

fn is_set(variable: &str) -> bool {
    std::env::var_os(variable).is_some_and(|value| !value.is_empty())
}

#[cfg(test)]
mod tests {
    use super::driver_advice;

    #[test]
    fn each_system_is_told_of_its_own_driver() {
        let advice = ["linux", "macos", "windows"].map(driver_advice);
        assert_eq!(advice.map(|words| words.contains("mesa")), [true, false, false]);
        assert!(advice[1].contains("Metal") && advice[2].contains("DirectX 12"));
    }
}
