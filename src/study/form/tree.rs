//! A study's values, and where each stood. Nothing here depends on the language that they were written in.

use std::ops::Range;

/// A node's position in its [`Tree`].
pub type Id = usize;

#[derive(Clone)]
pub enum Value {
    Text(Box<str>),
    Whole(i128),
    Real(f64),
    Flag(bool),
    /// No key takes one.
    Date,
    List(Vec<Id>),
    Table(Vec<Id>),
}

#[derive(Clone)]
pub struct Node {
    pub value: Value,
    /// Its key, if it is in a table.
    pub name: Box<str>,
    parent: u32,
    /// Of the value and of its key, in bytes of the source. They are empty if there is no text.
    span: Range<u32>,
    name_span: Range<u32>,
}

#[derive(Clone)]
pub struct Tree(Vec<Node>);

impl Value {
    pub fn number(&self) -> Option<f64> {
        match *self {
            Self::Whole(whole) => Some(whole as f64),
            Self::Real(real) => Some(real),
            _ => None,
        }
    }

    pub fn text(&self) -> Option<&str> {
        if let Self::Text(text) = self { Some(text) } else { None }
    }

    /// What an error calls it.
    pub fn noun(&self) -> &'static str {
        match self {
            Self::Text(_) => "text",
            Self::Whole(_) | Self::Real(_) => "a number",
            Self::Flag(_) => "true or false",
            Self::Date => "a date",
            Self::List(_) => "a list",
            Self::Table(_) => "a table",
        }
    }
}

impl Node {
    pub fn new(name: &str, value: Value) -> Self {
        Self { value, name: name.into(), parent: 0, span: 0..0, name_span: 0..0 }
    }

    pub fn written_at(self, name: Range<usize>, value: Range<usize>) -> Self {
        let short = |span: Range<usize>| span.start as u32..span.end as u32;
        Self { span: short(value), name_span: short(name), ..self }
    }

    pub fn span(&self) -> Range<usize> {
        self.span.start as usize..self.span.end as usize
    }

    pub fn name_span(&self) -> Range<usize> {
        self.name_span.start as usize..self.name_span.end as usize
    }
}

impl std::ops::Index<Id> for Tree {
    type Output = Node;

    fn index(&self, id: Id) -> &Node {
        &self.0[id]
    }
}

impl Tree {
    pub const ROOT: Id = 0;

    /// An empty table, with room for this many values.
    pub fn with_capacity(values: usize) -> Self {
        let mut nodes = Vec::with_capacity(values + 1);
        nodes.push(Node::new("", Value::Table(Vec::new())));
        Self(nodes)
    }

    /// Puts `node` at the end of the list or table `parent`.
    pub fn add(&mut self, parent: Id, node: Node) -> Id {
        let id = self.0.len();
        self.0.push(Node { parent: parent as u32, ..node });
        if let Value::List(children) | Value::Table(children) = &mut self.0[parent].value {
            children.push(id);
        }
        id
    }

    /// Puts a copy of `original`, and of all that it holds, at the end of `parent`.
    pub fn add_copy(&mut self, parent: Id, name: &str, original: Id) {
        let mut node = Node { name: name.into(), ..self[original].clone() };
        let children = match &mut node.value {
            Value::List(children) | Value::Table(children) => std::mem::take(children),
            _ => Vec::new(),
        };
        let copy = self.add(parent, node);
        for child in children {
            self.add_copy(copy, &self[child].name.clone(), child);
        }
    }

    pub fn remove(&mut self, id: Id) {
        let parent = self.parent(id);
        if let Value::List(children) | Value::Table(children) = &mut self.0[parent].value {
            children.retain(|&child| child != id);
        }
    }

    pub fn set(&mut self, id: Id, value: Value) {
        self.0[id].value = value;
    }

    fn parent(&self, id: Id) -> Id {
        self[id].parent as Id
    }

    /// The key of the study's top level under which `id` lies.
    pub fn top(&self, mut id: Id) -> Id {
        while self.parent(id) != Self::ROOT {
            id = self.parent(id);
        }
        id
    }

    pub fn children(&self, id: Id) -> &[Id] {
        match &self[id].value {
            Value::List(children) | Value::Table(children) => children,
            _ => &[],
        }
    }

    /// None unless it is a table.
    pub fn entries(&self, id: Id) -> &[Id] {
        if let Value::Table(entries) = &self[id].value { entries } else { &[] }
    }

    pub fn get(&self, table: Id, name: &str) -> Option<Id> {
        self.entries(table).iter().copied().find(|&entry| *self[entry].name == *name)
    }

    /// As in `frame.nodes[3].mass`.
    pub fn key(&self, id: Id) -> String {
        if id == Self::ROOT {
            return String::new();
        }
        let parent = self.parent(id);
        match &self[parent].value {
            Value::List(items) => format!("{}[{}]", self.key(parent), items.partition_point(|&item| item < id)),
            _ => joined(&self.key(parent), &self[id].name),
        }
    }
}

/// The key of `name` within `table`, which is empty for the study itself.
pub fn joined(table: &str, name: &str) -> String {
    if table.is_empty() { name.into() } else { format!("{table}.{name}") }
}
