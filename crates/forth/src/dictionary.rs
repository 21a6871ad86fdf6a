//! Headers, word lists and the search order.

use std::collections::HashMap;

use crate::Cell;
use crate::code::{Label, Op};
use crate::throw::{
    DICTIONARY_OVERFLOW, INVALID_ADDRESS, INVALID_NAME, INVALID_NUMBER, NAME_TOO_LONG, Outcome,
};

/// The length of the longest name.
const NAME_SIZE: usize = 255;
/// The most words, and the most word lists.
const CAPACITY: usize = 1 << 20;
/// Tokens lie far from addresses and everyday numbers, so that executing one of those throws.
const FIRST_TOKEN: Cell = 0x7E << 32;
const FIRST_LIST: Cell = 0x7D << 32;
const FIRST_NAME: Cell = 0x7F << 32;

/// The most word lists in the search order.
pub const ORDER_SIZE: usize = 32;
/// The identifier of `FORTH-WORDLIST`.
pub const FORTH_LIST: Cell = FIRST_LIST;

/// An execution token.
pub type Token = Cell;
/// A name token, or 0 for none.
pub type NameToken = Cell;

#[derive(Clone, Copy)]
pub struct Word {
    pub action: Op,
    pub immediate: bool,
    pub compile_only: bool,
    /// For a `2VALUE` or an `FVALUE`, the word with which `TO` writes its data field.
    pub store: Option<Token>,
}

impl Word {
    pub const fn new(action: Op) -> Self {
        Self { action, immediate: false, compile_only: false, store: None }
    }
}

/// A name and the word list that is to hold it.
pub struct Name {
    pub spelling: Box<[u8]>,
    /// 0 is `FORTH-WORDLIST`.
    pub list: usize,
    /// Where `FORGET` goes back to, if it may remove this name.
    pub before: Option<Extent>,
}

/// A name that can be found.
pub struct Entry {
    pub name: Name,
    pub token: Token,
    /// The entry that this one hides.
    shadowed: Option<usize>,
    /// The word list that this name stands for, if it is a vocabulary's.
    vocabulary: Option<Cell>,
}

/// How far everything that definitions use had grown at some time.
#[derive(Clone, Copy)]
pub struct Extent {
    pub words: usize,
    lists: usize,
    entries: usize,
    latest: Token,
    pub here: Cell,
    pub code: Label,
}

#[derive(Default)]
struct WordList {
    /// Indices of entries, by [`Self::key`].
    names: HashMap<Box<[u8]>, usize>,
    is_case_sensitive: bool,
}

impl WordList {
    fn key(&self, name: &[u8]) -> Box<[u8]> {
        if self.is_case_sensitive { name.into() } else { name.to_ascii_uppercase().into() }
    }
}

pub struct Dictionary {
    words: Vec<Word>,
    lists: Vec<WordList>,
    entries: Vec<Entry>,
    /// The search order, with the list that is searched first at the end.
    pub order: Vec<Cell>,
    /// The compilation word list.
    pub current: Cell,
    /// The word that `IMMEDIATE` and `DOES>` change.
    pub latest: Token,
    /// The colon definition in progress, and the name that `;` will give it.
    pub unfinished: Option<(Token, Option<Name>)>,
    /// What `NEXTNAME` has given the next defining word, in place of a name to parse.
    pub next_name: Option<Vec<u8>>,
}

