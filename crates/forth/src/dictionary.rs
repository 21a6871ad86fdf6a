//! Headers, word lists and the search order.

use std::collections::HashMap;

use crate::Cell;
use crate::code::Op;
use crate::throw::{DICTIONARY_OVERFLOW, INVALID_ADDRESS, INVALID_NUMBER, NAME_TOO_LONG, Outcome};

/// The length of the longest name.
const NAME_SIZE: usize = 255;
/// The most words, and the most word lists.
const CAPACITY: usize = 1 << 20;
/// Tokens lie far from addresses and everyday numbers, so that executing one of those throws.
const FIRST_TOKEN: Cell = 0x7E << 32;
const FIRST_LIST: Cell = 0x7D << 32;

/// The most word lists in the search order.
pub const ORDER_SIZE: usize = 32;
/// The identifier of `FORTH-WORDLIST`.
pub const FORTH_LIST: Cell = FIRST_LIST;

/// An execution token.
pub type Token = Cell;

#[derive(Clone, Copy)]
pub struct Word {
    pub action: Op,
    pub immediate: bool,
    pub compile_only: bool,
}

impl Word {
    pub const fn new(action: Op) -> Self {
        Self { action, immediate: false, compile_only: false }
    }
}

/// A name and the word list that is to hold it.
pub struct Name {
    key: Box<[u8]>,
    list: usize,
}

/// A name that was made visible, and what it meant before, so that a marker can undo that.
struct Revealed {
    name: Name,
    shadowed: Option<Token>,
}

/// What it takes to put the dictionary back as it was.
pub struct Checkpoint {
    words: usize,
    lists: usize,
    revealed: usize,
    order: Vec<Cell>,
    current: Cell,
    latest: Token,
}

pub struct Dictionary {
    words: Vec<Word>,
    /// Keyed by the name in upper case.
    lists: Vec<HashMap<Box<[u8]>, Token>>,
    revealed: Vec<Revealed>,
    /// The search order, with the list that is searched first at the end.
    pub order: Vec<Cell>,
    /// The compilation word list.
    pub current: Cell,
    /// The word that `IMMEDIATE` and `DOES>` change.
    pub latest: Token,
    /// The colon definition in progress, and the name that `;` will give it.
    pub unfinished: Option<(Token, Option<Name>)>,
}

impl Dictionary {
    pub fn new() -> Self {
        Self {
            words: Vec::new(),
            lists: vec![HashMap::new()],
            revealed: Vec::new(),
            order: vec![FORTH_LIST],
            current: FORTH_LIST,
            latest: 0,
            unfinished: None,
        }
    }

    #[inline]
    pub fn word(&self, token: Token) -> Outcome<Word> {
        Ok(self.words[index(token, FIRST_TOKEN, self.words.len()).ok_or(INVALID_ADDRESS)?])
    }

    pub fn latest_mut(&mut self) -> Outcome<&mut Word> {
        let index = index(self.latest, FIRST_TOKEN, self.words.len()).ok_or(INVALID_ADDRESS)?;
        Ok(&mut self.words[index])
    }

    /// Adds a word that has no name yet.
    pub fn add(&mut self, word: Word) -> Outcome<Token> {
        if self.words.len() == CAPACITY {
            return Err(DICTIONARY_OVERFLOW);
        }
        self.latest = FIRST_TOKEN + self.words.len() as Cell;
        self.words.push(word);
        Ok(self.latest)
    }

    /// Prepares a name for the compilation word list.
    pub fn name(&self, text: &[u8]) -> Outcome<Name> {
        if text.len() > NAME_SIZE {
            return Err(NAME_TOO_LONG);
        }
        Ok(Name { key: text.to_ascii_uppercase().into(), list: self.list_index(self.current)? })
    }

    /// Lets a word be found.
    pub fn reveal(&mut self, name: Name, token: Token) {
        let shadowed = self.lists[name.list].insert(name.key.clone(), token);
        self.revealed.push(Revealed { name, shadowed });
    }

    /// Adds a word that can be found at once.
    pub fn define(&mut self, name: Name, word: Word) -> Outcome {
        let token = self.add(word)?;
        self.reveal(name, token);
        Ok(())
    }

    pub fn add_list(&mut self) -> Outcome<Cell> {
        if self.lists.len() == CAPACITY {
            return Err(DICTIONARY_OVERFLOW);
        }
        self.lists.push(HashMap::new());
        Ok(FIRST_LIST + self.lists.len() as Cell - 1)
    }

    /// The number of a word list, counting from `FORTH-WORDLIST`. Throws if `list` identifies none.
    pub fn list_index(&self, list: Cell) -> Outcome<usize> {
        index(list, FIRST_LIST, self.lists.len()).ok_or(INVALID_NUMBER)
    }

    /// Looks for a name in the search order.
    pub fn find(&self, name: &[u8]) -> Option<Token> {
        self.find_in(&self.order, name)
    }

    /// Looks for a name in `lists`, from the last to the first.
    pub fn find_in(&self, lists: &[Cell], name: &[u8]) -> Option<Token> {
        let mut buffer = [0; NAME_SIZE];
        let key = buffer.get_mut(..name.len())?;
        key.copy_from_slice(name);
        key.make_ascii_uppercase();
        lists.iter().rev().find_map(|&list| self.lists[self.list_index(list).ok()?].get(&*key).copied())
    }

    pub fn checkpoint(&self) -> Checkpoint {
        Checkpoint {
            words: self.words.len(),
            lists: self.lists.len(),
            revealed: self.revealed.len(),
            order: self.order.clone(),
            current: self.current,
            latest: self.latest,
        }
    }

    /// Forgets all that came after `checkpoint`. Later checkpoints must not be used again.
    pub fn roll_back(&mut self, checkpoint: Checkpoint) {
        for Revealed { name, shadowed } in self.revealed.drain(checkpoint.revealed..).rev() {
            match shadowed {
                Some(token) => self.lists[name.list].insert(name.key, token),
                None => self.lists[name.list].remove(&name.key),
            };
        }
        self.words.truncate(checkpoint.words);
        self.lists.truncate(checkpoint.lists);
        self.order = checkpoint.order;
        self.current = checkpoint.current;
        self.latest = checkpoint.latest;
        self.unfinished = None;
    }
}

/// Which of `count` identifiers, numbered from `first`, a cell is.
#[inline]
fn index(cell: Cell, first: Cell, count: usize) -> Option<usize> {
    usize::try_from(cell.wrapping_sub(first)).ok().filter(|&index| index < count)
}
