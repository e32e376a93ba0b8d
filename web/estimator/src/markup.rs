//! Builds Yew's virtual DOM by calls. `html!` expands to code at every element, which makes a page of
//! this many views a much larger download.

use yew::virtual_dom::{VList, VNode, VTag, VText};
use yew::{AttrValue, Html};

/// An element under construction.
#[must_use]
pub struct Element(Box<VTag>);

/// An element, written `tag` or `tag.class names`.
#[inline(never)]
pub fn el(name: &'static str) -> Element {
    let (tag, class) = name.split_once('.').unwrap_or((name, ""));
    let mut element = Box::new(VTag::new(tag));
    if !class.is_empty() {
        element.add_attribute("class", class);
    }
    Element(element)
}

/// An element that holds only text.
#[inline(never)]
pub fn text(name: &'static str, words: &str) -> Element {
    el(name).text(words)
}

fn owned(text: &str) -> AttrValue {
    AttrValue::Rc(text.into())
}

impl Element {
    #[inline(never)]
    pub fn attr(mut self, name: &'static str, value: &str) -> Self {
        self.0.add_attribute(name, owned(value));
        self
    }

    #[inline(never)]
    pub fn attr_if(self, present: bool, name: &'static str, value: &str) -> Self {
        if present { self.attr(name, value) } else { self }
    }

    /// An attribute whose value is `true` or `false`.
    pub fn state(self, name: &'static str, state: bool) -> Self {
        self.attr(name, if state { "true" } else { "false" })
    }

    /// A whole-number attribute, for drawing.
    #[inline(never)]
    pub fn at(self, name: &'static str, place: i32) -> Self {
        self.attr(name, &place.to_string())
    }

    /// An input's text.
    pub fn value(mut self, value: &str) -> Self {
        self.0.set_value(owned(value));
        self
    }

    pub fn checked(mut self, checked: bool) -> Self {
        self.0.set_checked(checked);
        self
    }

    /// A property, because once a person has used a list the attribute no longer moves it.
    pub fn selected(mut self, selected: bool) -> Self {
        self.0.add_property("selected", selected);
        self
    }

    /// Keeps this element, and so its focus and its open state, when its neighbours in a list come and go.
    #[inline(never)]
    pub fn key(mut self, key: &str) -> Self {
        self.0.key = Some(key.into());
        self
    }

    #[inline(never)]
    fn node(mut self, node: VNode) -> Self {
        self.0.add_child(node);
        self
    }

    /// Text, which stays text whatever it holds.
    #[inline(never)]
    pub fn text(self, words: &str) -> Self {
        self.node(VText::new(owned(words)).into())
    }

    #[inline(never)]
    pub fn child(self, child: Self) -> Self {
        self.node(child.into())
    }

    /// A child that may be absent. Its place is kept, so its neighbours aren't rebuilt when it appears.
    #[inline(never)]
    pub fn maybe(self, child: Option<Self>) -> Self {
        self.node(child.map_or_else(VNode::default, VNode::from))
    }

    /// A run of children that takes one place, however many they are.
    pub fn list(self, children: impl IntoIterator<Item = Self>) -> Self {
        self.run(&mut children.into_iter())
    }

    #[inline(never)]
    fn run(self, children: &mut dyn Iterator<Item = Self>) -> Self {
        let mut list = VList::new();
        for child in children {
            list.add_child(child.into());
        }
        self.node(list.into())
    }
}

impl From<Element> for Html {
    #[inline(never)]
    fn from(element: Element) -> Self {
        (*element.0).into()
    }
}