impl Dictionary {
    pub fn new() -> Self {
        Self {
            words: Vec::new(),
            lists: vec![WordList::default()],
            entries: Vec::new(),
            order: vec![FORTH_LIST],
            current: FORTH_LIST,
            latest: 0,
            unfinished: None,
            next_name: None,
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

    /// The token that the next word will get.
    pub fn next_token(&self) -> Token {
        FIRST_TOKEN + self.words.len() as Cell
    }

    /// Adds a word that has no name yet.
    pub fn add(&mut self, word: Word) -> Outcome<Token> {
        if self.words.len() == CAPACITY {
            return Err(DICTIONARY_OVERFLOW);
        }
        self.latest = self.next_token();
        self.words.push(word);
        Ok(self.latest)
    }

    /// Prepares a name for the compilation word list.
    pub fn name(&self, text: &[u8]) -> Outcome<Name> {
        if text.len() > NAME_SIZE {
            return Err(NAME_TOO_LONG);
        }
        Ok(Name { spelling: text.into(), list: self.list_index(self.current)?, before: None })
    }

    /// Lets a word be found, unless `NONAME` has given it an empty name.
    pub fn reveal(&mut self, name: Name, token: Token) {
        if name.spelling.is_empty() {
            return;
        }
        let list = &mut self.lists[name.list];
        let shadowed = list.names.insert(list.key(&name.spelling), self.entries.len());
        self.entries.push(Entry { name, token, shadowed, vocabulary: None });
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
        self.lists.push(WordList::default());
        Ok(FIRST_LIST + self.lists.len() as Cell - 1)
    }

    /// Adds a word list in which case matters.
    pub fn add_table(&mut self) -> Outcome<Cell> {
        let list = self.add_list()?;
        let index = self.list_index(list)?;
        self.lists[index].is_case_sensitive = true;
        Ok(list)
    }

    pub fn newest_word(&self, wanted: impl Fn(&Word) -> bool) -> Option<Token> {
        self.words.iter().rposition(wanted).map(|index| FIRST_TOKEN + index as Cell)
    }

    /// Adds a word list that goes by the latest word's name, if it has one.
    pub fn add_named_list(&mut self) -> Outcome<Cell> {
        let list = self.add_list()?;
        if let Some(entry) = self.entries.last_mut().filter(|entry| entry.token == self.latest) {
            entry.vocabulary = Some(list);
        }
        Ok(list)
    }

    pub fn list_name(&self, list: Cell) -> NameToken {
        self.newest_before(self.entries.len(), |entry| entry.vocabulary == Some(list))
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
        self.search(lists, name).map(|entry| self.entries[entry].token)
    }

    pub fn find_name(&self, name: &[u8]) -> Option<NameToken> {
        self.search(&self.order, name).map(|entry| FIRST_NAME + entry as Cell)
    }

    fn search(&self, lists: &[Cell], name: &[u8]) -> Option<usize> {
        let mut buffer = [0; NAME_SIZE];
        let key = buffer.get_mut(..name.len())?;
        key.copy_from_slice(name);
        key.make_ascii_uppercase();
        lists.iter().rev().find_map(|&list| {
            let list = &self.lists[self.list_index(list).ok()?];
            list.names.get(if list.is_case_sensitive { name } else { &*key }).copied()
        })
    }

    pub fn entry(&self, name: NameToken) -> Outcome<&Entry> {
        Ok(&self.entries[index(name, FIRST_NAME, self.entries.len()).ok_or(INVALID_NAME)?])
    }

    pub fn newest_name(&self, list: Cell) -> Outcome<NameToken> {
        let list = self.list_index(list)?;
        Ok(self.newest_before(self.entries.len(), |entry| entry.name.list == list))
    }

    /// The name that came before `name` in its word list.
    pub fn older_name(&self, name: NameToken) -> Outcome<NameToken> {
        let list = self.entry(name)?.name.list;
        Ok(self.newest_before((name - FIRST_NAME) as usize, |entry| entry.name.list == list))
    }

    fn newest_before(&self, end: usize, wanted: impl Fn(&Entry) -> bool) -> NameToken {
        self.entries[..end].iter().rposition(wanted).map_or(0, |entry| FIRST_NAME + entry as Cell)
    }

    pub fn name_of(&self, token: Token) -> NameToken {
        self.newest_before(self.entries.len(), |entry| entry.token == token)
    }

    /// The name of a word, as it was written. This is slow, and meant for messages.
    pub fn spelling_of(&self, token: Token) -> Option<String> {
        let entry = self.entries.iter().find(|entry| entry.token == token)?;
        Some(String::from_utf8_lossy(&entry.name.spelling).into_owned())
    }

    /// Puts all names so far out of the reach of `FORGET`.
    pub fn protect(&mut self) {
        self.entries.iter_mut().for_each(|entry| entry.name.before = None);
    }

    /// The present extent, given the ends of data space and code space.
    pub fn extent(&self, here: Cell, code: Label) -> Extent {
        let (words, lists, entries) = (self.words.len(), self.lists.len(), self.entries.len());
        Extent { words, lists, entries, latest: self.latest, here, code }
    }

    /// Forgets all that came after `extent`. Word lists that go also leave the search order.
    pub fn roll_back(&mut self, extent: Extent) {
        for Entry { name, shadowed, .. } in self.entries.drain(extent.entries.min(self.entries.len())..).rev()
        {
            let key = self.lists[name.list].key(&name.spelling);
            match shadowed {
                Some(entry) => self.lists[name.list].names.insert(key, entry),
                None => self.lists[name.list].names.remove(&key),
            };
        }
        self.words.truncate(extent.words);
        self.lists.truncate(extent.lists);
        let remains = |list: &Cell| index(*list, FIRST_LIST, self.lists.len()).is_some();
        self.order.retain(remains);
        self.current = Some(self.current).filter(remains).unwrap_or(FORTH_LIST);
        self.latest = extent.latest;
        self.unfinished = None;
    }
}

/// Which of `count` identifiers, numbered from `first`, a cell is.
#[inline]
fn index(cell: Cell, first: Cell, count: usize) -> Option<usize> {
    usize::try_from(cell.wrapping_sub(first)).ok().filter(|&index| index < count)
}
