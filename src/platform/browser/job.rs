//! Work that would hold up a frame runs in short slices between the frames.
//!
//! A page that any host can serve has no threads. Bevy's own tasks would all run at once, at the end
//! of the frame that spawned them.

use std::{
    cell::RefCell,
    collections::VecDeque,
    sync::{Arc, Mutex},
    task::{Context, Poll, Waker},
    time::Duration,
};

use bevy::platform::time::Instant;
use wasm_bindgen::prelude::*;

/// After this long the browser gets a turn, in which it can draw a frame or take a key.
const SLICE: Duration = Duration::from_millis(4);

/// It does one step of a job's work, and gives whether there is more to do.
type Step = Box<dyn FnMut() -> bool>;

thread_local! {
    static WAITING: RefCell<VecDeque<Step>> = RefCell::default();
    /// A message to this port starts a slice. A timer would wait 4 ms between one and the next.
    static ALARM: MessagePort = {
        let channel = MessageChannel::new();
        channel.port1().set_onmessage(&Closure::<dyn Fn()>::new(work).into_js_value());
        channel.port2()
    };
}

#[wasm_bindgen]
extern "C" {
    type MessageChannel;
    #[wasm_bindgen(constructor)]
    fn new() -> MessageChannel;
    #[wasm_bindgen(method, getter)]
    fn port1(this: &MessageChannel) -> MessagePort;
    #[wasm_bindgen(method, getter)]
    fn port2(this: &MessageChannel) -> MessagePort;

    type MessagePort;
    #[wasm_bindgen(method, setter)]
    fn set_onmessage(this: &MessagePort, handler: &JsValue);
    #[wasm_bindgen(method, js_name = postMessage)]
    fn post_message(this: &MessagePort, message: u8);
}

/// Dropping a job calls its work off.
pub struct Job<T>(Arc<Mutex<Poll<Option<T>>>>);

impl<T: Send + 'static> Job<T> {
    /// The work must pause every few milliseconds, and must wait for nothing else.
    pub fn start(work: impl Future<Output = T> + Send + 'static) -> Job<T> {
        let job = Job(Arc::new(Mutex::new(Poll::Pending)));
        let (owner, mut work) = (Arc::downgrade(&job.0), Box::pin(work));
        let step = move || {
            let Some(result) = owner.upgrade() else { return false };
            let progress = work.as_mut().poll(&mut Context::from_waker(Waker::noop()));
            let has_more = progress.is_pending();
            if let Ok(mut result) = result.lock() {
                *result = progress.map(Some);
            }
            has_more
        };
        if WAITING.with_borrow(VecDeque::is_empty) {
            ask_for_slice();
        }
        WAITING.with_borrow_mut(|waiting| waiting.push_back(Box::new(step)));
        job
    }

    pub fn is_finished(&self) -> bool {
        self.0.lock().is_ok_and(|result| result.is_ready())
    }

    /// Gives the result once, when the work is done.
    pub fn take(&mut self) -> Option<T> {
        match &mut *self.0.lock().ok()? {
            Poll::Ready(result) => result.take(),
            Poll::Pending => None,
        }
    }
}

fn ask_for_slice() {
    ALARM.with(|alarm| alarm.post_message(0));
}

/// The jobs take steps by turns, so that a long one holds up no short one.
fn work() {
    let began = Instant::now();
    while let Some(mut step) = WAITING.with_borrow_mut(VecDeque::pop_front) {
        if step() {
            WAITING.with_borrow_mut(|waiting| waiting.push_back(step));
        }
        if began.elapsed() >= SLICE && !WAITING.with_borrow(VecDeque::is_empty) {
            return ask_for_slice();
        }
    }
}
