//! The host Forth's terminal and clocks, which the worker supplies in `web/src/host/driver.ts`.

use std::time::Duration;

use fourfold_forth::{Environment, Interrupt, Purpose, Terminal};
use wasm_bindgen::prelude::wasm_bindgen;

#[wasm_bindgen]
extern "C" {
    /// The worker's side of the terminal. A method gives `false` or nothing when the user has interrupted.
    #[derive(Clone)]
    pub type Console;

    #[wasm_bindgen(method, js_name = print)]
    fn show(this: &Console, bytes: &[u8]) -> bool;

    #[wasm_bindgen(method, js_name = waitForKey)]
    fn wait_for_key(this: &Console) -> Option<String>;

    #[wasm_bindgen(method, js_name = waitForLine)]
    fn wait_for_line(this: &Console) -> Option<String>;

    #[wasm_bindgen(method, js_name = hasKey)]
    fn is_key_waiting(this: &Console) -> bool;

    #[wasm_bindgen(method, js_name = mayGoOn)]
    fn may_go_on(this: &Console) -> bool;

    #[wasm_bindgen(method, js_name = sleep)]
    fn pause(this: &Console, milliseconds: f64);

    #[wasm_bindgen(method, js_name = timeAndDate)]
    fn local_time(this: &Console) -> Vec<i32>;

    #[wasm_bindgen(method, js_name = millisecondsSince1970)]
    fn universal_time(this: &Console) -> f64;

    #[wasm_bindgen(method, js_name = millisecondsBusy)]
    fn busy_time(this: &Console) -> f64;
}

fn duration(milliseconds: f64) -> Duration {
    Duration::try_from_secs_f64(milliseconds / 1e3).unwrap_or_default()
}

impl Terminal for Console {
    fn print(&mut self, bytes: &[u8]) -> Result<(), Interrupt> {
        self.show(bytes).then_some(()).ok_or(Interrupt)
    }

    fn key(&mut self) -> Result<Vec<u8>, Interrupt> {
        self.wait_for_key().map(Vec::from).ok_or(Interrupt)
    }

    fn has_key(&mut self) -> Result<bool, Interrupt> {
        self.poll().map(|()| self.is_key_waiting())
    }

    fn line(&mut self, _purpose: Purpose) -> Result<Vec<u8>, Interrupt> {
        self.wait_for_line().map(|line| Vec::from(line + "\n")).ok_or(Interrupt)
    }

    fn poll(&mut self) -> Result<(), Interrupt> {
        self.may_go_on().then_some(()).ok_or(Interrupt)
    }
}

impl Environment for Console {
    fn now(&self) -> Duration {
        duration(self.universal_time())
    }

    fn time_and_date(&self) -> [i64; 6] {
        <[i32; 6]>::try_from(self.local_time()).unwrap_or_default().map(i64::from)
    }

    fn processor_time(&self) -> Duration {
        duration(self.busy_time())
    }

    fn sleep(&mut self, time: Duration) {
        self.pause(time.as_secs_f64() * 1e3);
    }
}
