//! The terms in which format 1 is described, and the reader that follows such a description.

use ciborium::Value;
use serde::Deserialize;

use crate::session::snapshot::cbor::MOST_ITEMS;

/// How a value lies in the file.
pub enum Layout {
    Bool,
    Byte,
    /// An unsigned or a signed number of more than 8 bits.
    Uint,
    Int,
    Text,
    /// Lists of bytes and of 16-bit cells that format 2 has as strings of bytes.
    Bytes,
    Cells,
    Optional(&'static Layout),
    /// Any number of items, after their count.
    List(&'static Layout),
    /// So many items, with no count.
    Array(&'static Layout, usize),
    Tuple(&'static [Layout]),
    Map(&'static Layout, &'static Layout),
    Record(&'static [(&'static str, Layout)]),
    Choice(&'static [(&'static str, Option<Layout>)]),
    /// A value that has another form in format 2, and the function that gives it.
    Converted(&'static Layout, fn(Value) -> Option<Value>),
}

/// The value that fills `bytes`.
pub fn read(layout: &Layout, bytes: &[u8]) -> Option<Value> {
    let mut reader = Reader { rest: bytes, items_left: MOST_ITEMS };
    reader.value(layout).filter(|_| reader.rest.is_empty())
}

struct Reader<'a> {
    rest: &'a [u8],
    items_left: usize,
}

impl<'a> Reader<'a> {
    fn take<T: Deserialize<'a>>(&mut self) -> Option<T> {
        let (value, rest) = postcard::take_from_bytes(self.rest).ok()?;
        self.rest = rest;
        Some(value)
    }

    fn items<'l>(&mut self, layouts: impl IntoIterator<Item = &'l Layout>) -> Option<Value> {
        layouts.into_iter().map(|layout| self.value(layout)).collect::<Option<_>>().map(Value::Array)
    }

    fn value(&mut self, layout: &Layout) -> Option<Value> {
        self.items_left = self.items_left.checked_sub(1)?;
        Some(match *layout {
            Layout::Bool => self.take::<bool>()?.into(),
            Layout::Byte => self.take::<u8>()?.into(),
            Layout::Uint => self.take::<u64>()?.into(),
            Layout::Int => self.take::<i64>()?.into(),
            Layout::Text => self.take::<&str>()?.into(),
            Layout::Bytes => self.take::<&[u8]>()?.into(),
            Layout::Cells => {
                Value::Bytes(self.take::<Vec<u16>>()?.into_iter().flat_map(u16::to_be_bytes).collect())
            }
            Layout::Optional(layout) => match self.take()? {
                true => self.value(layout)?,
                false => Value::Null,
            },
            Layout::List(item) => {
                let count = self.take()?;
                self.items(std::iter::repeat_n(item, count))?
            }
            Layout::Array(item, count) => self.items(std::iter::repeat_n(item, count))?,
            Layout::Tuple(items) => self.items(items)?,
            Layout::Map(key, value) => {
                let entries =
                    (0..self.take::<usize>()?).map(|_| Some((self.value(key)?, self.value(value)?)));
                Value::Map(entries.collect::<Option<_>>()?)
            }
            Layout::Record(fields) => {
                self.items_left = self.items_left.checked_sub(fields.len())?;
                let entries = fields.iter().map(|(name, layout)| Some(((*name).into(), self.value(layout)?)));
                Value::Map(entries.collect::<Option<_>>()?)
            }
            Layout::Choice(variants) => match variants.get(self.take::<usize>()?)? {
                (name, None) => (*name).into(),
                (name, Some(layout)) => fields([(name, self.value(layout)?)]),
            },
            Layout::Converted(layout, convert) => convert(self.value(layout)?)?,
        })
    }
}

/// A record with these fields.
pub fn fields<const N: usize>(named: [(&str, Value); N]) -> Value {
    Value::Map(named.map(|(name, value)| (name.into(), value)).into())
}

/// A map from these names, which blanks divide, to the items of a list.
pub fn named(names: &str, list: &Value) -> Option<Value> {
    Some(Value::Map(
        names.split_whitespace().map(Value::from).zip(list.as_array()?.iter().cloned()).collect(),
    ))
}

/// Access to a record's fields.
pub trait Fields {
    /// The field at a path such as `cpu.cycles`.
    fn field(&self, path: &str) -> Option<&Value>;

    /// Adds the field at a path.
    fn set(&mut self, path: &str, value: Value) -> Option<()>;

    /// A field that is an unsigned number.
    fn number(&self, path: &str) -> Option<u64> {
        self.field(path)?.as_integer()?.try_into().ok()
    }
}

impl Fields for Value {
    fn field(&self, path: &str) -> Option<&Value> {
        path.split('.').try_fold(self, |record, name| {
            record.as_map()?.iter().find(|(key, _)| key.as_text() == Some(name)).map(|(_, value)| value)
        })
    }

    fn set(&mut self, path: &str, value: Value) -> Option<()> {
        let entries = self.as_map_mut()?;
        let Some((first, rest)) = path.split_once('.') else {
            entries.push((path.into(), value));
            return Some(());
        };
        entries.iter_mut().find(|(key, _)| key.as_text() == Some(first))?.1.set(rest, value)
    }
}

/// Takes out the fields that format 2 does not have.
pub fn drop_unused(value: &mut Value) {
    match value {
        Value::Array(items) => items.iter_mut().for_each(drop_unused),
        Value::Map(entries) => {
            entries.retain(|(key, _)| !key.as_text().is_some_and(|name| name.starts_with('_')));
            entries.iter_mut().for_each(|(_, value)| drop_unused(value));
        }
        _ => {}
    }
}
