//! KML and GPX. The file is read as it comes, and one feature at a time is held as a tree.
//!
//! The `kml` crate would lose values in CDATA, and the `gpx` crate extensions and any file that reaches
//! longitude 180.

mod gpx;
mod kml;

use std::io::BufReader;

use quick_xml::XmlVersion;
use quick_xml::escape::resolve_predefined_entity;
use quick_xml::events::{BytesStart, Event};

use super::builder::Builder;
use super::fault::Fault;
use super::text::Mended;
use crate::crs::Crs;
use crate::error::excerpt;

/// Real files nest ten deep. Trees are walked by recursion, so much more is refused.
const MAX_NESTING: usize = 64;

pub(super) fn read(text: BufReader<Mended<'_>>, builder: &mut Builder<'_>) -> Result<(), Fault> {
    let mut reader = quick_xml::Reader::from_reader(text);
    reader.config_mut().expand_empty_elements = true;
    let mut document = Document { reader, buffer: Vec::new(), depth: 0 };
    let root = document.next_child(&mut String::new())?.unwrap_or_default();
    let read = match &*root.name {
        "kml" | "Document" => kml::read,
        "gpx" => gpx::read,
        other => {
            let other = excerpt(other);
            return Err(Fault::new(format_args!(
                "this is XML with the root {other:?}, and not KML or GPX; convert it to GeoJSON"
            )));
        }
    };
    builder.state(Crs::LONLAT)?;
    builder.ignore_columns();
    read(&mut document, builder)?;
    match document.next_child(&mut String::new())? {
        Some(_) => Err(Fault::new("a second document follows the first; give each its own file")),
        None => Ok(()),
    }
}

/// An element, with names that have no prefix.
#[derive(Debug, Default)]
struct Element {
    name: String,
    attributes: Vec<(String, String)>,
    text: String,
    children: Vec<Element>,
}

impl Element {
    fn new(start: &BytesStart<'_>) -> Result<Self, quick_xml::Error> {
        let mut attributes = Vec::new();
        for attribute in start.attributes().with_checks(false) {
            let attribute = attribute?;
            let value = attribute.normalized_value(XmlVersion::Implicit1_0)?;
            attributes.push((attribute.key.local_name().into_inner().into(), value.into()));
        }
        Ok(Self { name: start.local_name().into_inner().into(), attributes, ..Self::default() })
    }

    fn attribute(&self, wanted: &str) -> Option<&str> {
        self.attributes.iter().find(|(name, _)| name == wanted).map(|(_, value)| &**value)
    }

    fn all(&self, name: &str) -> impl Iterator<Item = &Self> {
        self.children.iter().filter(move |child| child.name == name)
    }

    fn child_text(&self, name: &str) -> Option<&str> {
        self.children.iter().find(|child| child.name == name).map(|child| child.text.trim())
    }
}

struct Document<'a> {
    reader: quick_xml::Reader<BufReader<Mended<'a>>>,
    buffer: Vec<u8>,
    depth: usize,
}

impl Document<'_> {
    /// Opens the next child of the open element, or else closes that. Text on the way is added to `text`.
    fn next_child(&mut self, text: &mut String) -> Result<Option<Element>, Fault> {
        let damaged = |error: quick_xml::Error| match error {
            quick_xml::Error::Io(error) => Fault::new(format_args!("cannot read: {error}")),
            other => Fault::damaged("XML file", other),
        };
        loop {
            self.buffer.clear();
            match self.reader.read_event_into(&mut self.buffer).map_err(damaged)? {
                Event::Start(_) if self.depth == MAX_NESTING => {
                    return Err(Fault::new(format_args!(
                        "elements nest more than {MAX_NESTING} deep; flatten them"
                    )));
                }
                Event::Start(start) => {
                    self.depth += 1;
                    return Element::new(&start).map(Some).map_err(damaged);
                }
                Event::Eof if self.depth > 0 => {
                    return Err(Fault::damaged("XML file", "an element is never closed"));
                }
                Event::End(_) | Event::Eof => {
                    self.depth = self.depth.saturating_sub(1);
                    return Ok(None);
                }
                Event::Text(piece) => *text += &piece.xml10_content(),
                Event::CData(piece) => *text += &piece.xml10_content(),
                // An entity of the file's own is not expanded.
                Event::GeneralRef(name) => {
                    match (name.resolve_char_ref().map_err(damaged)?, name.xml10_content()) {
                        (Some(letter), _) => text.push(letter),
                        (None, name) => {
                            *text +=
                                resolve_predefined_entity(&name).unwrap_or(&format!("&{name};"))
                        }
                    }
                }
                _ => {}
            }
        }
    }

    /// Reads the rest of the element that was just opened.
    fn complete(&mut self, mut element: Element) -> Result<Element, Fault> {
        while let Some(child) = self.next_child(&mut element.text)? {
            element.children.push(self.complete(child)?);
        }
        Ok(element)
    }
}

fn number(text: &str) -> Result<f64, String> {
    fast_float2::parse(text.trim())
        .map_err(|_| format!("the coordinate {:?} is not a number; correct it", excerpt(text)))
}
