//! Standard input and Ctrl-C.

use std::collections::VecDeque;
use std::io::{self, IsTerminal, Read};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{Receiver, SyncSender, sync_channel};
use std::thread;

use fourfold_systems::text::LineEnds;

use crate::failure::Failure;
use crate::terminal_mode::KeyMode;

const CTRL_D: u8 = 4;
const BACKSPACE: u8 = 8;
const ESCAPE: u8 = 27;
const DELETE: u8 = 127;

/// What the reading thread has read, which is nothing at the end. Ctrl-C sends nothing too, to end a wait.
type Delivery = io::Result<Vec<u8>>;

/// Standard input as keys. It is not touched until a key is wanted, and waiting for one uses no processor time.
pub struct Keyboard {
    deliveries: Receiver<Delivery>,
    /// For the reading thread, until that starts.
    sender: Option<SyncSender<Delivery>>,
    keys: VecDeque<u8>,
    line_ends: LineEnds,
    ended: bool,
    error: Option<io::Error>,
    interrupted: Arc<AtomicBool>,
    mode: Option<KeyMode>,
}

impl Keyboard {
    pub fn new() -> Self {
        let (sender, deliveries) = sync_channel(1);
        let interrupted = Arc::new(AtomicBool::new(false));
        let (flag, waker) = (Arc::clone(&interrupted), sender.clone());
        // Without the handler, Ctrl-C still ends the program.
        let _ = ctrlc::set_handler(move || {
            flag.store(true, Ordering::SeqCst);
            let _ = waker.try_send(Ok(Vec::new()));
        });
        Self {
            deliveries,
            sender: Some(sender),
            keys: VecDeque::new(),
            line_ends: LineEnds::default(),
            ended: false,
            error: None,
            interrupted,
            mode: None,
        }
    }

    pub fn is_terminal() -> bool {
        io::stdin().is_terminal()
    }

    /// Has a terminal pass each key at once, and leave the echo to the guest. Says whether it does.
    pub fn take_single_keys(&mut self) -> bool {
        if self.mode.is_none() {
            self.mode = KeyMode::enter();
        }
        self.mode.is_some()
    }

    /// Fails after Ctrl-C, or if standard input could not be read.
    pub fn check(&mut self) -> Result<(), Failure> {
        if self.interrupted.load(Ordering::SeqCst) {
            return Err(Failure::Interrupted);
        }
        self.error
            .take()
            .map_or(Ok(()), |error| Err(Failure::Usage(format!("cannot read standard input: {error}"))))
    }

    /// Whether a key is there.
    pub fn has_key(&mut self) -> bool {
        self.fill(|deliveries| deliveries.try_recv().ok());
        !self.keys.is_empty()
    }

    /// The next key, or `None` at the end of the input and after Ctrl-C.
    pub fn wait_for_key(&mut self) -> Option<u8> {
        self.fill(|deliveries| deliveries.recv().ok());
        match self.keys.pop_front()? {
            CTRL_D if self.mode.is_some() => {
                self.ended = true;
                self.keys.clear();
                None
            }
            DELETE if self.mode.is_some() => Some(BACKSPACE),
            key => Some(key),
        }
    }

    /// The rest of the sequence that a terminal has sent for one key, if `first` starts one.
    pub fn rest_of_key(&mut self, first: u8) -> Vec<u8> {
        let length = match (first, self.keys.front()) {
            (ESCAPE, Some(b'[' | b'O')) => {
                self.keys.iter().skip(1).position(|&byte| byte >= b'@').map_or(0, |at| at + 2)
            }
            _ => 0,
        };
        self.keys.drain(..length).collect()
    }

    fn fill(&mut self, receive: impl Fn(&Receiver<Delivery>) -> Option<Delivery>) {
        if let Some(sender) = self.sender.take() {
            thread::spawn(move || read_all(&sender));
        }
        while self.keys.is_empty() && !self.ended && !self.interrupted.load(Ordering::SeqCst) {
            let Some(delivery) = receive(&self.deliveries) else { return };
            let bytes = delivery.unwrap_or_else(|error| {
                self.error = Some(error);
                Vec::new()
            });
            self.ended = bytes.is_empty();
            self.keys.extend(bytes.into_iter().filter_map(|byte| self.line_ends.key(byte)));
        }
    }
}

fn read_all(sender: &SyncSender<Delivery>) {
    let mut buffer = [0; 4096];
    loop {
        let delivery = match io::stdin().read(&mut buffer) {
            Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
            result => result.map(|length| buffer[..length].to_vec()),
        };
        let more = delivery.as_ref().is_ok_and(|bytes| !bytes.is_empty());
        if sender.send(delivery).is_err() || !more {
            return;
        }
    }
}
