//! The listing of a measuring machine, whose hits are written `<x,y,z>`. Each measured feature is a layer.

use super::dialect::is_comment;
use super::lines::{Line, Lines};
use super::number::is_number;
use crate::format::Format;
use crate::read::builder::Builder;
use crate::read::fault::Fault;
use crate::read::text::decode;

type Triple = [f64; 3];

/// In bytes. Lines are joined no further.
const LONGEST_HIT: usize = 1000;

/// Whether some line is a hit, or has a triple and is no row of a table with other numbers.
pub(super) fn is_listing(sample: &[Line]) -> bool {
    let is_hit = |line: &Line| {
        let text = decode(&line.text);
        let outside = text.split('>').flat_map(|piece| piece.split('<').next());
        let numbers = outside
            .flat_map(|piece| piece.split([',', ';', '|', ' ', '\t']))
            .filter(|word| is_number(word));
        triples(&text).any(|triple| triple.is_some())
            && (first_word(&text).starts_with("HIT") || numbers.count() < 2)
    };
    sample.iter().filter(|line| line.text.contains(&b'<') && !is_comment(&line.text)).any(is_hit)
}

/// The letters before any triple, in capitals.
fn first_word(line: &str) -> String {
    let lead = line.split('<').next().unwrap_or_default();
    lead.chars()
        .filter(char::is_ascii_alphabetic)
        .map(|letter| letter.to_ascii_uppercase())
        .collect()
}

#[derive(Default)]
struct Listing {
    /// The label and the hits of each feature.
    features: Vec<(String, Vec<Triple>)>,
    /// The label of the feature that the next hit starts, if it starts one.
    next: Option<String>,
    /// A hit that goes on in the next line.
    begun: String,
    /// The lines that have a triple but do not say `HIT`: their first word, and their number.
    others: Vec<(String, u64, Result<Triple, &'static str>)>,
}

pub(super) fn read(
    sample: &[Line],
    mut lines: Lines<'_>,
    builder: &mut Builder<'_>,
) -> Result<(), Fault> {
    builder.set_format(Format::Listing);
    builder.expect_no_attributes()?;
    if builder.options.polar {
        return Err(Fault::new("the hits are x, y and z, not an angle and a radius; drop `polar`"));
    }
    let mut listing = Listing::default();
    sample.iter().try_for_each(|line| listing.take(line.number, &decode(&line.text)))?;
    let mut last = sample.last().map_or(0, |line| line.number);
    while let Some((number, text)) = lines.next()? {
        listing.take(number, &decode(text))?;
        last = number;
    }
    listing.take(last + 1, "")?;
    if listing.features.is_empty() {
        listing.take_others()?;
    }
    let labels: Vec<String> = listing.features.iter().map(|feature| feature.0.clone()).collect();
    for (number, &[x, y, z]) in
        listing.features[builder.choose_layer(&labels)?].1.iter().enumerate()
    {
        builder
            .push(&[[x, y]])
            .map_err(|problem| Fault::new(format_args!("hit {number}: {problem}")))?;
        builder.heights.push(Some(z));
    }
    Ok(())
}

impl Listing {
    fn take(&mut self, number: u64, line: &str) -> Result<(), Fault> {
        // A comma at the end of a hit may also just part it from the next.
        let begun = std::mem::take(&mut self.begun);
        let goes_on = line.trim_start().starts_with('<');
        if !begun.is_empty() && !goes_on {
            self.take(number - 1, begun.trim_end_matches([',', '$', ' ']))?;
        }
        let line = if goes_on { begun + line.trim() } else { line.trim().into() };
        let (line, word) = (&*line, first_word(&line));
        if word.starts_with("HIT")
            && line.ends_with([',', '$'])
            && line.len() < LONGEST_HIT
            && triples(line).count() < 3
        {
            self.begun = line.trim_end_matches('$').into();
            return Ok(());
        }
        if is_comment(line.as_bytes()) {
            return Ok(());
        } else if word.contains("FEAT") && word.contains("POLAR") {
            return Err(Fault::at(
                number,
                "the feature is listed in polar form; list it as Cartesian",
            ));
        } else if line.contains('<') && word.starts_with("HIT") {
            let hit = measured(line).map_err(|problem| Fault::at(number, problem))?;
            match (self.next.take(), self.features.last_mut()) {
                (None, Some((_, hits))) => hits.push(hit),
                (label, _) => {
                    let is_free = |label: &String| {
                        !label.is_empty()
                            && self.features.iter().rev().take(100).all(|it| it.0 != *label)
                    };
                    let label = label
                        .filter(is_free)
                        .unwrap_or_else(|| (self.features.len() + 1).to_string());
                    self.features.push((label, vec![hit]));
                }
            }
        } else if line.contains('<') {
            if self.features.is_empty()
                && (line.starts_with('<') || triples(line).any(|triple| triple.is_some()))
            {
                self.others.push((word, number, measured(line)));
            }
        } else if word.starts_with("ENDMEAS") {
            self.next = Some(String::new());
        } else if let Some((label, kind)) = line.split_once('=') {
            // As in `CIR1 =FEAT/CIRCLE,CARTESIAN` and `BORE1 = CIRCLE, 360 HITS`.
            if ["FEAT/", "CIRCLE", "CYLINDER"]
                .iter()
                .any(|word| kind.trim_start().to_uppercase().starts_with(word))
            {
                self.next = Some(label.trim().into());
            }
        }
        Ok(())
    }

    /// Where no line says `HIT`, the lines with triples must all be of one kind.
    fn take_others(&mut self) -> Result<(), Fault> {
        let hit = |(word, number, hit): &(String, u64, Result<Triple, &'static str>)| match *word
            == self.others[0].0
        {
            true => hit.map_err(|problem| Fault::at(*number, problem)),
            false => Err(Fault::at(
                *number,
                "this line is of another kind than the first with <x,y,z>; keep only the hits",
            )),
        };
        self.features.push(("1".into(), self.others.iter().map(hit).collect::<Result<_, _>>()?));
        Ok(())
    }
}

/// What is between each pair of angle brackets, if it is three numbers.
fn triples(line: &str) -> impl Iterator<Item = Option<Triple>> {
    line.split('<').skip(1).map(|piece| {
        let inside = piece.split_once('>')?.0;
        let numbers: Option<Vec<f64>> = match inside.contains(';') {
            true => {
                inside.split(';').map(|text| text.trim().replace(',', ".").parse().ok()).collect()
            }
            false => inside.split(',').map(|text| text.trim().parse().ok()).collect(),
        };
        numbers?.try_into().ok()
    })
}

/// A hit is listed alone, before the direction of the probe, or after its nominal place and that direction.
fn measured(line: &str) -> Result<Triple, &'static str> {
    // Directions are printed to three places or more.
    let is_direction = |[i, j, k]: Triple| (i * i + j * j + k * k - 1.0).abs() < 0.01;
    match triples(line)
        .collect::<Option<Vec<_>>>()
        .ok_or("a hit is not three numbers; write it as <x,y,z>")?[..]
    {
        [hit] => Ok(hit),
        [hit, direction] | [_, direction, hit] if is_direction(direction) => Ok(hit),
        _ => Err("it is not clear which <x,y,z> was measured; list only the hits"),
    }
}
