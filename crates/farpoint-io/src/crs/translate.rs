//! A system in the language that a format wants, and what is lost on the way.

use super::definition::{Definition, Space};
use super::method::Method;
use super::shift::Shift;
use super::{Crs, projjson, register, wkt};
use crate::format::Format;
use crate::value::Value;

impl Crs {
    /// Its definition in the first version of well-known text, as a `.prj` file holds it.
    pub fn to_wkt(&self) -> Option<String> {
        match self.ready_wkt() {
            Some(text) => Some(text.into()),
            None => wkt::write(&self.definition()?, self.horizontal_code()),
        }
    }

    /// Its definition in PROJJSON, as GeoParquet holds it. Of a compound system that was not given in
    /// this form, it is the horizontal part.
    pub fn to_projjson(&self) -> Option<Value<'static>> {
        match self.ready_projjson() {
            Some(text) => Some(Value::from_json(text)),
            None => projjson::write(&self.for_projjson()?, self.horizontal_code()),
        }
    }

    /// A warning, if other programs may not find the same places by the definition that a format gets.
    pub(crate) fn loss_in(&self, format: Format) -> Option<String> {
        let definition = match format {
            Format::GeoParquet if self.ready_projjson().is_none() => self.for_projjson()?,
            Format::GeoPackage | Format::FlatGeobuf | Format::Shapefile
                if self.ready_wkt().is_none() =>
            {
                self.definition()?
            }
            _ => return None,
        };
        let method = Method::of(&definition);
        let lost = match method.map(|method| method.left_out(&definition)) {
            _ if definition.shift == Some(Shift::Other) => "shift of the datum".into(),
            _ if definition.is_extended && method.is_none_or(|it| it.family != "web") => {
                "extension for PROJ".into()
            }
            None if definition.space == Space::Projected => {
                format!("projection {:?}", definition.method)
            }
            Some(Some(parameter)) => format!("parameter {parameter:?}"),
            _ => return None,
        };
        Some(crate::error::one_line(&format!(
            "the {lost} of {self} cannot be translated for this format, so other programs may misplace the features; write the format of the input"
        )))
    }

    /// The text that was given, or that of the register, if it needs no translation.
    fn ready_wkt(&self) -> Option<&str> {
        let listed = || register::text(self.code().filter(|_| self.own_shift().is_none())?);
        self.name()
            .filter(|text| wkt::is_first_version(text))
            .or_else(|| listed().filter(|text| wkt::is_first_version(text)))
    }

    fn ready_projjson(&self) -> Option<&str> {
        self.name().filter(|text| text.starts_with('{'))
    }

    fn for_projjson(&self) -> Option<Definition> {
        Some(Definition { shift: self.own_shift(), ..self.listed().or_else(|| self.definition())? })
    }

    /// The shift that it states, unless its code says as much. With a code, programs choose better ones.
    fn own_shift(&self) -> Option<Shift> {
        self.definition()?.shift.filter(|&own| self.listed().and_then(|it| it.shift) != Some(own))
    }

    fn listed(&self) -> Option<Definition> {
        register::look_up(self.horizontal_code()?)
    }

    fn horizontal_code(&self) -> Option<u32> {
        self.definition().filter(|it| it.is_compound).map_or(self.code(), |it| it.horizontal)
    }
}
