//! A table with decimal commas becomes GeoJSON, with the types of its attributes.

use farpoint_io::{Error, Format, ReadOptions, Source, read_with, write_to};

const TABLE: &str =
    "station;lat;lon;postcode;rain\nAlder;47,25;8,5;0810;912,5\nBirch;46,5;7,75;3011;\n";

fn main() -> Result<(), Error> {
    let layer = read_with(Source::stream("rain.csv", TABLE.as_bytes()), &ReadOptions::default())?;
    for column in layer.columns() {
        println!("{}: {:?}", column.name(), column.field_type());
    }
    write_to(&mut std::io::stdout(), &layer, Format::GeoJson)?;
    Ok(())
}
