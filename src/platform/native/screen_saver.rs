//! Holds off the screen saver, which takes no notice of a pad.
//!
//! Each way of asking has a thread of its own, so a service that is slow to answer holds up neither
//! a frame nor the other way. A system that has no such service is no error.

use std::{
    sync::mpsc::{self, Receiver, Sender},
    thread,
};

use bevy::prelude::*;

use crate::platform::KeepAwake;

const APPLICATION: &str = "Nightlane";
const REASON: &str = "A drive or a replay is running";

pub fn plugin(app: &mut App) {
    let threads = system::WAYS.map(|way| {
        let (sender, wishes) = mpsc::channel();
        thread::spawn(move || way(wishes));
        sender
    });
    let tell_threads = move |wanted: Res<KeepAwake>| tell(&threads, wanted.0);
    app.add_systems(Last, tell_threads.run_if(resource_exists_and_changed::<KeepAwake>));
}

fn tell(threads: &[Sender<bool>], wanted: bool) {
    for thread in threads {
        thread.send(wanted).ok();
    }
}

/// Keeps what `acquire` returns for as long as the screen should stay awake.
fn hold_while_wanted<Hold>(wishes: Receiver<bool>, acquire: impl Fn() -> Option<Hold>) {
    let mut hold = None;
    while let Ok(wish) = wishes.recv() {
        // If the service was slow, only the newest wish matters.
        let wanted = wishes.try_iter().last().unwrap_or(wish);
        hold = if wanted { hold.or_else(&acquire) } else { None };
    }
}

#[cfg(target_os = "linux")]
mod system {
    use std::{sync::mpsc::RecvTimeoutError, time::Duration};

    use serde::Serialize;
    use x11rb::protocol::xproto::{ConnectionExt, ScreenSaver};
    use zbus::{
        blocking::{Connection, connection},
        zvariant::DynamicType,
    };

    use super::{APPLICATION, REASON, Receiver, hold_while_wanted};
    use crate::platform::native::desktop;

    pub(super) const WAYS: [fn(Receiver<bool>); 2] = [ask_the_desktop, keep_x11_busy];

    const SERVICE: &str = "org.freedesktop.ScreenSaver";
    const PATH: &str = "/org/freedesktop/ScreenSaver";
    /// The service is given this long to answer.
    const PATIENCE: Duration = Duration::from_secs(5);
    /// X11 counts its delay in whole seconds, so this beats the shortest one.
    const RESET_EVERY: Duration = Duration::from_millis(500);

    /// GNOME, KDE and most other desktops have this service, under both X11 and Wayland.
    fn ask_the_desktop(wishes: Receiver<bool>) {
        hold_while_wanted(wishes, || Inhibition::ask().ok());
    }

    /// The `keepawake` crate does the same, but panics if the service has gone when it lets go.
    struct Inhibition {
        bus: Connection,
        cookie: u32,
    }

    impl Inhibition {
        fn ask() -> zbus::Result<Inhibition> {
            let bus = connection::Builder::session()?.method_timeout(PATIENCE).build()?;
            let cookie = call(&bus, "Inhibit", &(APPLICATION, REASON))?.body().deserialize()?;
            Ok(Inhibition { bus, cookie })
        }
    }

    impl Drop for Inhibition {
        fn drop(&mut self) {
            call(&self.bus, "UnInhibit", &self.cookie).ok();
        }
    }

    fn call(
        bus: &Connection,
        method: &str,
        body: &(impl Serialize + DynamicType),
    ) -> zbus::Result<zbus::Message> {
        bus.call_method(Some(SERVICE), PATH, Some(SERVICE), method, body)
    }

    /// With no desktop, the X server blanks the screen itself. A reset counts as a key press.
    fn keep_x11_busy(wishes: Receiver<bool>) {
        // Under Wayland, connecting could start an X server that nothing needs.
        if desktop::is_wayland() {
            return;
        }
        let Ok((display, _)) = x11rb::connect(None) else { return };
        while let Ok(mut wanted) = wishes.recv() {
            while wanted {
                if let Ok(request) = display.force_screen_saver(ScreenSaver::RESET) {
                    request.check().ok();
                }
                match wishes.recv_timeout(RESET_EVERY) {
                    Ok(wish) => wanted = wish,
                    Err(RecvTimeoutError::Timeout) => {}
                    Err(RecvTimeoutError::Disconnected) => return,
                }
            }
        }
    }
}

#[cfg(any(target_os = "macos", windows))]
mod system {
    use super::{APPLICATION, REASON, Receiver, hold_while_wanted};

    pub(super) const WAYS: [fn(Receiver<bool>); 1] = [ask_the_system];

    /// Windows ties the request to a thread, so one thread both makes it and ends it.
    fn ask_the_system(wishes: Receiver<bool>) {
        hold_while_wanted(wishes, || {
            let mut request = keepawake::Builder::default();
            request.display(true).idle(true).app_name(APPLICATION).reason(REASON).create().ok()
        });
    }
}

#[cfg(not(any(target_os = "linux", target_os = "macos", windows)))]
mod system {
    pub(super) const WAYS: [fn(super::Receiver<bool>); 0] = [];
}
