//! What a feature keeps of the row of the input that it stands for.

use farpoint_io::{Column, Feature, Field, Layer, Schema};

const PREFIX: &str = "source_";

/// The id and the attributes of the input.
pub(crate) struct Identity<'a> {
    columns: Vec<&'a Column>,
    /// The place of the answer's own `name`, and the attribute of that name which stands there.
    name: Option<(usize, &'a Column)>,
    ids: Option<&'a Column>,
}

impl<'a> Identity<'a> {
    /// Adds the attributes of a layer to the answer's own fields.
    pub(crate) fn new(layer: Option<&'a Layer>, schema: &mut Schema) -> Self {
        let (ids, own) = (layer.and_then(Layer::ids), schema.fields.len());
        let naming = layer
            .and_then(Layer::names)
            .map(Column::name)
            .filter(|it| it.eq_ignore_ascii_case("name"));
        let all = layer.map_or(&[][..], Layer::columns);
        let (mut columns, mut name) = (Vec::new(), None);
        for column in all {
            let taken = |name: &str| {
                schema.fields[..own].iter().position(|field| field.name.eq_ignore_ascii_case(name))
            };
            // Names that come from another column take `name` from this one.
            let is_the_name = column.name().eq_ignore_ascii_case("name")
                && (naming.is_some() || !has_text(column));
            let mut called = column.name().to_owned();
            match taken(&called) {
                Some(place) if is_the_name && called == "name" => {
                    schema.fields[place].field_type = column.field_type();
                    name = Some((place, column));
                    continue;
                }
                Some(_) if !is_the_name => {
                    while taken(&called).is_some() || all.iter().any(|other| other.name() == called)
                    {
                        called.insert_str(0, PREFIX);
                    }
                }
                _ => {}
            }
            schema.fields.push(Field::new(called, column.field_type()));
            columns.push(column);
        }
        schema.id_type = ids.map(Column::field_type);
        Self { columns, name, ids }
    }

    /// Gives a feature that has the answer's own values those of a row too.
    pub(crate) fn add_to<'f>(&self, mut feature: Feature<'f>, row: usize) -> Feature<'f>
    where
        'a: 'f,
    {
        self.fill(&mut feature, row);
        feature
    }

    /// The same in place.
    #[inline]
    pub(crate) fn fill<'f>(&self, feature: &mut Feature<'f>, row: usize)
    where
        'a: 'f,
    {
        if let Some((place, column)) = self.name {
            feature.values[place] = column.get(row);
        }
        feature.values.extend(self.columns.iter().map(|column| column.get(row)));
        feature.id = self.ids.map(|ids| ids.get(row)).unwrap_or_default();
    }
}

fn has_text(column: &Column) -> bool {
    (0..column.len()).any(|row| !column.text(row).is_empty())
}
