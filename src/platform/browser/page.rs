//! The page around the game, which is written in `assets/web`. Its `Page` interface says what each
//! method does. None of them waits or throws.

use std::cell::OnceCell;

use wasm_bindgen::prelude::*;

thread_local! {
    static PAGE: OnceCell<Page> = const { OnceCell::new() };
}

pub fn page() -> Page {
    PAGE.with(|page| page.get().cloned()).expect("the page is installed before the game starts")
}

impl Page {
    pub fn install(self) {
        PAGE.with(|page| _ = page.set(self));
    }
}

#[wasm_bindgen]
extern "C" {
    #[derive(Clone)]
    #[wasm_bindgen(typescript_type = "object")]
    pub type Page;

    // Storage. Times are milliseconds since 1970.
    #[wasm_bindgen(method)]
    pub fn list(this: &Page, folder: &str) -> Vec<String>;
    #[wasm_bindgen(method)]
    pub fn read(this: &Page, path: &str) -> Option<Vec<u8>>;
    #[wasm_bindgen(method)]
    pub fn modified(this: &Page, path: &str) -> Option<f64>;
    #[wasm_bindgen(method)]
    pub fn write(this: &Page, path: &str, bytes: &[u8], modified: f64);
    #[wasm_bindgen(method)]
    pub fn create(this: &Page, path: &str, bytes: &[u8], modified: f64) -> bool;
    #[wasm_bindgen(method)]
    pub fn remove(this: &Page, path: &str);
    #[wasm_bindgen(method)]
    pub fn tab(this: &Page) -> String;
    #[wasm_bindgen(method, js_name = isTabOpen)]
    pub fn is_tab_open(this: &Page, tab: &str) -> bool;

    // Files and text.
    #[wasm_bindgen(method)]
    pub fn download(this: &Page, name: &str, bytes: &[u8]);
    #[wasm_bindgen(method, js_name = pickFile)]
    pub fn pick_file(this: &Page);
    #[wasm_bindgen(method)]
    pub fn copy(this: &Page, text: &str);
    #[wasm_bindgen(method, js_name = requestPaste)]
    pub fn request_paste(this: &Page);
    #[wasm_bindgen(method)]
    pub fn address(this: &Page) -> String;
    #[wasm_bindgen(method)]
    pub fn fragment(this: &Page) -> String;
    #[wasm_bindgen(method, js_name = showField)]
    pub fn show_field(
        this: &Page,
        text: &str,
        most_letters: usize,
        x: f32,
        y: f32,
        width: f32,
        height: f32,
    );
    #[wasm_bindgen(method, js_name = hideField)]
    pub fn hide_field(this: &Page);

    // The view.
    #[wasm_bindgen(method, js_name = safeArea)]
    pub fn safe_area(this: &Page) -> Vec<f32>;
    #[wasm_bindgen(method, js_name = isTouchFirst)]
    pub fn is_touch_first(this: &Page) -> bool;
    #[wasm_bindgen(method, js_name = isAttended)]
    pub fn is_attended(this: &Page) -> bool;
    #[wasm_bindgen(method, js_name = toggleFullScreen)]
    pub fn toggle_full_screen(this: &Page);
    #[wasm_bindgen(method, js_name = keepAwake)]
    pub fn keep_awake(this: &Page, on: bool);
    #[wasm_bindgen(method)]
    pub fn rumble(this: &Page, strong: f32, weak: f32, milliseconds: f32);
    #[wasm_bindgen(method)]
    pub fn ready(this: &Page);
    #[wasm_bindgen(method)]
    pub fn fail(this: &Page, sentence: &str);
    #[wasm_bindgen(method)]
    pub fn describe(this: &Page, phase: &str, text: &str);
    #[wasm_bindgen(method)]
    pub fn announce(this: &Page, text: &str);

    // Sound.
    #[wasm_bindgen(method, js_name = hasSound)]
    pub fn has_sound(this: &Page) -> bool;
    #[wasm_bindgen(method)]
    pub fn hear(this: &Page, order: &[u8]);
    #[wasm_bindgen(method, js_name = playMusic)]
    pub fn play_music(this: &Page, tune: &[u8], crossfade_seconds: f32);
    #[wasm_bindgen(method, js_name = setLayers)]
    pub fn set_layers(this: &Page, decibels: &[f32], swell_seconds: f32);
    #[wasm_bindgen(method, js_name = playCue)]
    pub fn play_cue(this: &Page, index: usize, semitones: f64, decibels: f32);
}
